//! Sets of small integers that share what they have in common.
//!
//! A set is a binary trie of fixed height whose leaves are masks of 64 members. A node is one word: a mask, or the
//! handles of two children. No word is stored twice, which is called hash consing. So a new member costs one path
//! from the root, equal sets have equal handles, and a comparison skips every subtree that two sets share.

use crate::base::error::{Error, Result};
use crate::base::fallible;
use crate::base::intrinsics::ones;

/// A trie, or a part of one. Which of the two kinds of node it is follows from its height.
pub(crate) type Handle = u32;

/// The empty set at every height. Its word is 0: a mask without members, or two empty children.
pub(crate) const EMPTY: Handle = 0;

/// Nothing is ever removed, so a handle lasts as long as this does.
pub(crate) struct SetTries {
    /// The levels above the leaves.
    height: u32,
    /// The word of each handle from 1 on.
    words: Vec<u64>,
    /// The handles by the hashes of their words, with linear probing. At least half of the slots are `EMPTY`.
    slots: Vec<Handle>,
}

impl SetTries {
    /// For sets of numbers below `universe`.
    pub fn new(universe: usize) -> Self {
        Self { height: universe.div_ceil(64).next_power_of_two().ilog2(), words: Vec::new(), slots: Vec::new() }
    }

    pub fn bytes(&self) -> usize {
        self.words.capacity() * size_of::<u64>() + self.slots.capacity() * size_of::<Handle>()
    }

    /// The set with these members too, which must be sorted. `on_new` sees each that it did not have.
    pub fn insert(&mut self, set: Handle, members: &[usize], mut on_new: impl FnMut(usize)) -> Result<Handle> {
        debug_assert!(members.is_sorted());
        self.insert_below(self.height, set, members, &mut on_new)
    }

    pub fn union(&mut self, a: Handle, b: Handle) -> Result<Handle> {
        self.combine::<true>(self.height, a, b)
    }

    pub fn intersection(&mut self, a: Handle, b: Handle) -> Result<Handle> {
        self.combine::<false>(self.height, a, b)
    }

    pub fn is_subset(&self, a: Handle, b: Handle) -> bool {
        self.is_subset_below(self.height, a, b)
    }

    /// Visits the members in rising order.
    pub fn for_each(&self, set: Handle, mut visit: impl FnMut(usize)) {
        self.visit_below(self.height, set, 0, &mut visit);
    }

    fn insert_below(
        &mut self,
        height: u32,
        node: Handle,
        members: &[usize],
        on_new: &mut impl FnMut(usize),
    ) -> Result<Handle> {
        if members.is_empty() {
            return Ok(node);
        }
        let mut word = self.word(node);
        if height == 0 {
            for &member in members {
                if word >> (member % 64) & 1 == 0 {
                    word |= 1 << (member % 64);
                    on_new(member);
                }
            }
        } else {
            let (low, high) = members.split_at(members.partition_point(|member| member & span(height - 1) == 0));
            let [left, right] = self.children(node);
            let left = self.insert_below(height - 1, left, low, on_new)?;
            word = parent(left, self.insert_below(height - 1, right, high, on_new)?);
        }
        if word == self.word(node) { Ok(node) } else { self.intern(word) }
    }

    fn combine<const IS_UNION: bool>(&mut self, height: u32, a: Handle, b: Handle) -> Result<Handle> {
        if a == b || a == EMPTY || b == EMPTY {
            return Ok(if IS_UNION { a.max(b) } else { a.min(b) });
        }
        let word = if height == 0 {
            if IS_UNION { self.word(a) | self.word(b) } else { self.word(a) & self.word(b) }
        } else {
            let (a, b) = (self.children(a), self.children(b));
            parent(self.combine::<IS_UNION>(height - 1, a[0], b[0])?, self.combine::<IS_UNION>(height - 1, a[1], b[1])?)
        };
        self.intern(word)
    }

    fn is_subset_below(&self, height: u32, a: Handle, b: Handle) -> bool {
        if a == b || a == EMPTY || b == EMPTY {
            return a == b || a == EMPTY;
        }
        if height == 0 {
            return self.word(a) & !self.word(b) == 0;
        }
        let (a, b) = (self.children(a), self.children(b));
        self.is_subset_below(height - 1, a[0], b[0]) && self.is_subset_below(height - 1, a[1], b[1])
    }

