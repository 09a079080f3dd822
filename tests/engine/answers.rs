//! Each kind of answer, on cases that can be worked out by hand.

use posp::criteria::{Bottleneck, Criterion, Set, Sum};
use posp::{Algorithm, Error, Guarantee, Instance, Options, Outcome, PathSet, Rule, Solution, Value};

use crate::toy::{Toy, doubled_chain, instance, numbers, paths, positive, sum};

/// The solution from vertex 0 by each algorithm that is justified.
fn solutions(instance: &Instance, options: Options) -> Vec<Solution> {
    let has_no_order = instance.explain(0, &options).unwrap().algorithm() == Algorithm::Bellman;
    let solve = |algorithm| match instance.solve(0, &options.clone().algorithm(algorithm).max_labels(10_000)) {
        Err(Error::Unjustified(_)) if has_no_order && algorithm != Algorithm::Bellman => None,
        solution => Some(solution.unwrap()),
    };
    [Algorithm::Bellman, Algorithm::Mda, Algorithm::Martins].into_iter().filter_map(solve).collect()
}

#[track_caller]
fn assert_paths(instance: &Instance, options: Options, vertex: u32, expected: &[&[u32]]) {
    for solution in solutions(instance, options) {
        assert_eq!(solution.outcome(), Outcome::Complete, "{solution:?}");
        assert_eq!(paths(&solution, vertex), expected, "{solution:?}");
    }
}

#[track_caller]
fn assert_infinite(instance: &Instance, options: Options, cycle: &[u32]) {
    for solution in solutions(instance, options) {
        let mut arcs = solution.cycle().to_vec();
        arcs.sort_unstable();
        assert_eq!((solution.outcome(), &arcs[..]), (Outcome::Infinite, cycle), "{solution:?}");
        assert_eq!(solution.guarantee(), Guarantee::Feasible);
    }
}

fn to(target: u32) -> Options {
    Options::new().target(target)
}

fn ladder(diamonds: u32) -> Vec<(u32, u32)> {
    (0..diamonds)
        .map(|at| 3 * at)
        .flat_map(|at| [(at, at + 1), (at + 1, at + 3), (at, at + 2), (at + 2, at + 3)])
        .collect()
}

#[test]
fn a_ladder_of_60_diamonds_counts_its_ties_and_lists_them_lazily() {
    let arcs = ladder(60);
    let criteria: [Criterion; 4] = [
        sum(vec![1; 240]),
        Sum::new(vec![0.1; 240]).binary_floats().into(),
        Bottleneck::new(vec![1; 240]).into(),
        Set::from_lists(vec![[7]; 240]).into(),
    ];
    for criterion in criteria {
        let instance = instance(&arcs, [criterion]);
        for solution in
            [to(180), Options::new()].into_iter().flat_map(|it| solutions(&instance, it.set(PathSet::Maximal)))
        {
            let front = solution.front(180).unwrap();
            assert_eq!((solution.guarantee(), front.len()), (Guarantee::Maximal, 1));
            assert_eq!(front.path_count().to_u64(), Some(1 << 60));
            assert!(solution.stats().labels <= 2 * 181, "two searches, with one label for each vertex");
            let first = std::collections::BTreeSet::from_iter(front.get(0).unwrap().paths().take(10));
            assert_eq!(first.len(), 10);
            for path in first {
                let follow = |at, &arc: &u32| (arcs[arc as usize].0 == at).then_some(arcs[arc as usize].1);
                assert_eq!(path.iter().try_fold(0, follow), Some(180));
            }
        }
    }
}

#[test]
fn ties_in_a_space_are_counted_beyond_64_bits() {
    let (space, options) = (Toy::sums(positive(), &[[1]; 200]), to(100).set(PathSet::Maximal));
    let solution = instance(&doubled_chain(100), []).solve_with(&space, &vec![0], 0, &options).unwrap();
    let count = solution.front(100).unwrap().path_count();
    assert_eq!((count.to_u64(), count.to_string()), (None, (1_u128 << 100).to_string()));
}

