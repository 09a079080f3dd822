//! The fronts of a label-setting search whose weights have no key, so that each comparison is a callback.
//!
//! A label is nearly always beaten, if at all, by one of the newest at its vertex. Those are asked first, and on the
//! way to a target often alone: a beaten label that slips through only costs time, since the target tests its own.

use std::ops::Range;

use crate::base::meter::{Flow, Meter};
use crate::collections::paged::PerVertex;
use crate::weight::product::Factor;

/// The newest labels that are always asked.
const LEAST_REACH: usize = 2;
/// A label that the whole front has let pass vouches for at most so many others, which bounds the waste.
const MOST_CREDIT: u32 = 63;

#[derive(Default)]
struct Front {
    words: Vec<u64>,
    count: usize,
    /// How far back from the newest a better label is expected.
    reach: usize,
    /// The labels that may still pass on the word of the newest, and what the next whole test adds to that.
    credit: u32,
    trust: u32,
}

impl Front {
    /// Whether the older labels must be asked too.
    #[inline]
    fn is_due(&mut self) -> bool {
        self.credit.checked_sub(1).map(|left| self.credit = left).is_none()
    }

    #[inline]
    fn note_whole_test(&mut self, has_found: bool) {
        self.trust = if has_found { 0 } else { (2 * self.trust + 1).min(MOST_CREDIT) };
        self.credit = self.trust / 2;
    }
}

pub(super) struct CallbackFronts<'s> {
    /// The one resource, where a row is tested and where it is stored from.
    probe: Factor<'s>,
    stored: Factor<'s>,
    by_own_order: bool,
    fronts: PerVertex<Front>,
    /// By slot of the arena: the positions in its front that the label has been tested against.
    tested: Vec<Range<u32>>,
}

impl<'s> CallbackFronts<'s> {
    pub fn new(probe: Factor<'s>, stored: Factor<'s>, by_own_order: bool) -> Self {
        Self { probe, stored, by_own_order, fronts: PerVertex::new(), tested: Vec::new() }
    }

    /// Tests a new label against the newest at its vertex.
    #[inline]
    pub fn screens(&mut self, vertex: u32, row: &[u64], slot: u32, meter: &Meter) -> Flow<bool> {
        meter.lengthen(&mut self.tested, slot as usize + 1, 0..0)?;
        let (front, test) = (self.fronts.entry(vertex, meter)?, Test::new(&self.probe, row, self.by_own_order));
        let count = front.count;
        let newest = count.saturating_sub(front.reach + LEAST_REACH);
        self.tested[slot as usize] = newest as u32..count as u32;
        test.finds_and_learns(front, newest..count)
    }

    /// Asks the labels that [`Self::screens`] has not. Unless `is_exact`, it may leave the older ones out.
    #[inline]
    pub fn dominates(&mut self, vertex: u32, row: &[u64], slot: u32, is_exact: bool, meter: &Meter) -> Flow<bool> {
        let (front, test) = (self.fronts.entry(vertex, meter)?, Test::new(&self.probe, row, self.by_own_order));
        let count = front.count;
        let tested =
            self.tested.get_mut(slot as usize).map_or(0..0, |tested| std::mem::replace(tested, 0..count as u32));
        if test.finds_and_learns(front, tested.end as usize..count)? {
            return Ok(true);
        }
        if !(is_exact || front.is_due()) {
            return Ok(false);
        }
        let has_found = test.finds_and_learns(front, 0..tested.start as usize)?;
        front.note_whole_test(has_found);
        Ok(has_found)
    }

    /// Tests a label of any vertex against this one's front, whose older labels are asked only while that pays.
    #[inline]
    pub fn likely_dominates(&mut self, vertex: u32, row: &[u64], meter: &Meter) -> Flow<bool> {
        let (front, test) = (self.fronts.entry(vertex, meter)?, Test::new(&self.probe, row, self.by_own_order));
        let count = front.count;
        let newest = count.saturating_sub(LEAST_REACH);
        if test.find(front, newest..count)?.is_some() {
            return Ok(true);
        }
        if !front.is_due() {
            return Ok(false);
        }
        let has_found = test.find(front, 0..newest)?.is_some();
        front.note_whole_test(has_found);
        Ok(has_found)
    }

    /// Tests a label against the whole front.
    pub fn surely_dominates(&mut self, vertex: u32, row: &[u64], meter: &Meter) -> Flow<bool> {
        let (front, test) = (self.fronts.entry(vertex, meter)?, Test::new(&self.probe, row, self.by_own_order));
        Ok(test.find(front, 0..front.count)?.is_some())
    }

    #[inline]
    pub fn insert(&mut self, vertex: u32, row: &[u64], meter: &Meter) -> Flow<()> {
        let front = self.fronts.entry(vertex, meter)?;
        meter.append(&mut front.words, &row[self.stored.words()]).map(|()| front.count += 1)
    }
}

/// One weight on trial.
struct Test<'t> {
    resource: &'t Factor<'t>,
    weight: &'t [u64],
    by_own_order: bool,
}

impl<'t> Test<'t> {
    #[inline]
    fn new(resource: &'t Factor<'t>, row: &'t [u64], by_own_order: bool) -> Self {
        Self { resource, weight: &row[resource.words()], by_own_order }
    }

    /// The last of these positions that beats the weight.
    #[inline]
    fn find(&self, front: &Front, Range { start, end }: Range<usize>) -> Flow<Option<usize>> {
        if start >= end {
            return Ok(None);
        }
        let stored = &front.words[start * self.weight.len()..end * self.weight.len()];
        Ok(self.resource.resource.last_better(stored, self.weight, self.by_own_order)?.map(|at| start + at))
    }

    #[inline]
    fn finds_and_learns(&self, front: &mut Front, positions: Range<usize>) -> Flow<bool> {
        let Some(at) = self.find(front, positions)? else { return Ok(false) };
        let depth = front.count - 1 - at;
        front.reach = front.reach.max(depth + depth / 2);
        Ok(true)
    }
}
