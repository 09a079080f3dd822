//! Graphs that are generated as the search goes, against a plain search of the whole graph.

use std::collections::BTreeSet;

use fastrand::Rng;
use posp::{Arcs, Error, Exploration, Generator, Number, Options, Outcome, PathSet, Result, explore};

use crate::oracle::generate::pick;
use crate::oracle::judge::for_seeds;
use crate::oracle::plain_search::{bellman, network, span};
use crate::toy::numbers;

/// Ids are far apart, so that none fits into 32 bits.
const STRIDE: u64 = 1 << 40;

/// A graph from closures, which notes what it is asked.
struct Made<A, B> {
    arcs: A,
    bound: B,
    asked: BTreeSet<u64>,
}

fn made<A: FnMut(u64, &mut Arcs) -> Result<()>, B: Fn(u64) -> [f64; 2]>(arcs: A, bound: B) -> Made<A, B> {
    Made { arcs, bound, asked: BTreeSet::new() }
}

impl<A: FnMut(u64, &mut Arcs) -> Result<()>, B: Fn(u64) -> [f64; 2]> Generator for Made<A, B> {
    fn criterion_count(&self) -> usize {
        2
    }

    fn arcs(&mut self, vertex: u64, arcs: &mut Arcs) -> Result<()> {
        assert!(self.asked.insert(vertex), "vertex {vertex} is asked for twice");
        (self.arcs)(vertex, arcs)
    }

    fn bound(&mut self, vertex: u64, _: u64, bounds: &mut [f64]) -> Result<bool> {
        bounds.copy_from_slice(&(self.bound)(vertex));
        Ok(bounds[0].is_finite())
    }
}

fn front(found: &Exploration) -> Vec<Vec<f64>> {
    numbers(&found.solution, found.solution.target().unwrap())
}

#[test]
fn the_explored_part_has_the_whole_answer() {
    for_seeds(150, |rng: &mut Rng| {
        let (vertices, as_roads, tenths) = (rng.u32(20..200), rng.bool(), pick(rng, &[1.0, 10.0]));
        let arcs = network(rng, vertices, as_roads);
        let costs = Vec::from_iter(arcs.iter().map(|_| [rng.i64(0..=9), rng.i64(1..=9)]));
        let [source, target] = [0; 2].map(|_| rng.u32(..span(&arcs)));
        let add = |sums: &[i64; 2], arc: u32| Some([0, 1].map(|at| sums[at] + costs[arc as usize][at]));
        let reversed = Vec::from_iter(arcs.iter().map(|&(tail, head)| (head, tail)));
        let fronts =
            bellman(&reversed, (target, [0; 2]), add, |a, b| a[0] <= b[0] && a[1] <= b[1], usize::MAX).unwrap();
        // Any share of the true distances is a bound, though not a consistent one.
        let shares = Vec::from_iter(fronts.iter().map(|_| pick(rng, &[0.0, 0.5, 1.0])));
        let bound = |id: u64| {
            let (vertex, least) = ((id / STRIDE) as usize, |sums: &[i64; 2], at: usize| sums[at] as f64 / tenths);
            [0, 1].map(|at| {
                fronts[vertex].iter().map(|sums| shares[vertex] * least(sums, at)).fold(f64::INFINITY, f64::min)
            })
        };
        let generate = |id: u64, out: &mut Arcs| {
            for (arc, &(_, head)) in arcs.iter().enumerate().filter(|(_, arc)| u64::from(arc.0) * STRIDE == id) {
                out.add(u64::from(head) * STRIDE, arc as u64, costs[arc].map(|cost| cost as f64 / tenths));
            }
            Ok(())
        };
        let (limit, mut expected) = (pick(rng, &[20, 50, 10_000]), fronts[source as usize].clone());
        expected.retain(|sums| sums[1] <= limit);
        expected.sort();
        let options = Options::new().max(1, limit as f64 / tenths);
        for (options, count) in [(options.clone(), usize::MAX), (options.best(0).count(2), 2)] {
            let [source_id, target_id] = [source, target].map(|vertex| u64::from(vertex) * STRIDE);
            let found = explore(&mut made(generate, bound), source_id, Some(target_id), &options).unwrap();
            let weights =
                Vec::from_iter(expected.iter().take(count).map(|sums| sums.map(|sum| sum as f64 / tenths).to_vec()));
            assert_eq!(front(&found), weights);
            for (entry, sums) in found.solution.front(found.solution.target().unwrap()).unwrap().iter().zip(&expected) {
                let mut own = entry.arcs().into_iter().map(|arc| found.arc_ids[arc as usize] as u32);
                assert_eq!(own.try_fold([0; 2], |sums, arc| add(&sums, arc)), Some(*sums));
                assert_eq!(entry.vertices().last().map(|&last| found.vertex_ids[last as usize]), Some(target_id));
            }
        }
        Ok(())
    });
}