    fn visit_below(&self, height: u32, node: Handle, first: usize, visit: &mut impl FnMut(usize)) {
        if height == 0 {
            ones(self.word(node)).for_each(|bit| visit(first + bit));
        } else if node != EMPTY {
            let [left, right] = self.children(node);
            self.visit_below(height - 1, left, first, visit);
            self.visit_below(height - 1, right, first + span(height - 1), visit);
        }
    }

    fn word(&self, node: Handle) -> u64 {
        if node == EMPTY { 0 } else { self.words[node as usize - 1] }
    }

    fn children(&self, node: Handle) -> [Handle; 2] {
        let word = self.word(node);
        [word as Handle, (word >> Handle::BITS) as Handle]
    }

    /// The one handle of this word.
    fn intern(&mut self, word: u64) -> Result<Handle> {
        if word == 0 {
            return Ok(EMPTY);
        }
        if 2 * self.words.len() >= self.slots.len() {
            self.grow()?;
        }
        let slot = self.slot_for(word);
        if self.slots[slot] == EMPTY {
            let handle = Handle::try_from(self.words.len() + 1).map_err(|_| Error::OutOfMemory)?;
            fallible::push(&mut self.words, word)?;
            self.slots[slot] = handle;
        }
        Ok(self.slots[slot])
    }

    /// The slot that has the word's handle, or else the empty one that will.
    fn slot_for(&self, word: u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = scramble(word) as usize & mask;
        while self.slots[slot] != EMPTY && self.word(self.slots[slot]) != word {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[cold]
    fn grow(&mut self) -> Result<()> {
        self.slots = fallible::filled(EMPTY, (2 * self.slots.len()).max(64))?;
        for (index, &word) in self.words.iter().enumerate() {
            let slot = self.slot_for(word);
            self.slots[slot] = index as Handle + 1;
        }
        Ok(())
    }
}

/// How many members a trie of this height can hold.
fn span(height: u32) -> usize {
    64 << height
}

fn parent(left: Handle, right: Handle) -> u64 {
    u64::from(left) | u64::from(right) << Handle::BITS
}

/// A hash whose low bits depend on the whole word: the two halves of its product with 2^64 over the golden ratio.
pub(crate) fn scramble(word: u64) -> u64 {
    let product = u128::from(word) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;

    #[test]
    fn tries_are_the_sets_that_they_stand_for() {
        let mut random = fastrand::Rng::with_seed(1);
        for universe in [1, 64, 65, 1000, 70_000] {
            let (mut tries, mut sets) = (SetTries::new(universe), vec![(EMPTY, BTreeSet::new())]);
            let mut handles = BTreeMap::new();
            for _ in 0..1000 {
                let [(a, in_a), (b, in_b)] = [0; 2].map(|_| sets[random.usize(..sets.len())].clone());
                assert_eq!(tries.is_subset(a, b), in_a.is_subset(&in_b));
                let (handle, expected) = match random.u32(..4) {
                    0 => (tries.union(a, b).unwrap(), &in_a | &in_b),
                    1 => (tries.intersection(a, b).unwrap(), &in_a & &in_b),
                    _ => {
                        let (mut more, mut new) = ([0; 3].map(|_| random.usize(..universe)), Vec::new());
                        more.sort_unstable();
                        let handle = tries.insert(a, &more, |member| new.push(member)).unwrap();
                        assert_eq!(new, Vec::from_iter(&BTreeSet::from(more) - &in_a));
                        (handle, &in_a | &BTreeSet::from(more))
                    }
                };
                // Two sets picked at random are rarely nested, but these always are.
                assert_eq!(tries.is_subset(a, handle), in_a.is_subset(&expected));
                assert_eq!(tries.is_subset(handle, a), expected.is_subset(&in_a));
                let mut members = Vec::new();
                tries.for_each(handle, |member| members.push(member));
                assert!(members.iter().eq(&expected));
                assert_eq!(*handles.entry(members).or_insert(handle), handle);
                sets.push((handle, expected));
            }
        }
    }
}
