//! A reverse search that runs only as far as its distances are asked for.
//!
//! Dijkstra's algorithm makes distances final in rising order, so it can pause at any radius and go on later. A
//! short query then pays for a small ball around its target, not for the graph.

use std::rc::Rc;

use crate::base::intrinsics::ones;
use crate::base::meter::{Flow, Meter};
use crate::collections::bucket_queue::BucketQueue;
use crate::collections::paged::Paged;
use crate::graph::Neighbour;
use crate::graph::adjacency::{Adjacency, Column, Lists};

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

    pub fn to_target(graph: &'a Adjacency<'a>, cost: Cost<'a>, meter: &'a Meter) -> Flow<Self> {
        let incoming = if let Cost::Weighted(_) = cost { graph.incoming(meter)? } else { graph.extreme_incoming() };
        let mut search = Self::new(incoming, cost, meter);
        graph.target.map_or(Ok(()), |target| search.seed(target, 0)).map(|()| search)
    }

    pub fn with_paths(self) -> Self {
        Self { onward: Some(Paged::new(Neighbour { vertex: 0, arc: NO_ARC })), ..self }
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
