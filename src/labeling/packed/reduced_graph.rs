//! The part of the graph that a query meets, copied as it does so: vertices numbered in that order, and arcs with
//! their costs reduced by the bounds. The search then reads nothing else.

use std::ops::Range;

use super::hierarchy::View;
use super::labeling::SumLane;
use crate::base::intrinsics::prefetch;
use crate::base::meter::{Flow, Meter};
use crate::bounds::dijkstra::{Cost, Dijkstra};
use crate::collections::paged::Slots;

/// A graph with the distances to its target, by criterion.
pub(super) struct Terrain<'a> {
    pub view: &'a View<'a>,
    searches: Vec<Dijkstra<'a>>,
    meter: &'a Meter,
}

impl<'a> Terrain<'a> {
    pub fn new(view: &'a View<'a>, meter: &'a Meter) -> Flow<Self> {
        let mut searches = Vec::new();
        for (column, target) in view.columns.iter().zip(view.target.into_iter().cycle()) {
            let mut search =
                Dijkstra::new(&view.network.incoming, Cost::Add(column), meter).with_extra_arcs(&view.extra_incoming);
            search.seed(target, 0)?;
            meter.push(&mut searches, search)?;
        }
        Ok(Self { view, searches, meter })
    }

    /// Writes the vertex's distances; `false` if it cannot reach the target. Without a target it writes nothing.
    #[inline]
    pub fn bounds(&mut self, vertex: u32, bounds: &mut [u64]) -> Flow<bool> {
        for (bound, search) in bounds.iter_mut().zip(&mut self.searches) {
            let Some(distance) = search.distance(vertex)? else { return Ok(false) };
            *bound = distance;
        }
        Ok(true)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Arc<L, const D: usize> {
    /// At most `L::HALF`, which stands for anything larger too.
    pub cost: [L; D],
    pub head: u32,
    pub id: u32,
}

impl<L: SumLane, const D: usize> Arc<L, D> {
    #[inline(always)]
    pub fn after(&self, weight: &[L; D]) -> [L; D] {
        std::array::from_fn(|lane| weight[lane] + self.cost[lane])
    }
}

const UNOPENED: [u32; 2] = [u32::MAX; 2];

pub(super) struct ReducedCostGraph<'t, 'a, L, const D: usize> {
    terrain: &'t mut Terrain<'a>,
    criteria: &'t [usize],
    slots: Slots,
    /// By slot: the vertex with its bounds, and where its arcs are.
    vertices: Vec<(u32, [u64; D])>,
    ranges: Vec<[u32; 2]>,
    pub arcs: Vec<Arc<L, D>>,
    pub source: u32,
}

impl<'t, 'a, L: SumLane, const D: usize> ReducedCostGraph<'t, 'a, L, D> {
    /// The target, which the source must reach, gets slot 0.
    pub fn new(terrain: &'t mut Terrain<'a>, criteria: &'t [usize]) -> Flow<Self> {
        let (source, target) = (terrain.view.source, terrain.view.target);
        let mut graph = Self {
            terrain,
            criteria,
            slots: Slots::new(),
            vertices: Vec::new(),
            ranges: Vec::new(),
            arcs: Vec::new(),
            source: 0,
        };
        if let Some(target) = target {
            graph.slot(target)?;
            graph.ranges[0] = [0, 0];
        }
        graph.source = graph.slot(source)?.unwrap_or(0);
        Ok(graph)
    }

    pub fn has_target(&self) -> bool {
        self.terrain.view.target.is_some()
    }

    /// The number of vertices met so far.
    #[inline]
    pub fn len(&self) -> usize {
        self.ranges.len()
    }

    #[inline]
    pub fn arcs_of(&mut self, slot: u32) -> Flow<Range<usize>> {
        if self.ranges[slot as usize][0] == UNOPENED[0] {
            self.open(slot as usize)?;
        }
        let [start, end] = self.ranges[slot as usize];
        Ok(start as usize..end as usize)
    }

    #[inline(always)]
    pub fn prefetch_arcs(&self, slot: u32) {
        let start = self.ranges[slot as usize][0] as usize;
        prefetch(&self.arcs, start);
        prefetch(&self.arcs, start + 64 / size_of::<Arc<L, D>>());
    }

    /// `None` if the vertex cannot reach the target.
    fn slot(&mut self, vertex: u32) -> Flow<Option<u32>> {
        if self.slots.get(vertex) >= self.vertices.len() {
            let (mut bounds, meter) = ([0; D], self.terrain.meter);
            if !self.terrain.bounds(vertex, &mut bounds)? {
                return Ok(None);
            }
            meter.push(&mut self.vertices, (vertex, bounds))?;
            meter.push(&mut self.ranges, UNOPENED)?;
            self.slots.assign(vertex, meter)?;
        }
        Ok(Some(self.slots.get(vertex) as u32))
    }

    #[inline(never)]
    fn open(&mut self, slot: usize) -> Flow<()> {
        let (view, (vertex, bounds), start) = (self.terrain.view, self.vertices[slot], self.arcs.len());
        for neighbour in
            view.network.outgoing.at(vertex).iter().chain(view.extra_outgoing.get(vertex).into_iter().flatten())
        {
            let Some(head) = self.slot(neighbour.vertex)?.filter(|&head| head as usize != slot) else { continue };
            let (mut cost, mut is_needed) = ([L::ZERO; D], true);
            for (cost, &criterion) in cost.iter_mut().zip(self.criteria) {
                let through = self.vertices[head as usize].1[criterion]
                    .saturating_add(view.columns[criterion][neighbour.arc as usize] as u64);
                // The bounds know every arc but those that climb after a descent, which no path needs.
                is_needed &= through >= bounds[criterion];
                *cost = L::truncate(through.wrapping_sub(bounds[criterion]).min(L::HALF.into()));
            }
            if is_needed {
                self.terrain.meter.push(&mut self.arcs, Arc { cost, head, id: neighbour.arc })?;
            }
        }
        self.ranges[slot] = [start as u32, self.arcs.len() as u32];
        Ok(())
    }
}
