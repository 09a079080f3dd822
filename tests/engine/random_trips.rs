//! Turns, several ends, round trips and the ways to ask for fewer paths, together and with every kind of criterion,
//! against the walks one by one. Each check is sound however few of those were listed.

use std::collections::BTreeSet;

use fastrand::Rng;
use posp::{Algorithm, Error, Instance, Options, Outcome, PathSet, Solution, Value};

use crate::index_files::reopened;
use crate::oracle::case::Goal;
use crate::oracle::generate::{self, FAMILIES, integers, pick};
use crate::oracle::judge::{ALGORITHMS, Verdict, for_seeds};
use crate::oracle::model::Model;
use crate::oracle::tally::Tally;
use crate::oracle::trips::{Trip, Walk};
use crate::toy::{Toy, last, positive};

const EPSILON: f64 = 0.25;
const MOST_TOLL: i64 = 5;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Wanted {
    Front,
    Approximate,
    Alternatives,
    Ranked,
}

/// A weight with its path, from a source on.
type Listed = (Vec<Value>, u32, Vec<u32>);
/// Each vertex with its paths.
type Fronts = Vec<(u32, Vec<Listed>)>;

struct Trial {
    trip: Trip,
    wanted: Wanted,
    space: Option<Toy>,
    walks: Vec<Walk>,
    is_whole: bool,
}

fn ensure(holds: bool, fault: &str) -> Verdict {
    holds.then_some(()).ok_or(fault.to_owned())
}

fn listed<W>(solution: &Solution<W>, vertex: u32, more: impl Fn(&W) -> Option<Value>) -> Vec<Listed> {
    let paths = solution.front(vertex).unwrap().iter().flat_map(|entry| {
        let weight = Vec::from_iter(entry.values().into_iter().chain(more(entry.weight())));
        assert_eq!(Some((entry.source(), entry.arcs())), entry.paths_with_sources().next());
        entry.paths_with_sources().take(2000).map(move |(source, arcs)| (weight.clone(), source, arcs))
    });
    paths.collect()
}

impl Trial {
    fn new(rng: &mut Rng, wanted: Wanted) -> Self {
        let mut families = Vec::from_iter((0..rng.u32(1..=2)).map(|_| pick(rng, &FAMILIES)));
        families.extend((wanted != Wanted::Front).then_some(generate::sum as generate::Family));
        let (mut case, built_in) = (generate::case(rng, &families), families.len());
        if wanted != Wanted::Front {
            case.set = PathSet::Minimal;
        }
        match wanted {
            Wanted::Front => generate::add_goal(rng, &mut case, built_in),
            Wanted::Ranked => {
                let criterion = Some(rng.usize(..built_in)).filter(|&at| case.models[at].is_one_number());
                case.target = case.target.or(Some(case.vertices - 1));
                case.goal =
                    Some(Goal { criterion: criterion.unwrap_or(built_in - 1), count: rng.usize(1..7), below: None });
            }
            _ => {}
        }
        let tolls = integers(rng, &case, 0..=2);
        let space = (rng.u32(..4) == 0).then(|| {
            case.models.push(Model::Sum {
                values: tolls.clone().into(),
                start: 0,
                max: Some(MOST_TOLL.into()),
                final_min: None,
            });
            let declared =
                pick(rng, &[positive(), positive().order(), positive().key(1, true), positive().order().bound(true)]);
            Toy::new(declared, move |toll, arcs| {
                Some(vec![toll[0] + tolls[last(arcs)]]).filter(|toll| toll[0] <= MOST_TOLL)
            })
        });
        let trip = Trip::new(rng, case, built_in);
        let (walks, is_whole) = trip.walks();
        Self { trip, wanted, space, walks, is_whole }
    }

