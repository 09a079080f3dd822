//! Finds the part of a hierarchy that a query needs.
//!
//! Every efficient weight has a path that climbs from the source through ever later contracted vertices, crosses the
//! vertices that remain, and descends to the target. So a search needs, besides those, only the arcs that climb from
//! its source and those that descend to its targets.

use std::ops::Range;

use super::carried::Carried;
use super::hierarchy::{CONTRACTED, Hierarchy};
use crate::base::intrinsics::prefetch;
use crate::base::meter::{Flow, Meter};
use crate::collections::paged::Paged;
use crate::graph::adjacency::SearchSpace;
use crate::graph::{Direction, Neighbour};

/// A step of a depth-first search. A vertex is entered by its id, and left with its number and its neighbours.
enum Visit {
    Enter(u32),
    Leave(u32, Range<u32>),
}

pub(super) struct Climb<'a> {
    hierarchy: &'a Hierarchy,
    space: SearchSpace,
    /// By id in the instance, for the vertices that are not in the core.
    numbers: Paged<u32>,
    meter: &'a Meter,
}

impl<'a> Climb<'a> {
    pub fn new(hierarchy: &'a Hierarchy, meter: &'a Meter) -> Self {
        Self { hierarchy, space: SearchSpace::default(), numbers: Paged::new(u32::MAX), meter }
    }

    fn number(&mut self, vertex: u32) -> Flow<u32> {
        if let Some(&place) = self.hierarchy.places.get(vertex as usize).filter(|&place| place & CONTRACTED == 0) {
            return Ok(place);
        }
        let (number, vertices) = (self.numbers.entry(vertex, self.meter)?, &mut self.space.legend.vertices);
        if *number == u32::MAX {
            *number = (self.hierarchy.core_vertices() + vertices.len()) as u32;
            self.meter.push(vertices, vertex)?;
        }
        Ok(*number)
    }

    /// Adds all that lies above some vertices in one direction, and returns their numbers.
    pub fn from(&mut self, ends: &[u32], direction: Direction) -> Flow<Vec<u32>> {
        let (meter, hierarchy) = (self.meter, self.hierarchy);
        let mut stack = meter.collect(ends.iter().map(|&end| Visit::Enter(end)))?;
        let (mut is_seen, mut entries, mut left) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(visit) = stack.pop() {
            meter.tick()?;
            let vertex = match visit {
                Visit::Enter(vertex) => vertex,
                Visit::Leave(near, neighbours) => {
                    meter.push(&mut left, (near, neighbours))?;
                    continue;
                }
            };
            let (near, start) = (self.number(vertex)?, self.space.neighbours.len() as u32);
            let Some(index) = (near as usize).checked_sub(hierarchy.core_vertices()) else {
                meter.push(&mut entries, near)?;
                continue;
            };
            meter.lengthen(&mut is_seen, index + 1, false)?;
            if std::mem::replace(&mut is_seen[index], true) {
                continue;
            }
            let neighbours = hierarchy.arcs_of(vertex, direction);
            meter.push(&mut stack, Visit::Leave(near, start..start + neighbours.len() as u32))?;
            for far in neighbours {
                let arc = (hierarchy.core.legend.origins.len() + self.space.legend.origins.len()) as u32;
                let numbered = Neighbour { vertex: self.number(far.vertex)?, arc };
                meter.push(&mut self.space.neighbours, numbered)?;
                meter.push(&mut self.space.legend.origins, far.arc)?;
                meter.push(&mut stack, Visit::Enter(far.vertex))?;
            }
        }
        // Ranks do not tell which of two vertices is the higher, but each is left after all that are above it.
        left.reverse();
        self.space.lower[direction as usize] = left;
        self.space.upper[direction as usize] = self.through_core(&entries, direction)?;
        ends.iter()
            .try_fold(Vec::new(), |mut numbers, &end| meter.push(&mut numbers, self.number(end)?).map(|()| numbers))
    }

    /// The contracted vertices of the core above some of them, from the lowest up.
    fn through_core(&self, entries: &[u32], direction: Direction) -> Flow<Vec<u32>> {
        let (Some(bundles), mut found) = (&self.hierarchy.core.bundles, Vec::new()) else { return Ok(Vec::new()) };
        let mut is_reached = self.meter.filled(0_u64, self.hierarchy.core_vertices().div_ceil(64))?;
        entries.iter().for_each(|&vertex| is_reached[vertex as usize / 64] |= 1 << (vertex % 64));
        // An arc leads to a lower number, so it marks a bit that is still to come.
        for word in (0..is_reached.len()).rev() {
            while let Some(bit) = is_reached[word].checked_ilog2() {
                is_reached[word] ^= 1 << bit;
                let vertex = 64 * word as u32 + bit;
                if vertex < bundles.remaining {
                    return Ok(found);
                }
                let above = bundles.lists.at(2 * vertex + direction as u32);
                for column in &self.hierarchy.core.legend.columns {
                    above.iter().step_by(8).for_each(|far| prefetch(column, far.arc as usize));
                }
                above.iter().for_each(|far| is_reached[far.vertex as usize / 64] |= 1 << (far.vertex % 64));
                self.meter.tick()?;
                self.meter.push(&mut found, vertex)?;
            }
        }
        Ok(found)
    }

    pub fn finish(mut self, carried: &Carried<'_>) -> Flow<SearchSpace> {
        let legend = &mut self.space.legend;
        self.meter.charge(legend.origins.len() * carried.layout.width * size_of::<i64>())?;
        legend.columns = self.hierarchy.columns(&legend.origins, carried)?;
        Ok(self.space)
    }
}
