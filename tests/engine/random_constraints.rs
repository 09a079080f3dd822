//! Constrained paths on graphs large enough for bounds and relaxations to matter, against dynamic programming.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use posp::criteria::Sum;
use posp::{Number, Options, Outcome, Rule, Value};

use crate::oracle::case::{Case, Goal, State};
use crate::oracle::generate::{integers, pick};
use crate::oracle::judge::{ALGORITHMS, for_seeds};
use crate::oracle::model::Model;
use crate::oracle::tally::Tally;
use crate::toy::{instance, numbers};

fn cost(state: &State) -> f64 {
    state.weight[0].number().unwrap().to_f64()
}

/// The least cost at the target. The other criteria must be small integers, and the first of them rise on each arc.
fn least_cost(case: &Case) -> Option<f64> {
    let key = |state: &State| {
        let resources = state.weight[1..].iter().map(|value: &Value| value.number().unwrap().to_f64() as i64);
        (Vec::from_iter(resources), state.vertex, state.forbidden)
    };
    let (mut open, mut least) = (BTreeMap::from_iter(case.start().map(|start| (key(&start), start))), None);
    while let Some((_, state)) = open.pop_first() {
        if case.accepts(&state) && case.is_below_threshold(&state.weight) {
            least = Some(cost(&state).min(least.unwrap_or(f64::MAX)));
        }
        for next in (0..case.arcs.len() as u32).filter_map(|arc| case.step(&state, arc)) {
            let known = open.entry(key(&next)).or_insert_with(|| next.clone());
            if cost(&next) < cost(known) {
                *known = next;
            }
        }
    }
    least
}

fn limited(rng: &mut Rng, case: &Case, max: i64) -> Model {
    let final_min = (rng.u32(..4) == 0).then(|| rng.i64(0..=max).into());
    Model::Sum { values: integers(rng, case, 1..=6).into(), start: 0, max: Some(max.into()), final_min }
}

fn costs(rng: &mut Rng, case: &Case, least: i64) -> Model {
    let costs = integers(rng, case, least..=least + 60);
    match rng.u32(..3) {
        0 => Model::sum(costs),
        1 => Model::Decimal(Model::sum(costs).into(), 10.0),
        _ => Model::sum(Vec::from_iter(costs.iter().map(|&cost| cost as f64 / 10.0))).binary(),
    }
}

/// Some load rises on every arc, so no algorithm may refuse.
fn check(cases: impl Fn(&mut Rng) -> Case) {
    let feasible = Tally::default();
    for_seeds(150, |rng| {
        let case = cases(rng);
        check_one(rng, case, &feasible)
    });
    feasible.assert_percent(33, "have a path");
}

fn check_one(rng: &mut Rng, mut case: Case, feasible: &Tally) -> Result<(), String> {
    let (count, below) = (pick(rng, &[1, 1, 8]), pick(rng, &[None, None, Some(Number::Int(0)), Some(Number::Int(90))]));
    (case.target, case.goal) = (Some(case.vertices - 1), Some(Goal { criterion: 0, count, below }));
    let ((instance, options), least) = (case.request(case.models.len()), least_cost(&case));
    feasible.count(least.is_some());
    for algorithm in ALGORITHMS {
        let solution = instance.solve(0, &options.clone().algorithm(algorithm));
        let solution = solution.map_err(|error| format!("{algorithm:?}: {error}\n{case:?}"))?;
        let front = solution.front(case.vertices - 1).unwrap();
        let end = |arcs: Vec<u32>| case.follow(case.start()?, &arcs).filter(|end| case.accepts(end));
        let ends: Option<Vec<State>> = front.iter().map(|entry| end(entry.arcs())).collect();
        let is_right = ends.is_some_and(|ends| {
            ends.first().map(cost) == least && ends.iter().all(|end| case.is_below_threshold(&end.weight))
        });
        if !is_right || solution.outcome() != Outcome::Complete || front.len() > count {
            return Err(format!("{algorithm:?} gives {front:?}, but the least cost is {least:?}\n{case:?}"));
        }
    }
    Ok(())
}

#[test]
fn best_paths_within_limits() {
    check(|rng| {
        let vertices = rng.u32(12..24);
        let near = |arc: u32| (arc / 4, (arc / 4 + rng.u32(..7)).saturating_sub(1).min(vertices - 1));
        let mut case = Case { vertices, arcs: (0..4 * vertices).map(near).collect(), ..Case::default() };
        case.models.push(costs(rng, &case, 0));
        for _ in 0..rng.u32(1..=2) {
            let max = rng.i64(10..=20);
            case.models.push(limited(rng, &case, max));
        }
        case.rule = pick(rng, &[Rule::Walk, Rule::Walk, Rule::NoUTurn]);
        case
    });
}

#[test]
fn pricing_with_loads_and_windows() {
    check(|rng| {
        let vertices = rng.u32(7..11);
        let pairs = (0..vertices - 1).flat_map(|tail| (1..vertices).map(move |head| (tail, head)));
        let arcs = pairs.filter(|(tail, head)| tail != head && rng.u32(..4) > 0).collect();
        let mut case = Case { vertices, arcs, is_revised: rng.bool(), ..Case::default() };
        case.models = vec![costs(rng, &case, -40), limited(rng, &case, 13)];
        if rng.bool() {
            let window =
                |vertex| Some(rng.i64(0..=8)).filter(|_| vertex > 0).map(|open| [open, open + rng.i64(3..=14)]);
            let (windows, profiles) = ((0..vertices).map(window).collect(), vec![None; case.arcs.len()]);
            case.models.push(Model::Arrival { times: integers(rng, &case, 0..=4).into(), start: 0, profiles, windows });
        }
        let neighbours = case.request(2).0.nearest_neighbours(1, 3).unwrap();
        case.rule = pick(rng, &[Rule::Elementary, Rule::Elementary, Rule::NgRoute(neighbours.into()), Rule::Walk]);
        case
    });
}

#[test]
fn a_rule_remembers_more_than_64_vertices() {
    // Every arc of a path that leads both ways pays, and so does the one from its end to its start.
    const END: u32 = 150;
    let arcs: Vec<_> = (0..END).flat_map(|at| [(at, at + 1), (at + 1, at)]).chain([(END, 0)]).collect();
    let instance = instance(&arcs, [Sum::new(vec![-1; arcs.len()]).into()]);
    let everyone = Rule::NgRoute(vec![Vec::from_iter(0..=END); END as usize + 1].into());
    for rule in [Rule::Elementary, everyone] {
        let solution = instance.solve(75, &Options::new().rule(rule).target(74)).unwrap();
        assert_eq!(numbers(&solution, 74), [[-f64::from(END)]]);
        let vertices = solution.front(74).unwrap().get(0).unwrap().vertices();
        assert_eq!(BTreeSet::from_iter(vertices).len(), END as usize + 1);
    }
}

#[test]
fn the_nearest_neighbours_are_by_the_cheapest_arc_in_either_direction() {
    let instance = instance(&[(0, 1), (0, 2), (3, 0), (0, 0), (1, 0)], [Sum::new([9, 5, 7, 0, 1]).into()]);
    assert_eq!(instance.nearest_neighbours(0, 2).unwrap(), [vec![1, 2], vec![0], vec![0], vec![0]]);
}
