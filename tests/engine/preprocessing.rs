//! When a graph is contracted, and that limits hold meanwhile and afterwards.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::time::Duration;

use fastrand::Rng;
use posp::criteria::Sum;
use posp::{Algorithm, Instance, Options, Outcome, Query, Value};

use crate::oracle::plain_search::{network, span};
use crate::toy::{doubled_chain, instance, numbers, paths, sum, trade_offs};

const CHAIN: u32 = 1000;

fn chain() -> Instance {
    let arcs: Vec<_> = (1..CHAIN).flat_map(|head| [(head - 1, head), (head, head - 1)]).collect();
    instance(&arcs, [sum(vec![1; arcs.len()]), Sum::new(vec![0.75; arcs.len()]).into()])
}

/// A search of the chain itself makes a label at each vertex.
fn labels_along(chain: &Instance, options: &Options) -> u64 {
    let solution = chain.solve(0, &options.clone().target(CHAIN - 1)).unwrap();
    let entry = solution.front(CHAIN - 1).unwrap().get(0).unwrap();
    assert_eq!(entry.vertices(), Vec::from_iter(0..CHAIN));
    assert_eq!(entry.values(), [Value::Number(999.into()), Value::Number(749.25.into())]);
    solution.stats().labels
}

#[test]
fn a_short_query_contracts_nothing_but_many_long_ones_do() {
    let chain = chain();
    assert_eq!(chain.solve(0, &Options::new().target(40)).unwrap().stats().labels, 41);
    let labels = Vec::from_iter((0..30).map(|_| labels_along(&chain, &Options::new())));
    assert!(labels[0] == CHAIN.into() && labels[29] < 100, "{labels:?}");
}

#[test]
fn a_prepared_instance_serves_limits_best_paths_and_mda_by_shortcuts() {
    let chain = chain();
    for options in [
        Options::new(),
        Options::new().max(0, 999).best(1),
        Options::new().algorithm(Algorithm::Mda),
        Options::new().max_arcs(999),
    ] {
        let prepared = chain.prepare(&options, 2).unwrap();
        assert!(prepared.outcome == Outcome::Complete && prepared.core_vertices < 100, "{prepared:?}");
        assert!(labels_along(&chain, &options) < 100);
    }
}

#[test]
fn preprocessing_can_be_forbidden() {
    let (chain, forbidden) = (chain(), Options::new().preprocess(false));
    assert_eq!(chain.prepare(&forbidden, 1).unwrap().core_vertices, CHAIN);
    assert!((0..30).all(|_| labels_along(&chain, &forbidden) == CHAIN.into()));
    chain.prepare(&Options::new(), 1).unwrap();
    assert_eq!(labels_along(&chain, &forbidden), CHAIN.into());
}

#[test]
fn preparing_obeys_limits_counts_its_memory_and_goes_on_later() {
    for threads in [1, 2] {
        let (chain, cancelled) = (chain(), Options::new().cancel(Arc::new(AtomicBool::new(true))));
        let outcome = |options: Options| chain.prepare(&options, threads).unwrap().outcome;
        assert_eq!(outcome(Options::new().max_memory(1000)), Outcome::MemoryLimit);
        let prepared = chain.prepare(&Options::new(), threads).unwrap();
        // The shortcuts alone have two ids and two sums each.
        assert!(prepared.outcome == Outcome::Complete && prepared.stats.memory > 24 * u64::from(CHAIN), "{prepared:?}");
        assert_eq!(self::chain().prepare(&cancelled, 1).unwrap().outcome, Outcome::Cancelled);
        assert_eq!(
            self::chain().prepare(&Options::new().time_limit(Duration::ZERO), 1).unwrap().outcome,
            Outcome::TimeLimit
        );
    }
}

#[test]
fn a_query_does_no_contraction_that_its_memory_limit_cannot_hold() {
    let chain = chain();
    let alone = chain.solve(0, &Options::new().target(CHAIN - 1).preprocess(false)).unwrap().stats().memory;
    assert!((0..30).all(|_| labels_along(&chain, &Options::new().max_memory(alone)) == CHAIN.into()));
}

