//! Keys laid out for the kernel, the newest last.

use crate::base::meter::{Flow, Meter};
use crate::dominance::kernel::{Hits, Key, Lane, Line};

#[derive(Clone)]
pub(crate) struct Blocks<L: Lane> {
    lines: Vec<Line<L>>,
    count: usize,
}

impl<L: Lane> Default for Blocks<L> {
    fn default() -> Self {
        Self { lines: Vec::new(), count: 0 }
    }
}

impl<L: Lane> Blocks<L> {
    #[inline]
    pub fn has_below(&self, key: Key<'_, L>) -> bool {
        L::kernel().find::<false>(&self.lines, self.count, key).bits != 0
    }

    /// Whether `confirm` holds for the position of some key that is at most this one. It sees the newest first.
    #[inline]
    pub fn any_below(&self, key: Key<'_, L>, mut confirm: impl FnMut(usize) -> Flow<bool>) -> Flow<bool> {
        let mut cursor = Cursor::new(self.count);
        while let Some(at) = cursor.next::<L, false>(&self.lines, key) {
            if confirm(at)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Removes each key that is at least this one, if `confirm` agrees. The last key then takes its position.
    #[inline]
    pub fn remove_above(&mut self, key: Key<'_, L>, mut confirm: impl FnMut(usize) -> Flow<bool>) -> Flow<()> {
        let width = key.lanes.len();
        let mut cursor = Cursor::new(self.count);
        while let Some(at) = cursor.next::<L, true>(&self.lines, key) {
            if confirm(at)? {
                self.count -= 1;
                for lane in 0..width {
                    *self.place(at, lane, width) = *self.place(self.count, lane, width);
                }
            }
        }
        Ok(())
    }

    #[inline]
    pub fn push(&mut self, key: &[L], meter: &Meter) -> Flow<()> {
        meter.lengthen(&mut self.lines, (self.count / L::PER_LINE + 1) * key.len(), L::BLANK)?;
        for (lane, &value) in key.iter().enumerate() {
            *self.place(self.count, lane, key.len()) = value;
        }
        self.count += 1;
        Ok(())
    }

    #[inline]
    fn place(&mut self, at: usize, lane: usize, width: usize) -> &mut L {
        &mut self.lines[at / L::PER_LINE * width + lane].0.as_mut()[at % L::PER_LINE]
    }
}

/// Walks the matches of a key from the last to the first.
struct Cursor {
    /// The keys before this position are still to scan; `bits` are the matches from there on.
    unscanned: usize,
    bits: u32,
}

impl Cursor {
    #[inline]
    fn new(count: usize) -> Self {
        Self { unscanned: count, bits: 0 }
    }

    #[inline]
    fn next<L: Lane, const ABOVE: bool>(&mut self, lines: &[Line<L>], key: Key<'_, L>) -> Option<usize> {
        if self.bits == 0 && self.unscanned > 0 {
            if key.lanes.is_empty() {
                self.unscanned -= 1;
                return Some(self.unscanned);
            }
            let Hits { block, bits } = L::kernel().find::<ABOVE>(lines, self.unscanned, key);
            (self.unscanned, self.bits) = (block as usize * L::PER_LINE, bits);
        }
        let bit = self.bits.checked_ilog2()?;
        self.bits ^= 1 << bit;
        Some(self.unscanned + bit as usize)
    }
}
