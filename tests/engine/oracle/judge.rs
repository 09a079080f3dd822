//! Holds a solution to all that it claims. Each check is sound however short the exhaustive search stopped.

use std::collections::BTreeSet;

use posp::{Algorithm, Error, Guarantee, Options, Outcome, PathSet, Solution, Value};

use super::case::{Case, State};
use super::exhaustive::{Bundle, Paths};
use super::model::Model;

pub const ALGORITHMS: [Algorithm; 4] = [Algorithm::Auto, Algorithm::Bellman, Algorithm::Mda, Algorithm::Martins];
/// No small case needs so many labels.
const ENOUGH_LABELS: u64 = 8000;
const LAPS: usize = 12;

pub type Verdict = Result<(), String>;

macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+));
        }
    };
}

/// The weight of a caller's space, as values after those of the built-in criteria.
pub trait Rest {
    fn values(&self) -> &[Value];
}

impl Rest for () {
    fn values(&self) -> &[Value] {
        &[]
    }
}

impl Rest for Vec<Value> {
    fn values(&self) -> &[Value] {
        self
    }
}

/// Runs the check on so many seeds, times `POSP_SEEDS`, and reports the shortest failures.
pub fn for_seeds(count: u64, check: impl Fn(&mut fastrand::Rng) -> Verdict) {
    let count = count * std::env::var("POSP_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    let run = |seed| check(&mut fastrand::Rng::with_seed(seed)).err().map(|fault| format!("seed {seed}: {fault}"));
    let mut faults: Vec<String> = (0..count).filter_map(run).collect();
    faults.sort_by_key(String::len);
    assert!(faults.is_empty(), "{} of {count} fail\n{}", faults.len(), faults[..faults.len().min(4)].join("\n\n"));
}

/// Solves the case with each algorithm: to the end, stopped half way, and with a cap on labels per vertex.
pub fn judge<W: Rest>(
    case: &Case,
    options: &Options,
    solve: impl Fn(&Options) -> posp::Result<Solution<W>>,
) -> Verdict {
    let judge = Judge { case, paths: Paths::of(case) };
    for algorithm in ALGORITHMS {
        let options = options.clone().algorithm(algorithm).max_labels(ENOUGH_LABELS);
        let trial = |name: &str, options: &Options, endings: &[Outcome]| {
            let solution = solve(options).map_err(|error| error.to_string());
            solution
                .and_then(|solution| judge.check(&solution, endings).map(|()| solution.stats().labels))
                .map_err(|fault| format!("{algorithm:?}, {name}: {fault}\n{case:?}"))
        };
        let sets_labels = matches!(algorithm, Algorithm::Mda | Algorithm::Martins);
        if sets_labels && matches!(solve(&options.clone().max_labels(0)), Err(Error::Unjustified(_))) {
            let chosen = solve(&options.algorithm(Algorithm::Auto).max_labels(0)).map(|it| it.advice().algorithm());
            ensure!(matches!(chosen, Ok(Algorithm::Bellman)), "{algorithm:?} refuses, but {chosen:?} runs\n{case:?}");
            continue;
        }
        let labels = trial("to the end", &options, if case.is_decidable() { &[] } else { &[Outcome::LabelLimit] })?;
        trial("stopped", &options.clone().max_labels(labels * 2 / 3), &[Outcome::LabelLimit])?;
        if case.set != PathSet::Maximal {
            let capped = options.labels_per_vertex(1 + labels as usize % 2);
            trial("capped", &capped, &[Outcome::Heuristic, Outcome::LabelLimit])?;
        }
    }
    Ok(())
}

struct Judge<'a> {
    case: &'a Case,
    paths: Paths,
}

/// An entry of a front, with its paths.
struct Found {
    weight: Vec<Value>,
    paths: Vec<Vec<u32>>,
}

