//! Reverse distances where steps may be negative, over the vertices that the source reaches.
//!
//! Each round passes on the distances that fell in the round before. If the arcs by which vertices last improved
//! form a cycle, that cycle is negative, and all that leads to it has no least distance (Cherkassky and Goldberg,
//! "Negative-Cycle Detection Algorithms", 1999).

use super::dijkstra::{Cost, Dijkstra};
use super::{ENDLESS, UNREACHED};
use crate::base::meter::{Flow, Meter};
use crate::graph::Csr;
use crate::graph::adjacency::Column;
use crate::graph::lists::Lists;
use crate::weight::problem::Problem;

const NO_ARC: u32 = u32::MAX;

/// Rounds that have improved each vertex so often without finding a cycle are no faster than a detour by potentials.
const PATIENCE: usize = 3;

/// Which vertices get a distance.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    /// Those that the source leads to.
    Source,
    Everywhere,
}

type Table = (Vec<i64>, Vec<u32>);

/// The distances, and the arcs of a negative cycle if some are [`ENDLESS`].
pub(super) fn distances(problem: &Problem<'_>, steps: &[i64], seeds: &[(u32, i64)]) -> Flow<Table> {
    let (meter, span) = (problem.meter, problem.span());
    if seeds.len() < span {
        if let Some(table) = meter.scoped(|| in_rounds(problem, steps, seeds, Reach::Source, PATIENCE))? {
            return meter.charge(size_of_val(&table.0[..])).map(|()| table);
        }
        if let Some(distances) = meter.scoped(|| by_potentials(problem, steps, seeds))? {
            return meter.charge(size_of_val(&distances[..])).map(|()| (distances, Vec::new()));
        }
    }
    Ok(in_rounds(problem, steps, seeds, Reach::Source, usize::MAX)?.unwrap_or_default())
}

/// The least distance from each vertex to any, over all arcs of the graph; `None` if a cycle is negative.
pub(super) fn to_anywhere(problem: &Problem<'_>, steps: &[i64]) -> Flow<Option<Vec<i64>>> {
    let whole = Problem { network: problem.graph.network(), source: 0, target: None, ..*problem };
    let everywhere = problem.meter.collect((0..whole.span() as u32).map(|vertex| (vertex, 0)))?;
    let table = in_rounds(&whole, steps, &everywhere, Reach::Everywhere, usize::MAX)?;
    Ok(table.filter(|(distances, _)| !distances.contains(&ENDLESS)).map(|(distances, _)| distances))
}

/// Distances to anywhere settle in few rounds, and under them no step is negative. `None` if a cycle is.
fn by_potentials(problem: &Problem<'_>, steps: &[i64], seeds: &[(u32, i64)]) -> Flow<Option<Vec<i64>>> {
    let (meter, graph) = (problem.meter, problem.graph);
    let values = steps.iter().chain(seeds.iter().map(|seed| &seed.1));
    if values.fold(0_u64, |total, value| total.saturating_add(value.unsigned_abs())) >= 1 << 60 {
        return Ok(None);
    }
    let everywhere = meter.collect((0..problem.span() as u32).map(|vertex| (vertex, 0)))?;
    let table = in_rounds(problem, steps, &everywhere, Reach::Source, usize::MAX)?;
    let Some((mut potentials, _)) = table.filter(|table| table.1.is_empty()) else { return Ok(None) };
    let potential = |vertex: u32| potentials.get(vertex as usize).copied().filter(|&found| found != UNREACHED);
    let reduced = meter.collect(graph.tails().iter().zip(graph.heads()).zip(steps).map(|((&tail, &head), step)| {
        potential(tail).zip(potential(head)).map_or(UNREACHED, |(tail, head)| step + head - tail)
    }))?;
    let base = seeds.iter().map(|seed| seed.1).min().unwrap_or(0);
    let mut search = Dijkstra::new(Lists::new(&problem.network.incoming), Cost::Add(Column::new(&reduced)), meter);
    for &(vertex, value) in seeds {
        potential(vertex).map_or(Ok(()), |potential| search.seed(vertex, (value - base - potential) as u64))?;
    }
    for (vertex, potential) in (0..).zip(&mut potentials).filter(|(_, potential)| **potential != UNREACHED) {
        *potential = search.distance(vertex)?.map_or(UNREACHED, |distance| distance as i64 + base + *potential);
    }
    Ok(Some(potentials))
}

