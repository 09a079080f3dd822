//! Every criterion on graphs that are contracted, against a plain search, with all that a query can ask besides.

use std::cell::Cell;
use std::collections::BTreeSet;

use fastrand::Rng;
use posp::{Algorithm, Error, Instance, Options, Outcome, Properties, Rule, Solution, Value};

use crate::oracle::case::Case;
use crate::oracle::generate::{self, Family, integers, pick};
use crate::oracle::judge::{Verdict, for_seeds};
use crate::oracle::model::Model;
use crate::oracle::plain_search::{Reference, Weight, network, span};
use crate::toy::{Toy, declare, instance, last};

type Paths = Vec<(Weight, Vec<u32>)>;

/// The extensions after which a case is given up, as one with a negative cycle must be.
const BUDGET: usize = 15_000;

/// What a query adds to the built-in criteria. The reference has it as one more sum.
#[derive(Clone, Copy, Debug)]
enum Extra {
    None,
    ArcCap(u32),
    Space,
}

struct Trial {
    reference: Reference,
    instance: Instance,
    extra: Extra,
    space: Toy,
    options: Options,
    is_contracted: bool,
}

impl Trial {
    fn new(rng: &mut Rng, families: &[Family], rule: Rule) -> Option<Self> {
        let vertices = rng.u32(40..130);
        let mut arcs = network(rng, vertices, true);
        let vertices = span(&arcs);
        arcs.extend((0..pick(rng, &[0, 0, 5])).map(|_| rng.u32(..vertices)).map(|vertex| (vertex, vertex)));
        let case = Case { vertices, arcs, ..Case::default() };
        let mut models = Vec::from_iter(families.iter().map(|family| family(rng, &case)));
        rng.shuffle(&mut models);
        // A plain search cannot judge a lower limit.
        if models.iter().any(|model| matches!(model.plain(), Model::Sum { final_min: Some(_), .. })) {
            return None;
        }
        let instance = instance(&case.arcs, models.iter().map(Model::criterion));
        let (cap, tolls) = (rng.u32(3..20), integers(rng, &case, 0..=2));
        let (extra, mut options) =
            (pick(rng, &[Extra::None, Extra::None, Extra::ArcCap(cap), Extra::Space]), Options::new().rule(rule));
        let at_most = |values: Vec<i64>, max: u32| Model::Sum {
            values: values.into(),
            start: 0,
            max: Some(i64::from(max).into()),
            final_min: None,
        };
        match extra {
            Extra::None => {}
            Extra::ArcCap(cap) => {
                options = options.max_arcs(cap);
                models.push(at_most(vec![1; tolls.len()], cap));
            }
            Extra::Space => models.push(at_most(tolls.clone(), cap)),
        }
        let declared = declare(Properties::WEAKLY_INDEPENDENT | Properties::ARC_INCREASING).order();
        let declared = pick(rng, &[declared, declared.key(1, true), declared.bound(true)]);
        let space = Toy::new(declared, move |toll, arcs| {
            Some(vec![toll[0] + tolls[last(arcs)]]).filter(|toll| toll[0] <= cap.into())
        });
        let reference = Reference::new(rng, case.arcs, models, BUDGET)?;
        let prepared = match extra {
            Extra::Space => instance.prepare_with(&space, &options, 1),
            _ => instance.prepare(&options, 1),
        };
        let is_contracted = 4 * prepared.unwrap().core_vertices < 3 * vertices;
        Some(Self { reference, instance, extra, space, options, is_contracted })
    }

    /// How many of the reference's criteria the answer shows.
    fn shown(&self) -> usize {
        self.reference.models.len() - usize::from(matches!(self.extra, Extra::ArcCap(_)))
    }

    fn leq(&self, a: &[Value], b: &[Value]) -> bool {
        (0..self.shown()).all(|at| self.reference.models[at].leq(&a[at], &b[at]))
    }

    /// The efficient weights at a vertex, once each.
    fn expected(&self, vertex: u32) -> Vec<&Weight> {
        let all = &self.reference.fronts[vertex as usize];
        let beats = |a: usize, b: usize| a != b && self.leq(&all[a], &all[b]) && (a < b || !self.leq(&all[b], &all[a]));
        (0..all.len()).filter(|&b| !(0..all.len()).any(|a| beats(a, b))).map(|at| &all[at]).collect()
    }

    /// The weights and the arcs of the answer; `None` if the algorithm is refused.
    fn solve(&self, options: &Options, target: u32) -> Result<Option<Paths>, String> {
        fn entries<W>(
            solution: Solution<W>,
            target: u32,
            more: impl Fn(&W) -> Option<Value>,
        ) -> (Outcome, Vec<(Weight, Vec<u32>)>) {
            let entries = solution.front(target).unwrap().iter();
            let weight = |entry: posp::Entry<'_, W>| entry.values().into_iter().chain(more(entry.weight())).collect();
            (solution.outcome(), entries.map(|entry| (weight(entry), entry.arcs())).collect())
        }
        let (instance, source, options) = (&self.instance, self.reference.source, &options.clone().target(target));
        let solved = match self.extra {
            Extra::Space => instance
                .solve_with(&self.space, &vec![0], source, options)
                .map(|it| entries(it, target, |toll| Some(toll[0].into()))),
            _ => instance.solve(source, options).map(|it| entries(it, target, |()| None)),
        };
        match solved {
            Ok((Outcome::Complete, found)) => Ok(Some(found)),
            Err(Error::Unjustified(_)) => Ok(None),
            other => Err(format!("it ends as {other:?}")),
        }
    }