impl Judge<'_> {
    fn check<W: Rest>(&self, solution: &Solution<W>, endings: &[Outcome]) -> Verdict {
        let (case, outcome) = (self.case, solution.outcome());
        match outcome {
            Outcome::Complete => {}
            Outcome::Infinite => self.check_cycle(solution.cycle())?,
            _ => ensure!(endings.contains(&outcome), "{}", solution.reason()),
        }
        let is_complete = outcome == Outcome::Complete;
        ensure!(is_complete != (solution.guarantee() == Guarantee::Feasible), "{outcome:?} with a wrong guarantee");
        ensure!(is_complete == solution.reason().is_empty(), "{outcome:?} with the reason {:?}", solution.reason());
        for vertex in case.target.map_or(0..case.vertices, |target| target..target + 1) {
            let wanted = |bundle: &&Bundle| {
                let state = &bundle.state;
                state.vertex == vertex && case.accepts(state) && case.is_below_threshold(&state.weight)
            };
            let rivals: Vec<&Bundle> = self.paths.bundles.iter().filter(wanted).collect();
            let front = self.read_front(solution, vertex, &rivals)?;
            if is_complete {
                self.check_front(solution, &front, &rivals).map_err(|fault| format!("vertex {vertex}: {fault}"))?;
            }
        }
        Ok(())
    }

    /// Walks every path again, and checks what each entry says of itself.
    fn read_front<W: Rest>(
        &self,
        solution: &Solution<W>,
        vertex: u32,
        rivals: &[&Bundle],
    ) -> Result<Vec<Found>, String> {
        let (case, mut front) = (self.case, Vec::new());
        for entry in solution.front(vertex).unwrap().iter().take(500) {
            let (weight, paths) = ([&entry.values(), entry.weight().values()].concat(), Vec::from_iter(entry.paths()));
            ensure!(entry.path_count() == (paths.len() as u64).into(), "{weight:?} miscounts its paths");
            ensure!(paths.contains(&entry.arcs()), "{weight:?} does not list its first path");
            ensure!(entry.vertices().last() == Some(&vertex), "{weight:?} is in the wrong front");
            for arcs in &paths {
                let is_short = case.max_arcs.is_none_or(|most| arcs.len() <= most as usize);
                let end = case.start().and_then(|start| case.follow(start, arcs));
                let fits = |end: State| end.vertex == vertex && case.accepts(&end) && case.ties(&end.weight, &weight);
                ensure!(is_short && end.is_some_and(fits), "{arcs:?} is no path to {vertex} of weight {weight:?}");
            }
            ensure!(case.is_below_threshold(&weight), "{weight:?} misses the threshold");
            ensure!(entry.is_proved() || solution.outcome() != Outcome::Complete, "{weight:?} is not proved");
            let better = rivals.iter().map(|rival| &rival.state.weight).find(|rival| case.beats(rival, &weight));
            ensure!(!entry.is_proved() || better.is_none(), "at {vertex}, {weight:?} is beaten by {better:?}");
            front.push(Found { weight, paths });
        }
        Ok(front)
    }

    fn check_front<W>(&self, solution: &Solution<W>, front: &[Found], rivals: &[&Bundle]) -> Verdict {
        let (case, guarantee) = (self.case, solution.guarantee());
        for (index, found) in front.iter().enumerate() {
            let tied = || rivals.iter().filter(|rival| case.ties(&rival.state.weight, &found.weight));
            for other in &front[..index] {
                let may_tie = matches!(guarantee, Guarantee::Complete | Guarantee::Maximal);
                let is_comparable = case.leq(&other.weight, &found.weight) || case.leq(&found.weight, &other.weight);
                let is_fine = !is_comparable || (may_tie && case.ties(&other.weight, &found.weight));
                ensure!(is_fine, "it has both {:?} and {:?}", other.weight, found.weight);
            }
            if solution.advice().has_fewest_arcs() {
                ensure!(tied().all(|rival| rival.arcs >= found.paths[0].len()), "{:?} is too long", found.paths[0]);
            }
        }
        if let Some(goal) = &case.goal {
            ensure!(guarantee == Guarantee::Best && front.len() <= goal.count, "{} as {guarantee:?}", front.len());
            let (at, model) = (goal.criterion, &case.models[goal.criterion]);
            for other in rivals.iter().map(|rival| &rival.state.weight).chain(front.iter().map(|found| &found.weight)) {
                let is_led = front.first().is_some_and(|first| model.leq(&first.weight[at], &other[at]));
                ensure!(is_led, "{other:?} is better than its first entry");
            }
            return Ok(());
        }
        let mut efficient_paths = 0;
        for Bundle { state: State { weight, .. }, paths, .. } in rivals {
            let cover = front.iter().find(|found| case.leq(&found.weight, weight));
            ensure!(cover.is_some(), "nothing covers {weight:?}");
            efficient_paths += paths * u64::from(cover.is_some_and(|found| case.leq(weight, &found.weight)));
        }
        if case.set == PathSet::Maximal {
            let listed = || front.iter().flat_map(|found| &found.paths).filter(|arcs| arcs.len() <= self.paths.depth);
            let counts = [listed().count() as u64, BTreeSet::from_iter(listed()).len() as u64];
            ensure!(guarantee == Guarantee::Maximal, "it is only {guarantee:?}");
            ensure!(counts == [efficient_paths; 2], "it lists {counts:?} of {efficient_paths} short paths");
        }
        Ok(())
    }

    /// Some path must be able to go round many times and then end, either ever better in a sum or still efficient.
    fn check_cycle(&self, cycle: &[u32]) -> Verdict {
        let case = self.case;
        ensure!(!cycle.is_empty() && case.max_arcs.is_none(), "it is infinite without cause");
        let is_efficient = |end: &State| {
            let mut rivals = self.paths.bundles.iter().map(|bundle| &bundle.state);
            !rivals.any(|rival| {
                rival.vertex == end.vertex && case.accepts(rival) && case.beats(&rival.weight, &end.weight)
            })
        };
        let is_proof = |bundle: &Bundle| {
            let Some(before) = case.follow(bundle.state.clone(), &cycle.repeat(LAPS)) else { return false };
            let Some(after) = case.follow(before.clone(), &cycle.repeat(LAPS)) else { return false };
            let falls = case.models.iter().enumerate().any(|(at, model)| {
                matches!(model.plain(), Model::Sum { .. } | Model::Interval { .. })
                    && !model.leq(&before.weight[at], &after.weight[at])
            });
            let is_as_good = |at: usize| case.models[at].leq(&after.weight[at], &before.weight[at]);
            let falls = falls && case.goal.as_ref().is_none_or(|goal| is_as_good(goal.criterion));
            let ends =
                |end: &State| case.accepts(end) && (falls || (case.set == PathSet::Maximal && is_efficient(end)));
            Paths::from(case, Some(after)).bundles.iter().any(|onward| ends(&onward.state))
        };
        ensure!(self.paths.bundles.iter().any(is_proof), "the cycle {cycle:?} proves nothing");
        Ok(())
    }
}