    /// `None` unless the answer is complete.
    fn solve(&self, instance: &Instance, options: &Options) -> Result<Option<Fronts>, String> {
        fn read<W>(solution: Solution<W>, more: fn(&W) -> Option<Value>) -> Option<Fronts> {
            let summaries = solution.summaries().unwrap();
            let fronts =
                Vec::from_iter(solution.vertices().unwrap().into_iter().map(|at| (at, listed(&solution, at, more))));
            let counts = fronts.iter().map(|front| (front.0, solution.front(front.0).unwrap().len()));
            assert!(counts.eq(summaries.iter().map(|summary| (summary.vertex, summary.count))));
            (solution.outcome() == Outcome::Complete).then_some(fronts)
        }
        let source = self.trip.case.source;
        let solved = match &self.space {
            Some(space) => {
                instance.solve_with(space, &vec![0], source, options).map(|it| read(it, |toll| Some(toll[0].into())))
            }
            None => instance.solve(source, options).map(|it| read(it, |()| None)),
        };
        if let Err(Error::Unjustified(_)) = solved { Ok(None) } else { solved.map_err(|error| error.to_string()) }
    }

    /// Whether the answer was complete, and so could be judged.
    fn judge(&self, instance: &Instance, options: &Options) -> Result<bool, String> {
        let options = match self.wanted {
            Wanted::Front => options.clone(),
            Wanted::Approximate => options.clone().epsilon(EPSILON),
            Wanted::Alternatives => options.clone().alternatives(3).overlap(0.5),
            Wanted::Ranked => options.clone().ranked(true),
        };
        let Some(fronts) = self.solve(instance, &options.max_labels(3000))? else { return Ok(false) };
        let vertices = Vec::from_iter(fronts.iter().map(|front| front.0));
        ensure(self.trip.fronts().is_none_or(|wanted| wanted == vertices), "the fronts are not the targets'")?;
        for vertex in self.trip.fronts().unwrap_or_else(|| Vec::from_iter(0..self.trip.case.vertices)) {
            let found = fronts.iter().find(|front| front.0 == vertex).map_or(&[][..], |front| &front.1);
            self.judge_front(vertex, found).map_err(|fault| format!("vertex {vertex}: {fault}: {found:?}"))?;
        }
        Ok(true)
    }

    fn judge_front(&self, vertex: u32, found: &[Listed]) -> Verdict {
        let (trip, case) = (&self.trip, &self.trip.case);
        for (weight, source, arcs) in found {
            let walk =
                trip.start(*source).and_then(|start| arcs.iter().try_fold(start, |walk, &arc| trip.step(&walk, arc)));
            let own = walk.and_then(|walk| trip.weight(&walk, vertex));
            ensure(own.is_some_and(|own| case.ties(&own, weight)), "a path does not have its weight")?;
        }
        let paths = BTreeSet::from_iter(found.iter().map(|(_, source, arcs)| (*source, arcs)));
        ensure(paths.len() == found.len(), "a path comes twice")?;
        let mut all = Vec::from_iter(self.walks.iter().filter_map(|walk| Some((trip.weight(walk, vertex)?, walk))));
        let is_efficient = |weight: &[Value]| !all.iter().any(|other| case.beats(&other.0, weight));
        let needs_efficient = matches!(self.wanted, Wanted::Front | Wanted::Alternatives);
        ensure(!needs_efficient || found.iter().all(|path| is_efficient(&path.0)), "a path is beaten")?;
        let is_covered = |weight: &[Value]| found.iter().any(|path| case.leq(&path.0, weight));
        match (self.wanted, &case.goal) {
            (Wanted::Front, None) if case.set == PathSet::Maximal && self.is_whole => {
                let efficient = all.iter().filter(|walk| is_efficient(&walk.0));
                ensure(
                    efficient.map(|(_, walk)| (walk.source, &walk.arcs)).collect::<BTreeSet<_>>() == paths,
                    "ties differ",
                )
            }
            (Wanted::Front, None) => {
                let repeats = |at: usize| found[..at].iter().any(|other| case.ties(&other.0, &found[at].0));
                ensure(case.set != PathSet::Minimal || !(0..found.len()).any(repeats), "a weight comes twice")?;
                ensure(all.iter().all(|walk| is_covered(&walk.0)), "a weight is missing")
            }
            (Wanted::Front, Some(Goal { criterion, count, .. })) => {
                let is_no_better = |weight: &[Value]| {
                    case.models[*criterion].leq(&found[count - 1].0[*criterion], &weight[*criterion])
                };
                let is_needless =
                    |weight: &[Value]| is_covered(weight) || (found.len() == *count && is_no_better(weight));
                ensure(found.len() <= *count && all.iter().all(|walk| is_needless(&walk.0)), "a better path is missing")
            }
            (Wanted::Ranked, Some(Goal { criterion, count, .. })) => {
                let leq = |a: &[Value], b: &[Value]| case.models[*criterion].leq(&a[*criterion], &b[*criterion]);
                all.sort_by(|a, b| leq(&b.0, &a.0).cmp(&leq(&a.0, &b.0)));
                ensure(
                    (all.len().min(*count)..=*count).contains(&found.len()),
                    "there are too few paths, or too many",
                )?;
                ensure(found.iter().zip(&all).all(|(path, walk)| leq(&path.0, &walk.0)), "a better path is missing")
            }
            (Wanted::Approximate, _) => {
                let is_near = |weight: &[Value]| found.iter().any(|path| self.is_near(&path.0, weight));
                ensure(all.iter().all(|walk| is_near(&walk.0)), "no path is near some weight")
            }
            _ => {
                ensure(found.len() <= 3 && found.is_empty() <= all.is_empty(), "there are too few paths, or too many")?;
                let differ =
                    |at: usize| found[..at].iter().all(|earlier| self.overlap(&earlier.2, &found[at].2) <= 0.5 + 1e-6);
                ensure((0..found.len()).all(differ), "two paths share too much")
            }
        }
    }