    /// Judges one query, and returns the arcs of its paths.
    fn judge(&self, rng: &mut Rng) -> Result<Vec<Vec<u32>>, String> {
        let (models, vertices) = (&self.reference.models, self.reference.fronts.len() as u32);
        let reached =
            Vec::from_iter((0..vertices).filter(|&vertex| !self.reference.fronts[vertex as usize].is_empty()));
        let target = if rng.u32(..8) == 0 { rng.u32(..vertices) } else { pick(rng, &reached) };
        let mut options =
            self.options.clone().algorithm(pick(rng, &[Algorithm::Auto, Algorithm::Auto, Algorithm::Mda]));
        let (criterion, count) = (rng.usize(..self.instance.criterion_count()), pick(rng, &[1, 1, 3]));
        let best = (rng.bool() && models[criterion].is_one_number()).then_some(criterion);
        let mut expected = self.expected(target);
        if let Some(best) = best {
            options = options.best(best).count(count);
            let is_better = |a: &Weight, b: &Weight| !models[best].leq(&b[best], &a[best]);
            expected.sort_by(|a, b| is_better(b, a).cmp(&is_better(a, b)));
        }
        let Some(found) = self.solve(&options, target)? else { return Ok(Vec::new()) };
        let fault = |what: &str| format!("{what}: {options:?}, {:?}, {found:?}, not {expected:?}", self.extra);
        let ties = |a: &[Value], b: &[Value]| self.leq(a, b) && self.leq(b, a);
        let mut matched = BTreeSet::new();
        for (rank, (weight, arcs)) in found.iter().enumerate() {
            if !self.reference.follow(arcs).is_some_and(|(end, its)| end == target && ties(&its, weight)) {
                return Err(fault("a path does not have its weight"));
            }
            if !expected.iter().position(|other| ties(other, weight)).is_some_and(|at| matched.insert(at)) {
                return Err(fault("a weight is beaten or repeated"));
            }
            if best.is_some_and(|best| !models[best].leq(&weight[best], &expected[rank][best])) {
                return Err(fault("a better path is missing"));
            }
        }
        let wanted = best.map_or(expected.len(), |_| expected.len().min(count));
        if found.len() == wanted {
            Ok(found.into_iter().map(|entry| entry.1).collect())
        } else {
            Err(fault("weights are missing"))
        }
    }
}

fn time(rng: &mut Rng, case: &Case) -> Model {
    Model::sum(integers(rng, case, 1..=9))
}

/// Judges random products of these families and one more, and requires that enough paths came from contracted graphs.
fn judge_with(family: Family, rule: &Rule, others: &[&[Family]], check: impl Fn(&Trial, &[u32]) -> Verdict) {
    let paths = Cell::new(0);
    for_seeds(40, |rng| {
        let families = [&[family][..], pick(rng, others)].concat();
        let Some(trial) = Trial::new(rng, &families, rule.clone()) else { return Ok(()) };
        for _ in 0..10 {
            for arcs in trial.judge(rng)? {
                paths.set(paths.get() + usize::from(trial.is_contracted && arcs.len() > 1));
                check(&trial, &arcs)?;
            }
        }
        Ok(())
    });
    assert!(paths.get() >= 40, "only {} paths were judged on contracted graphs", paths.get());
}

macro_rules! each_family {
    ($($family:ident),*) => {$(
        #[test]
        fn $family() {
            let others: [&[Family]; 6] =
                [&[time], &[time], &[time], &[], &[time, generate::bottleneck], &[time, generate::set, generate::sum]];
            judge_with(generate::$family, &Rule::Walk, &others, |_, _| Ok(()));
        }
    )*};
}

mod matches_a_plain_search {
    use super::*;

    each_family!(sum, limited, shifted, rounding, huge, bottleneck, set, sparse_set, interval, arrival, battery);
    each_family!(replenish, best, table, decimal, binary, thirds);
}

/// Negative arcs can take a sum above its limit in the middle of a shortcut, and back below it at the end.
#[test]
fn a_limit_binds_inside_a_shortcut() {
    fn limited_and_shifted(rng: &mut Rng, case: &Case) -> Model {
        let Model::Sum { values, .. } = generate::shifted(rng, case) else { unreachable!() };
        Model::Sum { values, start: rng.i64(0..=3), max: Some(rng.i64(2..=14).into()), final_min: None }
    }
    judge_with(limited_and_shifted, &Rule::Walk, &[&[time], &[]], |_, _| Ok(()));
}

/// Where no cycle pays, the search ignores the rule. Two shortcuts that cross may then tie with a simple path.
#[test]
fn paths_are_elementary_although_shortcuts_cross() {
    let others: [&[Family]; 3] = [&[], &[generate::set], &[generate::sum]];
    judge_with(generate::bottleneck, &Rule::Elementary, &others, |trial, arcs| {
        let heads = arcs.iter().map(|&arc| trial.reference.arcs[arc as usize].1);
        let visited = BTreeSet::from_iter(heads.chain([trial.reference.source]));
        (visited.len() == arcs.len() + 1).then_some(()).ok_or(format!("{arcs:?} visits a vertex twice"))
    });
}