/// `None` if `patience` looks for a cycle have found none, and the rounds still go on.
fn in_rounds(
    problem: &Problem<'_>,
    steps: &[i64],
    seeds: &[(u32, i64)],
    reach: Reach,
    mut patience: usize,
) -> Flow<Option<Table>> {
    let (meter, span, incoming) = (problem.meter, problem.span(), &problem.network.incoming);
    let mut distances = meter.filled(UNREACHED, span)?;
    let cycle = meter.scoped(|| -> Flow<Option<Vec<u32>>> {
        let mut relevant = meter.filled(reach == Reach::Everywhere, span)?;
        flood(&problem.network.outgoing, problem.source, meter, |vertex| {
            !std::mem::replace(&mut relevant[vertex], true)
        })?;
        let (mut onward, mut queued) = (meter.filled(NO_ARC, span)?, meter.filled(false, span)?);
        let (mut round, mut next_round, mut first_cycle) = (Vec::new(), Vec::new(), Vec::new());
        for &(vertex, value) in seeds.iter().filter(|seed| relevant[seed.0 as usize]) {
            distances[vertex as usize] = value;
            meter.push(&mut round, vertex)?;
        }
        let mut improvements = 0;
        while !round.is_empty() {
            for head in round.drain(..) {
                meter.tick()?;
                queued[head as usize] = false;
                let distance = distances[head as usize];
                for neighbour in incoming
                    .at(head)
                    .iter()
                    .filter(|neighbour| distance != ENDLESS && relevant[neighbour.vertex as usize])
                {
                    let (tail, further) =
                        (neighbour.vertex as usize, distance.saturating_add(steps[neighbour.arc as usize]));
                    if further.min(UNREACHED - 1) < distances[tail] {
                        (distances[tail], onward[tail]) = (further.min(UNREACHED - 1), neighbour.arc);
                        improvements += 1;
                        if further == ENDLESS {
                            distances[tail] = UNREACHED;
                            sink(problem, neighbour.vertex, &mut distances, &mut onward)?;
                        } else if !std::mem::replace(&mut queued[tail], true) {
                            meter.push(&mut next_round, neighbour.vertex)?;
                        }
                    }
                }
            }
            // Looking for a cycle costs a pass over the vertices, so it waits for as many improvements.
            if improvements >= span {
                improvements = 0;
                for cycle in cycles(&onward, problem)? {
                    sink(problem, problem.graph.tails()[cycle[0] as usize], &mut distances, &mut onward)?;
                    if first_cycle.is_empty() {
                        first_cycle = cycle;
                    }
                }
                patience -= usize::from(first_cycle.is_empty());
                if patience == 0 {
                    return Ok(None);
                }
            }
            std::mem::swap(&mut round, &mut next_round);
        }
        Ok(Some(first_cycle))
    })?;
    Ok(cycle.map(|cycle| (distances, cycle)))
}

/// Visits all that `start` leads to; `enter` says whether a vertex is new.
fn flood(csr: &Csr, start: u32, meter: &Meter, mut enter: impl FnMut(usize) -> bool) -> Flow<()> {
    let mut stack = if enter(start as usize) { vec![start] } else { Vec::new() };
    while let Some(vertex) = stack.pop() {
        meter.tick()?;
        for neighbour in csr.at(vertex).iter().filter(|neighbour| enter(neighbour.vertex as usize)) {
            meter.push(&mut stack, neighbour.vertex)?;
        }
    }
    Ok(())
}

/// Marks all that leads to the vertex as endless.
fn sink(problem: &Problem<'_>, vertex: u32, distances: &mut [i64], onward: &mut [u32]) -> Flow<()> {
    flood(&problem.network.incoming, vertex, problem.meter, |vertex| {
        onward[vertex] = NO_ARC;
        std::mem::replace(&mut distances[vertex], ENDLESS) != ENDLESS
    })
}

/// The cycles among the onward arcs. Each of them is negative.
fn cycles(onward: &[u32], problem: &Problem<'_>) -> Flow<Vec<Vec<u32>>> {
    let (meter, heads) = (problem.meter, problem.graph.heads());
    let next = |vertex: usize| heads.get(onward[vertex] as usize).map(|&head| head as usize);
    meter.scoped(|| {
        let (mut walker, mut found) = (meter.filled(u32::MAX, onward.len())?, Vec::new());
        for start in 0..onward.len() {
            let mut at = Some(start);
            while let Some(vertex) = at.filter(|&vertex| walker[vertex] == u32::MAX) {
                walker[vertex] = start as u32;
                at = next(vertex);
            }
            if let Some(entry) = at.filter(|&vertex| walker[vertex] == start as u32) {
                let around =
                    std::iter::successors(Some(entry), |&vertex| next(vertex).filter(|&vertex| vertex != entry));
                meter.push(&mut found, meter.collect(around.map(|vertex| onward[vertex]))?)?;
            }
        }
        Ok(found)
    })
}
