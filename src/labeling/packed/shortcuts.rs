//! A graph from which vertices are taken one by one, with shortcuts in their place that keep every efficient weight.

use super::MOST_SUMS;
use crate::base::error::{Error, Result};
use crate::base::fallible;
use crate::base::intrinsics::ones;
use crate::graph::{Csr, Neighbour};
use crate::weight::problem::Problem;

/// Lists are searched only up to this length, which keeps a hub from costing its degree squared.
const LONGEST_SEARCH: usize = 48;

#[derive(Clone, Copy)]
struct Span {
    start: u32,
    length: u32,
    room: u32,
}

/// The arcs at each vertex, in lists that can change.
pub(super) struct Lists {
    spans: Vec<Span>,
    pool: Vec<Neighbour>,
}

impl Lists {
    fn new(csr: &Csr, vertices: usize) -> Result<Self> {
        let (mut spans, mut pool) =
            (fallible::with_capacity(vertices)?, fallible::with_capacity(2 * csr.neighbours().len())?);
        for vertex in 0..vertices as u32 {
            let start = pool.len() as u32;
            pool.extend(csr.at(vertex).iter().filter(|neighbour| neighbour.vertex != vertex));
            let length = pool.len() as u32 - start;
            spans.push(Span { start, length, room: length });
        }
        Ok(Self { spans, pool })
    }

    #[inline]
    pub fn at(&self, vertex: u32) -> &[Neighbour] {
        let Span { start, length, .. } = self.spans[vertex as usize];
        &self.pool[start as usize..][..length as usize]
    }

    /// The vertex's arcs, or none if they are too many to search.
    #[inline]
    fn searched(&self, vertex: u32) -> &[Neighbour] {
        Some(self.at(vertex)).filter(|list| list.len() <= LONGEST_SEARCH).unwrap_or_default()
    }

    #[inline]
    fn add(&mut self, vertex: u32, neighbour: Neighbour) -> Result<()> {
        let span = &mut self.spans[vertex as usize];
        if span.length == span.room {
            let (start, room) = (self.pool.len(), span.room as usize * 3 / 2 + 2);
            let end = u32::try_from(start + room).map_err(|_| Error::OutOfMemory)?;
            self.pool.try_reserve(room)?;
            self.pool.extend_from_within(span.start as usize..(span.start + span.length) as usize);
            self.pool.resize(end as usize, neighbour);
            (span.start, span.room) = (start as u32, room as u32);
        }
        self.pool[(span.start + span.length) as usize] = neighbour;
        span.length += 1;
        Ok(())
    }

    #[inline]
    fn remove(&mut self, vertex: u32, arc: u32) {
        let span = &mut self.spans[vertex as usize];
        let list = &mut self.pool[span.start as usize..][..span.length as usize];
        if let Some(at) = list.iter().position(|neighbour| neighbour.arc == arc) {
            list[at] = list[list.len() - 1];
            span.length -= 1;
        }
    }
}

/// A vertex that has been taken keeps the arcs that it had then, but its neighbours forget them.
pub(super) struct Shortcuts {
    pub outgoing: Lists,
    pub incoming: Lists,
    /// By arc: the original ones, then the shortcuts.
    costs: Vec<i64>,
    pub width: usize,
    /// The two arcs of each shortcut.
    pub halves: Vec<[u32; 2]>,
}

impl Shortcuts {
    pub fn new(problem: &Problem<'_>, columns: &[&[i64]]) -> Result<Self> {
        let (network, arcs, width) = (problem.network, problem.graph.arc_count() as usize, columns.len());
        let mut costs = fallible::with_capacity(2 * arcs * width)?;
        (0..arcs).for_each(|arc| costs.extend(columns.iter().map(|column| column[arc])));
        let (outgoing, incoming) =
            (Lists::new(&network.outgoing, network.span())?, Lists::new(&network.incoming, network.span())?);
        Ok(Self { outgoing, incoming, costs, width, halves: Vec::new() })
    }

    #[inline]
    pub fn cost(&self, arc: u32) -> &[i64] {
        &self.costs[arc as usize * self.width..][..self.width]
    }

    #[inline]
    pub fn is_free(&self, arc: u32) -> bool {
        self.cost(arc).iter().all(|&cost| cost == 0)
    }

    #[inline]
    fn joined(&self, first: u32, second: u32) -> [i64; MOST_SUMS] {
        let mut sum = [0; MOST_SUMS];
        for (sum, (first, second)) in sum.iter_mut().zip(self.cost(first).iter().zip(self.cost(second))) {
            *sum = first.saturating_add(*second);
        }
        sum
    }

