//! A core with the vertices that were contracted on the way to it.

use std::sync::Arc;

use super::block::Reliances;
use super::carried::Carried;
use crate::base::error::Result;
use crate::base::fallible;
use crate::collections::bit_set::BitSet;
use crate::graph::core::Core;
use crate::graph::{Direction, Neighbour};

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
}

impl Hierarchy {
    pub fn core_vertices(&self) -> usize {
        self.core.legend.vertices.len()
    }

    /// The vertices that are not contracted at all.
    pub fn remaining_vertices(&self) -> usize {
        self.core.bundles.as_ref().map_or(self.core_vertices(), |bundles| bundles.remaining as usize)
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

    /// Completes a hierarchy whose core has no columns yet.
    pub(super) fn with_columns(mut self, carried: &Carried<'_>) -> Result<Self> {
        self.core.legend.columns = self.columns(&self.core.legend.origins, carried)?;
        Ok(self)
    }

    /// By word: that of each of these arcs.
    pub(super) fn columns(&self, origins: &[u32], carried: &Carried<'_>) -> Result<Vec<Vec<i64>>> {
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
