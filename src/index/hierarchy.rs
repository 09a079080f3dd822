//! A core with the vertices that were contracted on the way to it.
//!
//! Every efficient weight has a path that climbs from the source through ever later contracted vertices, crosses the
//! core, and descends to the target. So a search needs, besides the core, only the arcs that climb from its source
//! and those that descend to its target.

use std::sync::Arc;

use super::block::Reliances;
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::{Flow, Meter};
use crate::bounds::distances::Steps;
use crate::collections::bit_set::BitSet;
use crate::collections::paged::Paged;
use crate::graph::adjacency::{Adjacency, Core, Legend};
use crate::graph::{Neighbour, Step};
use crate::weight::problem::Problem;
use crate::weight::segment::SegmentLayout;

/// The instance's columns that contraction carries from arcs to shortcuts: one for each word of a segment.
pub(super) struct Carried<'a> {
    pub layout: SegmentLayout,
    pub columns: Vec<&'a [i64]>,
}

impl<'a> Carried<'a> {
    pub fn new(problem: &Problem<'a>, has_host: bool) -> Flow<Self> {
        let (mut layout, mut columns) = (SegmentLayout::new(!has_host), Vec::new());
        for (index, criterion) in problem.criteria.iter().enumerate() {
            let concat = criterion.concat(problem.graph)?;
            layout.add(concat);
            columns.extend(concat.best.iter().chain(&concat.worst).map(|words| &words[..]));
            let is_new = |steps: &Steps<'_>| !concat.best.iter().any(|words| std::ptr::eq(&words[..], steps.column));
            if let Some(steps) = Steps::of(problem, index)?.filter(is_new) {
                layout.add_tally();
                columns.push(steps.column);
            }
        }
        debug_assert_eq!(layout.width, columns.len());
        Ok(Self { layout, columns })
    }
}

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

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Out,
    In,
}

impl Hierarchy {
    pub fn core_vertices(&self) -> usize {
        self.core.legend.vertices.len()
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
        let (mut own, mut steps) = (Legend::default(), Vec::new());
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
            let (mut stack, mut is_seen) = (vec![end], Vec::new());
            while let Some(vertex) = stack.pop() {
                meter.tick()?;
                let near = number(vertex, &mut own)?;
                let Some(index) = (near as usize).checked_sub(self.core_vertices()) else { continue };
                meter.lengthen(&mut is_seen, index + 1, false)?;
                if std::mem::replace(&mut is_seen[index], true) {
                    continue;
                }
                for neighbour in self.arcs_of(vertex, direction) {
                    let far = number(neighbour.vertex, &mut own)?;
                    let [tail, head] = if let Direction::Out = direction { [near, far] } else { [far, near] };
                    let arc = (self.core.legend.origins.len() + own.origins.len()) as u32;
                    meter.push(&mut steps, Step { tail, head, arc })?;
                    meter.push(&mut own.origins, neighbour.arc)?;
                    meter.push(&mut stack, neighbour.vertex)?;
                }
            }
        }
        let ends = [number(ends[0], &mut own)?, number(ends[1], &mut own)?];
        meter.charge(own.origins.len() * carried.layout.width * size_of::<i64>())?;
        own.columns = self.columns(&own.origins, carried)?;
        Adjacency::contracted((&self.core, &carried.columns), (own, &steps), ends, meter)
    }

    /// Completes a hierarchy whose core has no columns yet.
    pub(super) fn with_columns(mut self, carried: &Carried<'_>) -> Result<Self> {
        self.core.legend.columns = self.columns(&self.core.legend.origins, carried)?;
        Ok(self)
    }

    /// By word: that of each of these arcs.
    fn columns(&self, origins: &[u32], carried: &Carried<'_>) -> Result<Vec<Vec<i64>>> {
        let width = carried.layout.width;
        let mut columns = (0..width).map(|_| fallible::with_capacity(origins.len())).collect::<Result<Vec<_>>>()?;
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