    /// Whether two arcs that avoid a vertex cost no more. Neither may be free, so both are cheaper than the whole,
    /// and arcs that are dropped for such detours never rely on each other in a circle.
    #[inline]
    fn has_witness(&self, (firsts, filter): (&[Neighbour], u64), head: u32, avoided: u32, cost: &[i64]) -> bool {
        let seconds = self.incoming.searched(head);
        let likely = seconds.iter().rev().fold(0, |likely, second| 2 * likely + (filter >> (second.vertex % 64) & 1));
        ones(likely).map(|at| seconds[at]).filter(|second| second.vertex != avoided).any(|second| {
            firsts.iter().filter(|first| first.vertex == second.vertex).any(|first| {
                let lanes = self.cost(first.arc).iter().zip(self.cost(second.arc)).zip(cost);
                lanes.fold(true, |fits, ((first, second), whole)| fits & (*first <= whole - second))
                    && !(self.is_free(first.arc) || self.is_free(second.arc))
            })
        })
    }

    /// Lists the pairs of arcs through a vertex for which no other way is known; `false` if there are over `most`.
    pub fn list_needed(&self, vertex: u32, most: usize, needed: &mut Vec<[Neighbour; 2]>) -> bool {
        needed.clear();
        for &first in self.incoming.at(vertex) {
            let others = self.outgoing.searched(first.vertex);
            let filter = filter(others.iter().filter(|other| other.vertex != vertex));
            for &second in self.outgoing.at(vertex).iter().filter(|second| second.vertex != first.vertex) {
                let cost = &self.joined(first.arc, second.arc)[..self.width];
                let is_matched = |other: &Neighbour| other.vertex == second.vertex && leq(self.cost(other.arc), cost);
                if (filter >> (second.vertex % 64) & 1 == 1 && others.iter().any(is_matched))
                    || self.has_witness((others, filter), second.vertex, vertex, cost)
                {
                    continue;
                }
                if needed.len() == most {
                    return false;
                }
                needed.push([first, second]);
            }
        }
        true
    }

    /// Takes a vertex out. After an error the graph is of no more use.
    pub fn contract(&mut self, vertex: u32, needed: &[[Neighbour; 2]]) -> Result<()> {
        self.incoming.at(vertex).iter().for_each(|neighbour| self.outgoing.remove(neighbour.vertex, neighbour.arc));
        self.outgoing.at(vertex).iter().for_each(|neighbour| self.incoming.remove(neighbour.vertex, neighbour.arc));
        'pairs: for &[first, second] in needed {
            let (tail, head, cost) = (first.vertex, second.vertex, &self.joined(first.arc, second.arc)[..self.width]);
            for at in (0..self.outgoing.searched(tail).len()).rev() {
                let rival = self.outgoing.at(tail)[at];
                if rival.vertex == head && leq(self.cost(rival.arc), cost) {
                    continue 'pairs;
                } else if rival.vertex == head && leq(cost, self.cost(rival.arc)) {
                    self.remove(tail, rival);
                }
            }
            let arc = u32::try_from(self.costs.len() / self.width + 1).map_err(|_| Error::OutOfMemory)? - 1;
            self.costs.try_reserve(self.width)?;
            self.costs.extend_from_slice(cost);
            fallible::push(&mut self.halves, [first.arc, second.arc])?;
            self.outgoing.add(tail, Neighbour { vertex: head, arc })?;
            self.incoming.add(head, Neighbour { vertex: tail, arc })?;
        }
        Ok(())
    }

    /// Drops the arcs out of a vertex that have a detour.
    pub fn drop_witnessed(&mut self, tail: u32) {
        let filter = filter(self.outgoing.searched(tail).iter());
        for at in (0..self.outgoing.searched(tail).len()).rev() {
            let firsts = self.outgoing.at(tail);
            if self.has_witness((firsts, filter), firsts[at].vertex, tail, self.cost(firsts[at].arc)) {
                self.remove(tail, firsts[at]);
            }
        }
    }

    fn remove(&mut self, tail: u32, neighbour: Neighbour) {
        self.outgoing.remove(tail, neighbour.arc);
        self.incoming.remove(neighbour.vertex, neighbour.arc);
    }
}

/// A bit for the far end of each arc, which spares most searches of their list.
#[inline]
fn filter<'s>(neighbours: impl Iterator<Item = &'s Neighbour>) -> u64 {
    neighbours.fold(0, |bits, neighbour| bits | 1 << (neighbour.vertex % 64))
}

#[inline]
fn leq(a: &[i64], b: &[i64]) -> bool {
    a.iter().zip(b).fold(true, |holds, (a, b)| holds & (a <= b))
}