#[test]
fn a_maximal_set_has_paths_whose_beginning_is_beaten() {
    let instance = instance(&[(0, 1), (0, 1), (1, 2)], [Bottleneck::new([9, 5, 2]).into()]);
    assert_paths(&instance, to(2).set(PathSet::Maximal), 2, &[&[0, 2], &[1, 2]]);
    assert_paths(&instance, Options::new().set(PathSet::Maximal), 1, &[&[0]]);
}

/// From 0 through 1 to 3, with the cycle of arcs 1 and 2 at vertex 1.
const DETOUR: [(u32, u32); 4] = [(0, 1), (1, 2), (2, 1), (1, 3)];

#[test]
fn a_zero_cycle_makes_only_the_maximal_set_infinite() {
    let instance = instance(&DETOUR, [sum([1, 0, 0, 1])]);
    assert_paths(&instance, to(3), 3, &[&[0, 3]]);
    assert_infinite(&instance, to(3).set(PathSet::Maximal), &[1, 2]);
    assert_paths(&instance, to(3).set(PathSet::Maximal).rule(Rule::Elementary), 3, &[&[0, 3]]);
    assert_paths(&instance, to(3).set(PathSet::Maximal).max_arcs(5), 3, &[&[0, 1, 2, 3], &[0, 3]]);
}

#[test]
fn a_negative_cycle_is_reported_unless_something_ends_it() {
    let instance = instance(&DETOUR, [sum([1, -2, 1, 1]), sum([0, 1, 0, 0])]);
    assert_infinite(&instance, Options::new(), &[1, 2]);
    assert_infinite(&instance, to(3), &[1, 2]);
    assert_infinite(&instance, to(3).best(0), &[1, 2]);
    assert_paths(&instance, to(3).max(1, 2), 3, &[&[0, 1, 2, 1, 2, 3], &[0, 1, 2, 3], &[0, 3]]);
    assert_paths(&instance, to(3).max(1, 2).best(0), 3, &[&[0, 1, 2, 1, 2, 3]]);
    assert_paths(&instance, to(3).best(1), 3, &[&[0, 3]]);
    assert_paths(&instance, to(3).rule(Rule::NoUTurn), 3, &[&[0, 3]]);
    assert_paths(&instance, to(3).rule(Rule::Elementary), 3, &[&[0, 3]]);
    assert_paths(&instance.without_arcs(&[2]).unwrap(), to(3), 3, &[&[0, 3]]);
}

#[test]
fn a_negative_cycle_whose_way_out_is_shut_does_no_harm() {
    let arcs = [(0, 1), (1, 1), (1, 2), (0, 2)];
    let instance = instance(&arcs, [sum([0, -1, 0, 5]), sum([2, 0, 2, 1])]);
    assert_infinite(&instance, to(2).max(1, 4), &[1]);
    assert_paths(&instance, to(2).max(1, 3), 2, &[&[3]]);
}

#[test]
fn a_best_path_may_need_laps_of_a_cycle_on_which_another_sum_falls() {
    let quota = Sum::new([1, 0]).final_min(3).into();
    let instance = instance(&[(0, 0), (0, 1)], [sum([1, 0]), sum([-1, 0]), quota]);
    assert_paths(&instance, to(1).best(0), 1, &[&[0, 0, 0, 1]]);
    assert_infinite(&instance, to(1), &[0]);
}

#[test]
fn loops_parallel_arcs_and_odd_targets_are_ordinary() {
    let instance = instance(&[(0, 0), (0, 1), (0, 1), (1, 0), (2, 1)], [sum([0, 1, 2, 1, 1]), sum([0, 2, 1, 1, 1])]);
    assert_paths(&instance, to(1), 1, &[&[1], &[2]]);
    assert_paths(&instance, to(0), 0, &[&[]]);
    assert_paths(&instance, to(2), 2, &[]);
    assert_paths(&instance, to(1).max(0, 1).max(1, 1).best(0), 1, &[]);
    assert_eq!(instance.solve(0, &Options::new()).unwrap().vertices().unwrap(), [0, 1]);
}

