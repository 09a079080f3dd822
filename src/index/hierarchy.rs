//! A core with the vertices that were contracted on the way to it.
//!
//! Every efficient weight has a path that climbs from the source through ever later contracted vertices, crosses the
//! core, and descends to the target. So a search needs, besides the core, only the arcs that climb from its source
//! and those that descend to its target.

use std::sync::Arc;

use super::block::Reliances;
use super::carried::Carried;
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::{Flow, Meter};
use crate::collections::bit_set::BitSet;
use crate::collections::paged::Paged;
use crate::graph::Neighbour;
use crate::graph::adjacency::{Adjacency, Core, Legend, Parallel};

/// What one level has contracted. Vertices go by their ids in the instance, and arcs by their origins.
#[derive(Default)]
pub(super) struct Layer {
    /// The origin of its first shortcut.
    pub first_origin: u32,
    pub halves: Vec<[u32; 2]>,
    pub segments: Vec<i64>,
    /// The rank of its first vertex.
    pub first_rank: u32,
    /// For each vertex, where its arcs out start and where its arcs in do; and the end of the last.
    pub starts: Vec<u32>,
    pub neighbours: Vec<Neighbour>,
    pub reliances: Reliances,
}

impl Layer {
    /// The rank after that of its last vertex.
    pub fn next_rank(&self) -> u32 {
        self.first_rank + self.starts.len() as u32 / 2
    }
}

/// Marks a place as the rank of a contracted vertex.
pub(super) const CONTRACTED: u32 = 1 << 31;

pub(crate) struct Hierarchy {
    pub(super) core: Core,
    /// By the vertex's id in the instance: its number in the core, or its marked rank.
    pub(super) places: Vec<u32>,
    pub(super) layers: Vec<Arc<Layer>>,
    /// The shortcuts over arcs that have changed since. Only vertices that are back in the core list those.
    pub(super) stale: BitSet,
    /// The vertices that contraction had left, before any came back.
    pub(super) least_core: usize,
    /// If the core has been contracted further. Its legend then still has all its vertices, and all their arcs.
    pub(super) top: Option<Top>,
}

/// The arcs of a contracted core. The vertices that remain have the first numbers, and the others rise as they fall.
pub(super) struct Top {
    pub remaining: u32,
    /// Where the bundles between the vertices that remain start, then those out of and into each other vertex.
    pub starts: Vec<u32>,
    pub bundles: Vec<Parallel>,
}

