//! A set of small numbers, as a bit for each.

use crate::base::error::Result;
use crate::base::fallible;

#[derive(Default)]
pub(crate) struct BitSet(Vec<u64>);

impl BitSet {
    /// A copy with room for all numbers below `bound`.
    pub fn with_room(&self, bound: usize) -> Result<Self> {
        let mut words = fallible::filled(0, bound.div_ceil(64).max(self.0.len()))?;
        words[..self.0.len()].copy_from_slice(&self.0);
        Ok(Self(words))
    }

    #[inline(always)]
    pub fn contains(&self, number: u32) -> bool {
        self.0.get(number as usize / 64).is_some_and(|word| word >> (number % 64) & 1 == 1)
    }

    /// Whether the number is new. There must be room for it.
    #[inline(always)]
    pub fn insert(&mut self, number: u32) -> bool {
        let is_new = !self.contains(number);
        self.0[number as usize / 64] |= 1 << (number % 64);
        is_new
    }
}
