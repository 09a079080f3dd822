//! The arcs at each vertex, where a query adds some to those that all share.
//!
//! A vertex that gains arcs gets a new list in an overlay, so a search always reads one slice for each vertex.

use std::ops::Range;

use super::{Csr, Neighbour};
use crate::base::intrinsics::prefetch;
use crate::base::meter::{Flow, Meter, Stop};
use crate::collections::paged::Paged;

pub(super) struct Overlay {
    ranges: Paged<[u32; 2]>,
    neighbours: Vec<Neighbour>,
}

impl Overlay {
    /// Each of `arcs` has the vertex that lists it.
    pub fn new(shared: &Csr, arcs: impl Iterator<Item = (u32, Neighbour)> + Clone, meter: &Meter) -> Flow<Self> {
        let (mut ranges, mut vertices) = (Paged::new([0_u32; 2]), Vec::new());
        arcs.clone().try_for_each(|(vertex, _)| {
            let count = &mut ranges.entry(vertex, meter)?[1];
            *count += 1;
            if *count == 1 { meter.push(&mut vertices, vertex) } else { Ok(()) }
        })?;
        let length = vertices.iter().map(|&vertex| shared.at(vertex).len() + ranges.get(vertex)[1] as usize).sum();
        u32::try_from(length).map_err(|_| Stop::OutOfMemory)?;
        let (mut neighbours, mut start) = (meter.filled(Neighbour::default(), length)?, 0);
        for vertex in vertices {
            let (own, shared) = (ranges.get(vertex)[1], shared.at(vertex));
            neighbours[start as usize..][..shared.len()].copy_from_slice(shared);
            ranges.update(vertex, [start, start + shared.len() as u32]);
            start += shared.len() as u32 + own;
        }
        arcs.for_each(|(vertex, neighbour)| {
            let end = &mut ranges.written(vertex)[1];
            neighbours[*end as usize] = neighbour;
            *end += 1;
        });
        Ok(Self { ranges, neighbours })
    }
}

/// The arcs at each vertex, in one direction.
#[derive(Clone, Copy)]
pub(crate) struct Lists<'a> {
    shared: &'a Csr,
    overlay: Option<&'a Overlay>,
}

impl<'a> Lists<'a> {
    pub fn new(shared: &'a Csr) -> Self {
        Self { shared, overlay: None }
    }

    pub(super) fn with_overlay(shared: &'a Csr, overlay: &'a Overlay) -> Self {
        Self { shared, overlay: Some(overlay) }
    }

    /// The positions of the vertex's arcs.
    #[inline(always)]
    pub fn range(&self, vertex: u32) -> Range<usize> {
        let past_shared = |position: u32| self.shared.neighbours().len() + position as usize;
        match self.overlay.map(|overlay| overlay.ranges.get(vertex)) {
            Some([start, end]) if end != 0 => past_shared(start)..past_shared(end),
            _ => self.shared.range(vertex),
        }
    }

    /// The arcs at some positions of one vertex.
    #[inline(always)]
    pub fn get(&self, positions: Range<usize>) -> &'a [Neighbour] {
        let shared = self.shared.neighbours();
        match self.overlay {
            Some(own) if positions.end > shared.len() => {
                &own.neighbours[positions.start - shared.len()..positions.end - shared.len()]
            }
            _ => &shared[positions],
        }
    }

    /// Says that the vertex's arcs will soon be read, and returns the position of the first that all queries share.
    #[inline(always)]
    pub fn prefetch(&self, vertex: u32) -> usize {
        let first = self.shared.range(vertex).start;
        prefetch(self.shared.neighbours(), first);
        first
    }

    /// Whether these are the lists of a contracted graph.
    #[inline(always)]
    pub fn has_overlay(&self) -> bool {
        self.overlay.is_some()
    }

    /// The vertex's arcs that all queries share.
    #[inline(always)]
    pub fn shared_at(&self, vertex: u32) -> &'a [Neighbour] {
        self.shared.at(vertex)
    }

    #[inline(always)]
    pub fn at(&self, vertex: u32) -> &'a [Neighbour] {
        self.get(self.range(vertex))
    }
}
