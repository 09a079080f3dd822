//! Threads share an instance, and get the answers that one thread gets.

use std::ops::ControlFlow;

use fastrand::Rng;
use posp::{Instance, Options, Query, Solution};

use crate::toy::{Toy, instance, paths, positive, sum};

const VERTICES: u32 = 60;

fn network() -> (Vec<(u32, u32)>, Vec<[i64; 2]>) {
    let mut rng = Rng::with_seed(7);
    let arcs: Vec<_> = (0..4 * VERTICES).map(|arc| (arc / 4, (arc / 4 + rng.u32(1..6)) % VERTICES)).collect();
    let costs = arcs.iter().map(|_| [rng.i64(1..9), rng.i64(1..9)]).collect();
    (arcs, costs)
}

fn built_in() -> Instance {
    let (arcs, costs) = network();
    instance(&arcs, [0, 1].map(|lane| sum(costs.iter().map(|cost| cost[lane]))))
}

fn queries() -> Vec<Query> {
    (0..VERTICES).map(|source| Query::new(source, (source % 3 > 0).then_some(source * 7 % VERTICES))).collect()
}

fn all_paths<W>(solution: posp::Result<Solution<W>>) -> Vec<Vec<Vec<u32>>> {
    let solution = solution.unwrap();
    solution.vertices().unwrap().into_iter().map(|vertex| paths(&solution, vertex)).collect()
}

#[test]
fn without_preprocessing_neither_threads_nor_earlier_queries_change_an_answer() {
    let alone = |query: &Query| all_paths(built_in().solve(query.source, &Options::new().target(query.target)));
    let expected: Vec<_> = queries().iter().map(alone).collect();
    for threads in [0, 1, 8] {
        let solutions = built_in().solve_batch(&queries(), &Options::new().preprocess(false), threads);
        assert!(solutions.into_iter().map(all_paths).eq(expected.clone()), "{threads} threads");
    }
}

#[test]
fn threads_share_a_space() {
    let (arcs, costs) = network();
    let (instance, space) = (instance(&arcs, []), Toy::sums(positive().key(2, true), &costs));
    let solve = |threads| instance.solve_batch_with(&space, &vec![0, 0], &queries(), &Options::new(), threads);
    assert!(solve(1).into_iter().map(all_paths).eq(solve(8).into_iter().map(all_paths)));
}

#[test]
fn answers_come_in_order_until_the_caller_has_enough() {
    let (mut queries, mut seen) = (queries(), Vec::new());
    queries[1].source = VERTICES;
    built_in().solve_each(&queries, &Options::new(), 4, |index, solution| {
        seen.push((index, solution.ok().map(|solution| solution.source())));
        if index < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    assert_eq!(seen, [(0, Some(0)), (1, None), (2, Some(2))]);
}

#[test]
fn the_public_types_can_cross_threads() {
    fn crosses<T: Send + Sync + 'static>() {}
    crosses::<(posp::Graph, Instance, Options, Solution<String>, posp::Audit, posp::Error)>();
}
