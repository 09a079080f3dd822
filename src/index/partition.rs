//! Cuts a graph into blocks of equal size by breadth-first search, so that few arcs lie between blocks.

use std::ops::Range;

use crate::base::fallible;
use crate::base::meter::{Flow, Meter};
use crate::graph::Network;

/// Smaller blocks would be mostly border, and larger ones would not stay in the cache.
const BLOCK_SIZE: usize = 1 << 14;

pub(super) struct Partition {
    /// The vertices, block by block.
    pub vertices: Vec<u32>,
    /// By vertex: its position among those.
    pub positions: Vec<u32>,
    block_size: usize,
}

impl Partition {
    pub fn new(network: &Network, span: usize, meter: &Meter) -> Flow<Self> {
        let block_size = span.div_ceil(span.div_ceil(BLOCK_SIZE).max(1)).max(1);
        let (mut vertices, mut positions) = (fallible::with_capacity(span)?, fallible::filled(u32::MAX, span)?);
        let (mut scanned, mut seeds) = (0, 0..span as u32);
        while vertices.len() < span {
            meter.tick()?;
            let block_end = (vertices.len() / block_size + 1) * block_size;
            if scanned == vertices.len() {
                let Some(seed) = seeds.find(|&seed| positions[seed as usize] == u32::MAX) else { break };
                positions[seed as usize] = vertices.len() as u32;
                vertices.push(seed);
            }
            for neighbour in network.outgoing.at(vertices[scanned]) {
                if positions[neighbour.vertex as usize] == u32::MAX && vertices.len() < block_end {
                    positions[neighbour.vertex as usize] = vertices.len() as u32;
                    vertices.push(neighbour.vertex);
                }
            }
            // A full block leaves its frontier to the later ones.
            scanned = if vertices.len() == block_end { block_end } else { scanned + 1 };
        }
        debug_assert_eq!(vertices.len(), span);
        Ok(Self { vertices, positions, block_size })
    }

    pub fn block_count(&self) -> usize {
        self.vertices.len().div_ceil(self.block_size)
    }

    /// The positions of a block's vertices.
    pub fn block(&self, index: usize) -> Range<usize> {
        index * self.block_size..self.vertices.len().min((index + 1) * self.block_size)
    }
}
