//! One level of contraction: its blocks are contracted apart, and then merged into the next hierarchy.
//!
//! A vertex with an arc to or from another block is pinned. So each block keeps the fronts between its remaining
//! vertices by itself, whatever the other blocks do.

use std::sync::Arc;

use super::block::{Block, Reliances};
use super::carried::Carried;
use super::contraction::{Stage, contract};
use super::hierarchy::{CONTRACTED, Hierarchy, Layer};
use super::lists::End;
use super::partition::Partition;
use crate::base::error::{Error, Result};
use crate::base::fallible::{self, push};
use crate::base::meter::{Flow, Meter};
use crate::collections::bit_set::BitSet;
use crate::graph::core::{Core, Legend};
use crate::graph::{Csr, Neighbour, Network, Step};
use crate::weight::problem::Problem;

/// The graph that a level contracts: the instance's own, or the core of the level below.
pub(super) struct Level<'a> {
    below: Option<&'a Hierarchy>,
    carried: &'a Carried<'a>,
    network: &'a Network,
    columns: Vec<&'a [i64]>,
    /// The origin that the first new shortcut will have.
    first_origin: u32,
}

/// A block after contraction. Arcs go by their origins; those of its shortcuts count on from the level's first, as
/// if no other block had any.
#[derive(Default)]
pub(super) struct ContractedBlock {
    layer: Layer,
    /// The instance's ids of the vertices of the layer.
    contracted: Vec<u32>,
    /// The positions in the partition of the vertices that remain, and their arcs out, between such positions.
    remaining: Vec<u32>,
    arcs: Vec<Step>,
}

impl<'a> Level<'a> {
    pub fn new(problem: &Problem<'a>, carried: &'a Carried<'a>, below: Option<&'a Hierarchy>) -> Self {
        let Some(hierarchy @ Hierarchy { core, .. }) = below else {
            let (network, columns) = (problem.network, carried.columns.clone());
            return Self { below, carried, network, columns, first_origin: problem.graph.arc_count() };
        };
        let first_origin = hierarchy.next_origin();
        let columns = core.legend.columns.iter().map(Vec::as_slice).collect();
        Self { below, carried, network: &core.network, columns, first_origin }
    }

    pub fn vertex_count(&self) -> usize {
        self.below.map_or(self.network.span(), Hierarchy::core_vertices)
    }

    pub fn partition(&self, meter: &Meter) -> Flow<Partition> {
        Partition::new(self.network, self.vertex_count(), meter)
    }

    fn original(&self, vertex: u32) -> u32 {
        self.below.map_or(vertex, |below| below.core.legend.vertices[vertex as usize])
    }

    fn origin(&self, arc: u32) -> u32 {
        self.below.map_or(arc, |below| below.core.legend.origins[arc as usize])
    }

    pub fn contract(
        &self,
        partition: &Partition,
        index: usize,
        stages: &[Stage],
        meter: &Meter,
    ) -> Flow<ContractedBlock> {
        let (positions, layout) = (partition.block(index), &self.carried.layout);
        let (first, vertices) = (positions.start as u32, &partition.vertices[positions]);
        let local = |vertex: u32| partition.positions[vertex as usize].wrapping_sub(first);
        let is_outside = |neighbour: &Neighbour| local(neighbour.vertex) as usize >= vertices.len();
        let (mut done, mut is_pinned) = (ContractedBlock::default(), fallible::filled(false, vertices.len())?);
        let (mut arcs, mut origins, mut segments) = (Vec::new(), Vec::new(), Vec::new());
        for (tail, &vertex) in (0..).zip(vertices) {
            meter.tick()?;
            is_pinned[tail as usize] = self.network.incoming.at(vertex).iter().any(is_outside);
            for neighbour in self.network.outgoing.at(vertex) {
                let (head, start) = (local(neighbour.vertex), segments.len());
                segments.try_reserve(layout.width).map_err(Error::from)?;
                segments.extend(self.columns.iter().map(|column| column[neighbour.arc as usize]));
                if head != tail && !is_outside(neighbour) {
                    push(&mut arcs, Step { tail, head, arc: origins.len() as u32 })?;
                    push(&mut origins, self.origin(neighbour.arc))?;
                    continue;
                }
                if head != tail || !layout.never_improves(&segments[start..]) {
                    is_pinned[tail as usize] = true;
                    let arc = self.origin(neighbour.arc);
                    push(&mut done.arcs, Step { tail: first + tail, head: first.wrapping_add(head), arc })?;
                }
                segments.truncate(start);
            }
        }
        let mut block = Block::new(vertices.len(), &arcs, segments, layout)?;
        let is_contracted = contract(&mut block, &is_pinned, stages, meter)?;
        let given = origins.len() as u32;
        self.first_origin.checked_add(block.halves.len() as u32).ok_or(Error::OutOfMemory)?;
        let origin = |arc: u32| origins.get(arc as usize).copied().unwrap_or_else(|| self.first_origin + (arc - given));
        for (tail, &vertex) in (0..).zip(vertices) {
            if !is_contracted[tail as usize] {
                push(&mut done.remaining, first + tail)?;
                let step = |head: &End| Step { tail: first + tail, head: first + head.vertex, arc: origin(head.arc) };
                block.outgoing.at(tail).iter().try_for_each(|head| push(&mut done.arcs, step(head)))?;
                continue;
            }
            push(&mut done.contracted, self.original(vertex))?;
            for lists in [&block.outgoing, &block.incoming] {
                push(&mut done.layer.starts, done.layer.neighbours.len() as u32)?;
                for end in lists.at(tail) {
                    let vertex = self.original(vertices[end.vertex as usize]);
                    push(&mut done.layer.neighbours, Neighbour { vertex, arc: origin(end.arc) })?;
                }
            }
        }
        let mut reliances = std::mem::take(&mut block.reliances);
        let original = |vertex: u32| self.original(vertices[vertex as usize]);
        reliances.of_vertices.iter_mut().for_each(|pair| *pair = [origin(pair[0]), original(pair[1])]);
        reliances.of_arcs.iter_mut().for_each(|pair| *pair = pair.map(origin));
        done.layer.reliances = reliances;
        done.layer.halves = fallible::collect(block.halves.iter().map(|halves| halves.map(origin)))?;
        done.layer.segments = fallible::copied(&block.segments[given as usize * layout.width..])?;
        Ok(done)
    }

