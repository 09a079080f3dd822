//! The ids of each arc of a set criterion, numbered from 0 without gaps.

use crate::base::error::Result;
use crate::base::fallible;
use crate::weight::definition::Definition;

pub(super) struct IdLists {
    offsets: Vec<usize>,
    ranks: Vec<usize>,
    /// The id of each rank, rising.
    pub distinct: Vec<u64>,
}

impl IdLists {
    /// The offsets must not fall, nor pass the end of the ids.
    pub fn new(offsets: Vec<usize>, ids: &[u64]) -> Result<Self> {
        let mut distinct = fallible::copied(ids)?;
        distinct.sort_unstable();
        distinct.dedup();
        let mut ranks = fallible::collect(ids.iter().map(|id| distinct.partition_point(|other| other < id)))?;
        offsets.windows(2).for_each(|ends| ranks[ends[0]..ends[1]].sort_unstable());
        Ok(Self { offsets, ranks, distinct })
    }

    pub fn definition(&self) -> Result<Definition> {
        let mut definition = Definition::default();
        for arc in 0..self.offsets.len() as u32 - 1 {
            definition.arc_lists.push(arc, self.of(arc).iter().map(|&rank| (self.distinct[rank] as i64).into()))?;
        }
        Ok(definition)
    }

    /// The ranks of the arc's ids, sorted.
    #[inline]
    pub fn of(&self, arc: u32) -> &[usize] {
        &self.ranks[self.offsets[arc as usize]..self.offsets[arc as usize + 1]]
    }
}