#[test]
fn an_infinite_limit_is_no_limit() {
    let unlimited = Sum::new([5]).max(f64::INFINITY).final_min(f64::NEG_INFINITY).into();
    assert_paths(&instance(&[(0, 1)], [unlimited]), to(1).max(0, f64::INFINITY), 1, &[&[0]]);
}

#[test]
fn binary_floats_are_added_in_path_order_and_may_round_to_a_tie() {
    let rounding = |values: [f64; 3]| {
        instance(&[(0, 1), (0, 1), (1, 2)], [Sum::new(values).binary_floats().into(), sum([2, 1, 0])])
    };
    // Arc 0 leads by a quarter, which 1e16 swallows: then the second sum decides.
    assert_paths(&rounding([0.25, 0.5, 1e16]), to(2), 2, &[&[1, 2]]);
    assert_paths(&rounding([0.25, 0.5, 1e3]), to(2), 2, &[&[0, 2], &[1, 2]]);
    let tenths = instance(&[(0, 1), (1, 2), (0, 2)], [Sum::new([0.1, 0.2, 0.3]).binary_floats().into()]);
    assert_paths(&tenths, to(2).set(PathSet::Maximal), 2, &[&[2]]);
}

#[test]
fn bellman_gives_each_weight_its_fewest_arcs() {
    // The way round is wider up to vertex 2, and no wider in the end.
    let instance = instance(&[(0, 1), (1, 2), (0, 2), (2, 3)], [Bottleneck::new([9, 9, 5, 2]).into()]);
    let solution = instance.solve(0, &Options::new().algorithm(Algorithm::Bellman)).unwrap();
    assert!(solution.advice().has_fewest_arcs());
    assert_eq!([paths(&solution, 2), paths(&solution, 3)], [[[0, 1]], [[2, 3]]]);
    assert!(!instance.solve(0, &Options::new()).unwrap().advice().has_fewest_arcs());
}

#[test]
fn sets_hold_hundreds_of_ids() {
    let lists = [Vec::from_iter(0..300), Vec::from_iter(0..299), Vec::from_iter(1..300)];
    let instance = instance(&[(0, 1); 3], [Set::from_lists(lists.clone()).into()]);
    assert_paths(&instance, to(1), 1, &[&[1], &[2]]);
    let summary = instance.solve(0, &to(1)).unwrap().summaries().unwrap().remove(0);
    assert_eq!((summary.vertex, summary.count), (1, 2));
    assert_eq!([summary.ideal, summary.nadir], [[Value::Set((1..299).collect())], [Value::Set(lists[0].clone())]]);
}

#[test]
fn a_pricing_round_proves_or_admits_that_it_does_not() {
    // Only the dearer start leaves room for the arc that pays.
    let arcs = [(0, 1), (0, 1), (1, 2), (1, 2), (1, 2)];
    let instance = instance(&arcs, [sum([0, 1, 0, -5, -3]), sum([2, 1, 1, 3, 2])]);
    let round = || to(2).max(1, 4).best(0).count(9);
    for solution in solutions(&instance, round().below(0)) {
        assert_eq!(
            (solution.guarantee(), numbers(&solution, 2)),
            (Guarantee::Best, vec![vec![-4., 4.], vec![-2., 3.]])
        );
    }
    assert_paths(&instance, round().below(-4), 2, &[]);
    assert_paths(&instance.with_values(0, [0, 9, 0, -5, -3]).unwrap(), round().below(0), 2, &[&[0, 4]]);
    assert_paths(&instance.without_arcs(&[1]).unwrap(), round().below(0), 2, &[&[0, 4]]);
    for solution in solutions(&instance, round().labels_per_vertex(1)) {
        assert_eq!((solution.outcome(), solution.guarantee()), (Outcome::Heuristic, Guarantee::Feasible));
        assert!(solution.front(2).unwrap().iter().all(|entry| !entry.is_proved()));
    }
}