    pub fn merge(&self, partition: &Partition, blocks: &[ContractedBlock], meter: &Meter) -> Flow<Hierarchy> {
        let mut places = match self.below {
            Some(below) => fallible::copied(&below.places)?,
            None => fallible::filled(0, self.vertex_count())?,
        };
        let mut layers = self.below.map_or(Vec::new(), |below| below.layers.clone());
        let mut layer = self.layer_with_room(blocks, layers.last().map_or(0, |layer| layer.next_rank()))?;
        let (mut numbers, mut vertices) = (fallible::filled(0, partition.vertices.len())?, Vec::new());
        for &position in blocks.iter().flat_map(|block| &block.remaining) {
            let vertex = self.original(partition.vertices[position as usize]);
            (numbers[position as usize], places[vertex as usize]) = (vertices.len() as u32, vertices.len() as u32);
            push(&mut vertices, vertex)?;
        }
        let (mut arcs, mut rank) =
            (fallible::with_capacity(blocks.iter().map(|block| block.arcs.len()).sum())?, layer.first_rank);
        for block in blocks {
            meter.poll()?;
            let (earlier_shortcuts, earlier_arcs) = (layer.halves.len() as u32, layer.neighbours.len() as u32);
            let moved = |origin: u32| if origin < self.first_origin { origin } else { origin + earlier_shortcuts };
            layer.halves.extend(block.layer.halves.iter().map(|halves| halves.map(moved)));
            let Reliances { of_vertices, of_arcs } = &block.layer.reliances;
            layer.reliances.of_vertices.extend(of_vertices.iter().map(|&[arc, vertex]| [moved(arc), vertex]));
            layer.reliances.of_arcs.extend(of_arcs.iter().map(|pair| pair.map(moved)));
            layer.segments.extend_from_slice(&block.layer.segments);
            layer.starts.extend(block.layer.starts.iter().map(|start| start + earlier_arcs));
            layer.neighbours.extend(block.layer.neighbours.iter().map(|end| Neighbour { arc: moved(end.arc), ..*end }));
            for &vertex in &block.contracted {
                (places[vertex as usize], rank) = (CONTRACTED | rank, rank + 1);
            }
            let number = |position: u32| numbers[position as usize];
            arcs.extend(block.arcs.iter().map(|arc| Step {
                tail: number(arc.tail),
                head: number(arc.head),
                arc: moved(arc.arc),
            }));
        }
        layer.starts.push(layer.neighbours.len() as u32);
        layers.push(Arc::new(layer));
        let stale = self.below.map_or(Ok(BitSet::default()), |below| below.stale.with_room(0))?;
        let least_core = vertices.len();
        Ok(Hierarchy { core: core(vertices, &arcs)?, places, layers, stale, least_core }.with_columns(self.carried)?)
    }

    /// An empty layer that can take all the blocks' without growing.
    fn layer_with_room(&self, blocks: &[ContractedBlock], first_rank: u32) -> Result<Layer> {
        let total = |length: fn(&Layer) -> usize| blocks.iter().map(|block| length(&block.layer)).sum::<usize>();
        let (shortcuts, arcs) = (total(|layer| layer.halves.len()), total(|layer| layer.neighbours.len()));
        if (self.first_origin as usize + shortcuts).max(arcs) >= u32::MAX as usize {
            return Err(Error::OutOfMemory);
        }
        Ok(Layer {
            first_origin: self.first_origin,
            halves: fallible::with_capacity(shortcuts)?,
            segments: fallible::with_capacity(total(|layer| layer.segments.len()))?,
            first_rank,
            starts: fallible::with_capacity(total(|layer| layer.starts.len()) + 1)?,
            neighbours: fallible::with_capacity(arcs)?,
            reliances: Reliances {
                of_vertices: fallible::with_capacity(total(|layer| layer.reliances.of_vertices.len()))?,
                of_arcs: fallible::with_capacity(total(|layer| layer.reliances.of_arcs.len()))?,
            },
        })
    }
}

/// A core without its columns. Its arcs are numbered in the order in which a reverse search reads them.
pub(super) fn core(vertices: Vec<u32>, arcs: &[Step]) -> Result<Core> {
    let into = arcs.iter().map(|step| (step.head as usize, Neighbour { vertex: step.tail, arc: step.arc }));
    let (first, mut tails) = fallible::group(vertices.len(), into)?;
    let origins = fallible::collect((0..).zip(&mut tails).map(|(arc, tail)| std::mem::replace(&mut tail.arc, arc)))?;
    let incoming = Csr::from_groups(first, tails);
    let out_of = (0..vertices.len() as u32).flat_map(|head| {
        incoming.at(head).iter().map(move |tail| (tail.vertex as usize, Neighbour { vertex: head, arc: tail.arc }))
    });
    let (first, heads) = fallible::group(vertices.len(), out_of)?;
    let network = Network::of(Csr::from_groups(first, heads), incoming);
    Ok(Core { network, bundles: None, legend: Legend { vertices, origins, columns: Vec::new() } })
}
