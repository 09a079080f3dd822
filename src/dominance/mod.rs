//! Fronts over keys: a number for one lane, a staircase for two, and blocks for the kernel to scan for more.

mod block_fronts;
mod blocks;
mod grid;
pub(crate) mod kernel;
mod staircase;
#[cfg(test)]
mod tests;

pub(crate) use block_fronts::{BlockFronts, Minima};
pub(crate) use blocks::Blocks;
pub(crate) use grid::DominanceGrid;
pub(crate) use staircase::Staircase;

use crate::base::meter::{Flow, Meter};

/// A front for each of many slots. Its keys have one length, and in none is every lane the greatest of its type.
pub(crate) trait KeyFronts<L> {
    /// Whether a test costs no more than to decide if it is needed.
    const IS_CHEAP: bool;

    /// The last `masks` lanes of a key are bit sets.
    fn new(length: usize, masks: usize) -> Self;

    fn dominates(&self, slot: u32, key: &[L]) -> bool;

    /// Adds a key that the slot's front does not dominate.
    fn insert(&mut self, slot: u32, key: &[L], meter: &Meter) -> Flow<()>;
}