/// Every one of its 2^links paths is efficient, and has over 10,000 arcs.
fn ladder_and_chain(links: u32) -> (Instance, u32) {
    let (mut arcs, mut costs, end) = (doubled_chain(links), trade_offs(links), links + 10_000);
    arcs.extend((links..end).map(|tail| (tail, tail + 1)));
    costs.resize(arcs.len(), [1, 1]);
    (instance(&arcs, [0, 1].map(|lane| sum(costs.iter().map(|cost| cost[lane])))), end)
}

#[test]
fn paths_are_spelt_out_only_when_they_are_read() {
    let ((instance, end), limit) = (ladder_and_chain(14), 50 << 20);
    let solution = instance.solve(0, &Options::new().target(end).max_memory(limit)).unwrap();
    assert_eq!(solution.outcome(), Outcome::Complete);
    let expected = (0..1 << 14).map(|first| vec![f64::from(10_000 + first), f64::from(10_000 + (1 << 14) - 1 - first)]);
    assert!(numbers(&solution, end).into_iter().eq(expected));
    assert_eq!(solution.front(end).unwrap().get(5).unwrap().vertices(), Vec::from_iter(0..=end));
}

#[test]
fn a_front_too_large_for_the_limit_ends_with_real_paths() {
    let (instance, end) = ladder_and_chain(31);
    let solution = instance.solve(0, &Options::new().target(end).max_memory(20 << 20)).unwrap();
    assert_eq!(solution.outcome(), Outcome::MemoryLimit);
    assert!(solution.stats().memory <= 20 << 20);
    assert_eq!(solution.front(end).unwrap().get(0).unwrap().vertices(), Vec::from_iter(0..=end));
}

/// Costs of 1 and 2 tie all the time, so a search of another graph would soon show in the paths.
#[test]
fn a_batch_gives_the_same_paths_on_any_number_of_threads_while_it_contracts() {
    let mut rng = Rng::with_seed(1);
    let arcs = network(&mut rng, 40_000, true);
    let costs = [0; 2].map(|_| Vec::from_iter(arcs.iter().map(|_| rng.i64(1..=2))));
    let queries =
        Vec::from_iter((0..150).map(|_| rng.u32(..span(&arcs) / 4)).map(|at| Query::new(at, Some(at + 4000))));
    let solve = |options: &Options, threads| {
        let solutions = instance(&arcs, costs.clone().map(sum)).solve_batch(&queries, options, threads);
        let read = |solution: posp::Solution| (solution.stats().labels, paths(&solution, solution.target().unwrap()));
        Vec::from_iter(solutions.into_iter().map(|solution| read(solution.unwrap())))
    };
    let alone = solve(&Options::new(), 1);
    assert!(alone != solve(&Options::new().preprocess(false), 1), "the batch must contract");
    for threads in [2, 3, 8] {
        assert!(alone == solve(&Options::new(), threads), "{threads} threads");
    }
}

#[test]
fn a_progress_callback_may_solve_while_the_graph_is_being_contracted() {
    let chain = chain();
    let (inner, calls) = (chain.clone(), AtomicU32::new(0));
    let solve_again = move |_: &posp::Stats| {
        // A callback this slow is called at every step, so the third call comes from within the first task.
        std::thread::sleep(Duration::from_millis(50));
        if calls.fetch_add(1, Ordering::Relaxed) < 2 {
            return ControlFlow::Continue(());
        }
        assert!((0..30).all(|_| labels_along(&inner, &Options::new()) == CHAIN.into()));
        ControlFlow::Break(())
    };
    assert_eq!(chain.prepare(&Options::new().progress(solve_again), 1).unwrap().outcome, Outcome::Cancelled);
    assert!(labels_along(&chain, &Options::new()) < 100);
}