/// An endless grid, in which each step east or north costs 1 in both criteria.
fn plane(id: u64, arcs: &mut Arcs) -> Result<()> {
    [id + 1, id + STRIDE].into_iter().for_each(|head| arcs.add(head, head, [1, 1]));
    Ok(())
}

#[test]
fn an_endless_graph_is_explored_only_as_far_as_needed() {
    let target = 3 * STRIDE + 3;
    let mut blind = made(plane, |_| [0.0; 2]);
    let found = explore(&mut blind, 0, Some(target), &Options::new().set(PathSet::Maximal)).unwrap();
    assert_eq!(found.solution.front(1).unwrap().path_count().to_u64(), Some(20));
    assert!(blind.asked.iter().all(|id| id / STRIDE + id % STRIDE <= 6));
    let left = |id: u64| 3_u64.checked_sub(id / STRIDE).zip(3_u64.checked_sub(id % STRIDE));
    let mut guided = made(plane, |id| [left(id).map_or(f64::INFINITY, |(north, east)| (north + east) as f64); 2]);
    assert_eq!(front(&explore(&mut guided, 0, Some(target), &Options::new()).unwrap()), [[6.0, 6.0]]);
    assert!(guided.asked.len() <= 16);
    let within = explore(&mut made(plane, |_| [0.0; 2]), 0, None, &Options::new().start(0, 10).max(0, 13)).unwrap();
    assert_eq!(within.solution.vertices().unwrap().len(), 1 + 2 + 3 + 4);
}

#[test]
fn the_best_path_ends_an_endless_search_in_which_its_criterion_is_free() {
    let steps = |id: u64, arcs: &mut Arcs| {
        arcs.add(id + 1, 0, [2, 0]);
        arcs.add(id + 2, 1, [3, 1]);
        Ok(())
    };
    let found = explore(&mut made(steps, |_| [0.0; 2]), 0, Some(6), &Options::new().best(1).max_labels(5000)).unwrap();
    assert_eq!(found.solution.outcome(), Outcome::Complete);
    assert_eq!(front(&found), [[12.0, 0.0]]);
}

#[test]
fn a_limit_ends_an_endless_search() {
    let found = explore(&mut made(plane, |_| [0.0; 2]), 1, Some(0), &Options::new().max_memory(1 << 20)).unwrap();
    assert_eq!((found.solution.outcome(), front(&found).len()), (Outcome::MemoryLimit, 0));
    let found = explore(&mut made(plane, |_| [0.0; 2]), 1, Some(0), &Options::new().max_labels(1000)).unwrap();
    assert_eq!(found.solution.outcome(), Outcome::LabelLimit);
}

#[test]
fn a_bad_arc_or_an_error_ends_the_search() {
    let with_arc = |head: u64, values: Vec<Number>| {
        let add = |_, arcs: &mut Arcs| {
            arcs.add(head, 77, values.clone());
            Ok(())
        };
        explore(&mut made(add, |_| [0.0; 2]), 5, Some(6), &Options::new()).unwrap_err().to_string()
    };
    assert!(with_arc(6, vec![1.into()]).starts_with("arc 77 out of vertex 5: it has 1 values, but needs 2"));
    assert!(with_arc(6, vec![1.into(), (-1).into()]).contains("criterion 1 is -1"));
    assert!(with_arc(6, vec![f64::NAN.into(), 1.into()]).contains("criterion 0 is NaN"));
    assert!(with_arc(u64::MAX, vec![1.into(), 1.into()]).contains("out of range"));
    let failed = explore(&mut made(|_, _| Err(Error::callback("no tile")), |_| [0.0; 2]), 5, None, &Options::new());
    assert!(matches!(failed, Err(Error::Callback(cause)) if cause.to_string() == "no tile"));
    assert!(explore(&mut made(plane, |_| [0.0; 2]), 5, None, &Options::new().target(1)).is_err());
}
