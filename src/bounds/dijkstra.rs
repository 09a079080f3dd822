//! A reverse search that runs only as far as its distances are asked for.

use std::rc::Rc;

use crate::base::intrinsics::ones;
use crate::base::meter::{Flow, Meter};
use crate::collections::bucket_queue::BucketQueue;
use crate::collections::paged::{Paged, PerVertex};
use crate::graph::{Csr, Neighbour};

/// What an arc does to a distance.
pub(crate) enum Cost<'a> {
    /// Adds its value, which is not negative.
    Add(&'a [i64]),
    /// Adds a weighted sum of such values.
    Weighted(Rc<[(u64, &'a [i64])]>),
    /// Raises it to its value.
    Greatest(&'a [i64]),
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

pub(crate) struct Dijkstra<'a> {
    csr: &'a Csr,
    /// Arcs that only this query has.
    extra: Option<&'a PerVertex<Vec<Neighbour>>>,
    cost: Cost<'a>,
    distances: Paged<u64>,
    /// The next arc towards the seed, if paths are wanted.
    onward: Option<Paged<u32>>,
    queue: BucketQueue<Reach>,
    /// Every distance up to this is final.
    radius: u64,
    meter: &'a Meter,
}

impl<'a> Dijkstra<'a> {
    pub fn new(csr: &'a Csr, cost: Cost<'a>, meter: &'a Meter) -> Self {
        let (distances, queue) = (Paged::new(FAR), BucketQueue::new());
        Self { csr, extra: None, cost, distances, onward: None, queue, radius: 0, meter }
    }

    pub fn with_extra_arcs(self, extra: &'a PerVertex<Vec<Neighbour>>) -> Self {
        Self { extra: Some(extra), ..self }
    }

    pub fn with_paths(self) -> Self {
        Self { onward: Some(Paged::new(u32::MAX)), ..self }
    }

    pub fn seed(&mut self, vertex: u32, distance: u64) -> Flow<()> {
        self.relax(Neighbour { vertex, arc: u32::MAX }, distance)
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
            if distance == self.distances.get(vertex) {
                self.scan(self.csr.at(vertex), distance)?;
                if let Some(extra) = self.extra.and_then(|extra| extra.get(vertex)) {
                    self.scan(extra, distance)?;
                }
            }
        }
        Ok(())
    }

    /// The arcs of a shortest path from a vertex whose distance is final, if paths are recorded.
    pub fn path(&self, from: u32, heads: &'a [u32]) -> impl Iterator<Item = u32> {
        let onward = |vertex| self.onward.as_ref().map(|onward| onward.get(vertex)).filter(|&arc| arc != u32::MAX);
        std::iter::successors(onward(from), move |&arc| onward(heads[arc as usize]))
    }

    #[inline(always)]
    fn scan(&mut self, neighbours: &[Neighbour], distance: u64) -> Flow<()> {
        match self.cost {
            Cost::Add(values) => self.scan_by(neighbours, |arc| distance.saturating_add(values[arc] as u64)),
            Cost::Greatest(values) => self.scan_by(neighbours, |arc| distance.max(values[arc] as u64)),
            Cost::Weighted(ref columns) => {
                let columns = columns.clone();
                self.scan_by(neighbours, |arc| {
                    let criterion = |(weight, values): &(u64, &[i64])| weight.saturating_mul(values[arc] as u64);
                    columns.iter().map(criterion).fold(distance, u64::saturating_add)
                })
            }
        }
    }

    /// Few arcs bring their vertex nearer, and no branch in the first loop depends on which.
    #[inline(always)]
    fn scan_by(&mut self, neighbours: &[Neighbour], further: impl Fn(usize) -> u64) -> Flow<()> {
        let further = |neighbour: &Neighbour| further(neighbour.arc as usize).min(FAR - 1);
        for neighbours in neighbours.chunks(64) {
            let is_nearer = |neighbour: &Neighbour| further(neighbour) < self.distances.get(neighbour.vertex);
            for at in
                ones(neighbours.iter().rev().fold(0, |nearer, neighbour| 2 * nearer + u64::from(is_nearer(neighbour))))
            {
                self.relax(neighbours[at], further(&neighbours[at]))?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn relax(&mut self, neighbour: Neighbour, distance: u64) -> Flow<()> {
        let distance = distance.min(FAR - 1);
        let known = self.distances.entry(neighbour.vertex, self.meter)?;
        if distance < *known {
            *known = distance;
            self.queue.push(Reach { distance, vertex: neighbour.vertex }, Reach::rank, self.meter)?;
            if let Some(onward) = &mut self.onward {
                *onward.entry(neighbour.vertex, self.meter)? = neighbour.arc;
            }
        }
        Ok(())
    }
}