impl Top {
    /// Adds the bundles that climb from some vertices, or that descend to them.
    fn add_bundles(&self, entries: &[u32], direction: Direction, found: &mut Vec<Parallel>, meter: &Meter) -> Flow<()> {
        let (mut stack, mut is_seen) = (meter.collect(entries.iter().copied())?, Paged::new(false));
        while let Some(vertex) = stack.pop() {
            let Some(index) = vertex.checked_sub(self.remaining) else { continue };
            if std::mem::replace(is_seen.entry(vertex, meter)?, true) {
                continue;
            }
            let list = 1 + 2 * index as usize + direction as usize;
            let bundles = &self.bundles[self.starts[list] as usize..self.starts[list + 1] as usize];
            meter.tick_by(1 + bundles.len() as u32 / 8)?;
            meter.append(found, bundles)?;
            meter.reserve(&mut stack, bundles.len())?;
            stack.extend(bundles.iter().map(|bundle| bundle.ends[1 - direction as usize]).filter(|&far| !is_seen.get(far)));
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Out,
    In,
}

impl Hierarchy {
    pub fn core_vertices(&self) -> usize {
        self.core.legend.vertices.len()
    }

    /// The vertices that are not contracted at all.
    pub fn remaining_vertices(&self) -> usize {
        self.top.as_ref().map_or(self.core_vertices(), |top| top.remaining as usize)
    }

    /// The origin that a further shortcut would have.
    pub(super) fn next_origin(&self) -> u32 {
        self.layers.last().map_or(0, |layer| layer.first_origin + layer.halves.len() as u32)
    }

    /// The layer of a shortcut, and its index there; `None` for an arc of the instance.
    #[inline]
    pub(super) fn shortcut(&self, origin: u32) -> Option<(&Layer, usize)> {
        let layer = self.layers.iter().rev().find(|layer| layer.first_origin <= origin)?;
        Some((layer, (origin - layer.first_origin) as usize))
    }

    /// Appends the instance's arcs that an origin stands for.
    pub fn unpack(&self, mut origin: u32, arcs: &mut Vec<u32>) -> Result<()> {
        // The recursion is no deeper than there were rounds of contraction.
        while let Some((layer, index)) = self.shortcut(origin) {
            self.unpack(layer.halves[index][0], arcs)?;
            origin = layer.halves[index][1];
        }
        fallible::push(arcs, origin)
    }

    /// The arcs that a contracted vertex had when it was contracted.
    pub(super) fn arcs_of(&self, vertex: u32, direction: Direction) -> &[Neighbour] {
        let rank = self.places.get(vertex as usize).map(|place| place & !CONTRACTED);
        let found =
            rank.and_then(|rank| Some((self.layers.iter().rev().find(|layer| layer.first_rank <= rank)?, rank)));
        found.map_or(&[], |(layer, rank)| {
            let at = 2 * (rank - layer.first_rank) as usize + direction as usize;
            &layer.neighbours[layer.starts[at] as usize..layer.starts[at + 1] as usize]
        })
    }

    /// The graph that a query between two vertices searches.
    pub(super) fn between<'a>(
        &'a self,
        ends: [u32; 2],
        carried: &'a Carried<'a>,
        meter: &Meter,
    ) -> Flow<Adjacency<'a>> {
        let (mut own, mut bundles) = (Legend::default(), Vec::new());
        let mut numbers = Paged::new(u32::MAX);
        let mut number = |vertex: u32, own: &mut Legend| -> Flow<u32> {
            if let Some(&place) = self.places.get(vertex as usize).filter(|&place| place & CONTRACTED == 0) {
                return Ok(place);
            }
            let number = numbers.entry(vertex, meter)?;
            if *number == u32::MAX {
                *number = (self.core_vertices() + own.vertices.len()) as u32;
                meter.push(&mut own.vertices, vertex)?;
            }
            Ok(*number)
        };
        for (end, direction) in ends.into_iter().zip([Direction::Out, Direction::In]) {
            let (mut stack, mut is_seen, mut entries) = (vec![end], Vec::new(), Vec::new());
            while let Some(vertex) = stack.pop() {
                meter.tick()?;
                let near = number(vertex, &mut own)?;
                let Some(index) = (near as usize).checked_sub(self.core_vertices()) else {
 meter.push(&mut entries, near)?; continue };
                meter.lengthen(&mut is_seen, index + 1, false)?;
                if std::mem::replace(&mut is_seen[index], true) {
                    continue;
                }
                for neighbour in self.arcs_of(vertex, direction) {
                    let far = number(neighbour.vertex, &mut own)?;
                    let ends = if let Direction::Out = direction { [near, far] } else { [far, near] };
                    let first = (self.core.legend.origins.len() + own.origins.len()) as u32;
                    meter.push(&mut bundles, Parallel { ends, first, count: 1, extremes: 1 })?;
                    meter.push(&mut own.origins, neighbour.arc)?;
                    meter.push(&mut stack, neighbour.vertex)?;
                }
            }
            self.top.as_ref().map_or(Ok(()), |top| top.add_bundles(&entries, direction, &mut bundles, meter))?;
        }
        let ends = [number(ends[0], &mut own)?, number(ends[1], &mut own)?];
        meter.charge(own.origins.len() * carried.layout.width * size_of::<i64>())?;
        own.columns = self.columns(&own.origins, carried)?;
        Adjacency::contracted((&self.core, &carried.columns), (own, bundles), ends, meter)
    }

    /// Completes a hierarchy whose core has no columns yet.
    pub(super) fn with_columns(mut self, carried: &Carried<'_>) -> Result<Self> {
        self.core.legend.columns = self.columns(&self.core.legend.origins, carried)?;
        Ok(self)
    }

    /// By word: that of each of these arcs.
    fn columns(&self, origins: &[u32], carried: &Carried<'_>) -> Result<Vec<Vec<i64>>> {
        let mut columns = carried.empty_columns(origins.len())?;
        for &origin in origins {
            self.segment(origin, carried).zip(&mut columns).for_each(|(word, column)| column.push(word));
        }
        Ok(columns)
    }

    /// The words of an arc or a shortcut.
    #[inline]
    pub(super) fn segment<'a>(&'a self, origin: u32, carried: &'a Carried<'_>) -> impl Iterator<Item = i64> {
        let width = carried.layout.width;
        let shortcut = self.shortcut(origin).map(|(layer, index)| &layer.segments[index * width..][..width]);
        (0..width).map(move |word| shortcut.map_or_else(|| carried.columns[word][origin as usize], |words| words[word]))
    }
}
