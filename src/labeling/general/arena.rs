//! The rows of labels. A caller's weights in them are released exactly once, however the search ends.

use crate::base::intrinsics::prefetch;
use crate::base::meter::{Flow, Meter};
use crate::weight::product::Factor;
use crate::weight::space::host::Column;

/// What a slot holds that must be released.
#[derive(Clone, Copy, Default)]
pub(super) struct Owns {
    pub weight: bool,
    pub bound: bool,
}

/// The rows of the labels that an algorithm still holds. Slots are used again, so they stay in the cache.
pub(super) struct Arena<'a> {
    words: Vec<u64>,
    width: usize,
    owns: Vec<Owns>,
    vacant: Vec<u32>,
    /// The caller's space, and the place of its bound.
    host: Option<Factor<'a>>,
    host_bound: Option<Factor<'a>>,
}

impl<'a> Arena<'a> {
    pub fn new(width: usize, host: Option<Factor<'a>>, host_bound: Option<Factor<'a>>) -> Self {
        let [host, host_bound] = [host, host_bound].map(|factor| factor.filter(|factor| factor.resource.owns_memory()));
        Self { words: Vec::new(), width, owns: Vec::new(), vacant: Vec::new(), host, host_bound }
    }

    #[inline]
    pub fn take(&mut self, meter: &Meter) -> Flow<u32> {
        self.vacant.pop().map_or_else(|| self.grow(meter), Ok)
    }

    fn grow(&mut self, meter: &Meter) -> Flow<u32> {
        let slot = u32::try_from(self.owns.len()).map_err(|_| crate::base::meter::Stop::OutOfMemory)?;
        meter.lengthen(&mut self.words, (slot as usize + 1) * self.width, 0)?;
        meter.reserve(&mut self.vacant, slot as usize + 1)?;
        meter.push(&mut self.owns, Owns::default())?;
        Ok(slot)
    }

    #[inline]
    pub fn row(&self, slot: u32) -> &[u64] {
        &self.words[slot as usize * self.width..][..self.width]
    }

    #[inline]
    pub fn row_mut(&mut self, slot: u32) -> &mut [u64] {
        &mut self.words[slot as usize * self.width..][..self.width]
    }

    #[inline]
    pub fn column(&self, places: std::ops::Range<usize>) -> Column<'_> {
        Column { words: &self.words[places.start..], stride: self.width, width: places.len() }
    }

    #[inline]
    pub fn prefetch(&self, slot: u32) {
        prefetch(&self.words, slot as usize * self.width);
    }

    /// One row to read and another to write.
    #[inline]
    pub fn pair(&mut self, from: u32, to: u32) -> (&[u64], &mut [u64]) {
        let (from, to) = (from as usize * self.width, to as usize * self.width);
        let (low, high) = self.words.split_at_mut(from.max(to));
        if from < to {
            (&low[from..][..self.width], &mut high[..self.width])
        } else {
            (&high[..self.width], &mut low[to..][..self.width])
        }
    }

    #[inline]
    pub fn owns(&mut self, slot: u32) -> &mut Owns {
        &mut self.owns[slot as usize]
    }

    #[inline]
    pub fn release(&mut self, slot: u32) {
        if self.host.is_some() {
            self.empty(slot);
        }
        self.vacant.push(slot);
    }

    #[inline(never)]
    fn empty(&mut self, slot: u32) {
        let Owns { weight, bound } = std::mem::take(self.owns(slot));
        if weight && let Some(host) = &self.host {
            host.resource.release(&self.row(slot)[host.words()]);
        }
        if bound && let Some(host) = &self.host_bound {
            host.resource.release(&self.row(slot)[host.words()]);
        }
    }
}

impl Drop for Arena<'_> {
    fn drop(&mut self) {
        (0..self.owns.len() as u32).for_each(|slot| self.empty(slot));
    }
}

/// The rows of the kept labels, by id. They own the caller's weights in them.
pub(super) struct Kept<'a> {
    pub words: Vec<u64>,
    pub width: usize,
    host: Option<Factor<'a>>,
}

impl<'a> Kept<'a> {
    pub fn new(width: usize, host: Option<Factor<'a>>) -> Self {
        Self { words: Vec::new(), width, host }
    }

    #[inline]
    pub fn row(&self, label: u32) -> &[u64] {
        &self.words[label as usize * self.width..][..self.width]
    }

    /// The first `width` words of each of the labels, which must rise. Their weights are the receiver's now.
    pub fn hand_over(mut self, labels: impl Iterator<Item = u32>, width: usize) -> Vec<u64> {
        let (mut words, mut labels, mut end) = (std::mem::take(&mut self.words), labels.peekable(), 0);
        for label in 0..words.len() / self.width {
            let start = label * self.width;
            if labels.next_if_eq(&(label as u32)).is_some() {
                if start != end {
                    words.copy_within(start..start + width, end);
                }
                end += width;
            } else if let Some(host) = &self.host {
                host.resource.release(&words[start..][host.words()]);
            }
        }
        words.truncate(end);
        words.shrink_to_fit();
        words
    }
}

impl Drop for Kept<'_> {
    fn drop(&mut self) {
        if let Some(host) = &self.host {
            self.words.chunks_exact(self.width).for_each(|row| host.resource.release(&row[host.words()]));
        }
    }
}
