//! A reverse search that runs only as far as its distances are asked for.
//!
//! Dijkstra's algorithm makes distances final in rising order, so it can pause at any radius and go on later. A
//! short query then pays for a small ball around its target, not for the graph.

use std::rc::Rc;

use super::sweeps::{self, sweep};
use crate::base::intrinsics::ones;
use crate::base::meter::{Flow, Meter};
use crate::collections::bucket_queue::BucketQueue;
use crate::collections::paged::Paged;
use crate::graph::adjacency::{Adjacency, Column};
use crate::graph::lists::Lists;
use crate::graph::{Direction, Neighbour};

/// What an arc does to a distance.
pub(crate) enum Cost<'a> {
    /// Adds its value, read as unsigned: a negative one is very long.
    Add(Column<'a>),
    /// Adds a weighted sum of such values.
    Weighted(Rc<[(u64, Column<'a>)]>),
    /// Raises it to its value.
    Greatest(Column<'a>),
}

#[derive(Clone, Copy)]
struct Reach {
    distance: u64,
    vertex: u32,
}

impl Reach {
    #[inline(always)]
    fn rank(&self) -> u64 {
        self.distance
    }
}

const FAR: u64 = u64::MAX;
const NO_ARC: u32 = u32::MAX;

pub(crate) struct Dijkstra<'a> {
    incoming: Lists<'a>,
    cost: Cost<'a>,
    distances: Paged<u64>,
    /// The next arc towards the seed, if paths are wanted.
    onward: Option<Paged<Neighbour>>,
    queue: BucketQueue<Reach>,
    /// Every distance up to this is final.
    radius: u64,
    meter: &'a Meter,
}

impl<'a> Dijkstra<'a> {
    pub fn new(incoming: Lists<'a>, cost: Cost<'a>, meter: &'a Meter) -> Self {
        let (distances, queue) = (Paged::new(FAR), BucketQueue::new());
        Self { incoming, cost, distances, onward: None, queue, radius: 0, meter }
    }

    /// Over a single column. On a full hierarchy that is so quick that all distances are found at once.
    pub fn to_target(graph: &'a Adjacency<'a>, cost: Cost<'a>, meter: &'a Meter) -> Flow<Self> {
        debug_assert!(!matches!(cost, Cost::Weighted(_)), "the ideals of bundles understate a weighted sum");
        let Some(target) = graph.target.filter(|_| sweeps::apply_to(graph)) else {
            return Self::new(graph.bundles(Direction::In, meter)?, cost, meter).seeded(graph);
        };
        let mut search = Self { radius: FAR, ..Self::new(Lists::new(&graph.shared_bundles().incoming), cost, meter) };
        let distances = &mut search.distances;
        *distances.entry(target, meter)? = 0;
        match search.cost {
            Cost::Add(values) => {
                sweep(graph, distances, |rest, arc| rest.saturating_add(values.get(arc) as u64), meter)?
            }
            Cost::Greatest(values) => sweep(graph, distances, |rest, arc| rest.max(values.get(arc) as u64), meter)?,
            Cost::Weighted(_) => {}
        }
        Ok(search)
    }

    /// A search over the real arcs that records its paths.
    pub fn with_paths(graph: &'a Adjacency<'a>, cost: Cost<'a>, meter: &'a Meter) -> Flow<Self> {
        let onward = Some(Paged::new(Neighbour { vertex: 0, arc: NO_ARC }));
        Self { onward, ..Self::new(graph.arcs(Direction::In, meter)?, cost, meter) }.seeded(graph)
    }

    fn seeded(mut self, graph: &Adjacency<'_>) -> Flow<Self> {
        graph.target.map_or(Ok(()), |target| self.seed(target, 0)).map(|()| self)
    }

    pub fn seed(&mut self, vertex: u32, distance: u64) -> Flow<()> {
        self.relax(Neighbour { vertex, arc: NO_ARC }, vertex, distance)
    }

    #[inline]
    pub fn distance(&mut self, vertex: u32) -> Flow<Option<u64>> {
        if self.distances.get(vertex) > self.radius {
            self.reach(vertex)?;
        }
        Ok(Some(self.distances.get(vertex)).filter(|&distance| distance != FAR))
    }

    /// Searches on until the vertex's distance is final.
    fn reach(&mut self, vertex: u32) -> Flow<()> {
        while self.distances.get(vertex) > self.radius {
            self.meter.tick()?;
            if !self.queue.has_next(Reach::rank, self.meter)? {
                self.radius = FAR;
                break;
            }
            let Reach { distance, vertex } = self.queue.take();
            self.radius = distance;
            if !self.incoming.has_overlay()
                && let (Some(next), Cost::Add(values)) = (self.queue.peek(), &self.cost)
                && let [first, .., last] = self.incoming.shared_at(next.vertex)
            {
                values.prefetch(first.arc);
                values.prefetch(last.arc);
            }
            if distance == self.distances.get(vertex) {
                self.scan(vertex, distance)?;
            }
        }
        Ok(())
    }

    /// The arcs of a shortest path from a vertex whose distance is final, if paths are recorded.
    pub fn path(&self, from: u32) -> impl Iterator<Item = u32> {
        let onward = |vertex| self.onward.as_ref().map(|onward| onward.get(vertex)).filter(|next| next.arc != NO_ARC);
        std::iter::successors(onward(from), move |next| onward(next.vertex)).map(|next| next.arc)
    }

    #[inline(always)]
    fn scan(&mut self, head: u32, distance: u64) -> Flow<()> {
        match self.cost {
            Cost::Add(values) => self.scan_by(head, |arc| distance.saturating_add(values.get(arc) as u64)),
            Cost::Greatest(values) => self.scan_by(head, |arc| distance.max(values.get(arc) as u64)),
            Cost::Weighted(ref columns) => {
                let columns = columns.clone();
                self.scan_by(head, |arc| {
                    let term = |(weight, values): &(u64, Column<'_>)| weight.saturating_mul(values.get(arc) as u64);
                    columns.iter().map(term).fold(distance, u64::saturating_add)
                })
            }
        }
    }

    /// Few arcs bring their vertex nearer, and no branch in the first loop depends on which.
    #[inline(always)]
    fn scan_by(&mut self, head: u32, further: impl Fn(u32) -> u64) -> Flow<()> {
        let further = |neighbour: &Neighbour| further(neighbour.arc).min(FAR - 1);
        for neighbours in self.incoming.at(head).chunks(64) {
            let is_nearer = |neighbour: &Neighbour| further(neighbour) < self.distances.get(neighbour.vertex);
            for at in ones(neighbours.iter().rev().fold(0, |nearer, next| 2 * nearer + u64::from(is_nearer(next)))) {
                self.relax(neighbours[at], head, further(&neighbours[at]))?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn relax(&mut self, tail: Neighbour, head: u32, distance: u64) -> Flow<()> {
        let distance = distance.min(FAR - 1);
        debug_assert!(distance >= self.radius, "a final distance cannot fall");
        let known = self.distances.entry(tail.vertex, self.meter)?;
        if distance < *known {
            *known = distance;
            let first = self.incoming.prefetch(tail.vertex);
            // A core numbers its arcs in the order of these lists, so their values can be fetched at once too.
            if let (true, Cost::Add(values) | Cost::Greatest(values)) = (self.incoming.has_overlay(), &self.cost) {
                values.prefetch(first as u32);
            }
            self.queue.push(Reach { distance, vertex: tail.vertex }, Reach::rank, self.meter)?;
            if let Some(onward) = &mut self.onward {
                *onward.entry(tail.vertex, self.meter)? = Neighbour { vertex: head, arc: tail.arc };
            }
        }
        Ok(())
    }
}