    fn sums(&self) -> impl Iterator<Item = (usize, &posp::Numbers)> {
        let models = self.trip.case.models[..self.trip.built_in].iter().enumerate();
        models.filter_map(
            |(at, model)| if let Model::Sum { values, .. } = model.plain() { Some((at, values)) } else { None },
        )
    }

    fn is_near(&self, weight: &[Value], other: &[Value]) -> bool {
        let size = |value: &Value| value.number().unwrap().to_f64();
        self.trip.case.models.iter().enumerate().all(|(at, model)| match self.sums().any(|sum| sum.0 == at) {
            true => size(&weight[at]) <= size(&other[at]) + EPSILON * size(&other[at]).abs(),
            false => model.leq(&weight[at], &other[at]),
        })
    }

    fn overlap(&self, earlier: &[u32], later: &[u32]) -> f64 {
        let (_, values) = self.sums().next().unwrap();
        let length = |arc: &u32| crate::oracle::model::at(values, *arc).to_f64().abs();
        let shared: f64 = later.iter().filter(|arc| earlier.contains(arc)).map(length).sum();
        let [first, second] = [earlier, later].map(|arcs| arcs.iter().map(length).sum::<f64>());
        if shared > 1e-9 * first { shared / first.min(second) } else { 0.0 }
    }
}

/// Judges each case as it is, and again contracted, saved and opened.
fn judge_cases(seeds: u64, wanted: Wanted) {
    let judged = Tally::default();
    for_seeds(seeds, |rng| {
        let trial = Trial::new(rng, wanted);
        if !trial.trip.case.is_decidable() {
            return Ok(());
        }
        let (instance, options) = trial.trip.request();
        let blame = |fault: String| format!("{fault}\n{:?}", trial.trip);
        trial.judge(&instance, &options.clone().algorithm(pick(rng, &ALGORITHMS))).map_err(blame)?;
        let options = options.algorithm(Algorithm::Auto);
        match &trial.space {
            Some(space) => instance.prepare_with(space, &options, 1),
            None => instance.prepare(&options, 1),
        }
        .map_err(|error| blame(error.to_string()))?;
        judged.count(trial.judge(&reopened(&instance), &options).map_err(blame)?);
        Ok(())
    });
    judged.assert_percent(75, "were judged");
}

#[test]
fn whole_fronts_and_best_paths() {
    judge_cases(2500, Wanted::Front);
}

#[test]
fn approximate_fronts() {
    judge_cases(700, Wanted::Approximate);
}

#[test]
fn alternatives() {
    judge_cases(400, Wanted::Alternatives);
}

#[test]
fn ranked_paths() {
    judge_cases(1000, Wanted::Ranked);
}
