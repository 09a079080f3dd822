//! The dominance kernel: scans over a vector trait, with a back end per instruction set, chosen once.
//!
//! Keys are stored in blocks. A block has a line per lane, and a line holds that lane of several keys.
#![allow(unsafe_code)]

mod dispatch;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;
mod scans;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::{BitAnd, Not};

/// One lane of the keys in a block: a cache line.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Line<L: Lane>(pub L::Array);

/// An unsigned integer in which less is better.
pub(crate) trait Lane:
    Copy + Ord + BitAnd<Output = Self> + Not<Output = Self> + Into<u64> + Send + Sync + 'static
{
    type Array: Copy + AsRef<[Self]> + AsMut<[Self]>;
    const PER_LINE: usize = 64 / size_of::<Self>();
    const ZERO: Self;
    const MAX: Self;
    const BLANK: Line<Self>;

    /// The low bits of the number.
    fn truncate(number: u64) -> Self;

    /// The back ends that this machine can run, the fastest first.
    fn back_ends() -> Vec<Kernel<Self>>;

    fn kernel() -> &'static Kernel<Self>;
}

/// A key to look for. Its last `masks` lanes are bit sets, in which a subset is better.
#[derive(Clone, Copy)]
pub(crate) struct Key<'a, L> {
    pub lanes: &'a [L],
    pub masks: usize,
}

/// The block of the last match, and a bit for each key in it that matches. No bits: no match.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hits {
    pub block: u32,
    pub bits: u32,
}

/// Where a key can go among blocks that have blank places.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Room {
    /// The first blank place, or the one after the last block.
    pub place: u32,
    /// The blocks up to the last one that has a key.
    pub used: u32,
}

type Scan<L> = unsafe fn(&[Line<L>], usize, &[L], usize) -> Hits;

/// The scans of one back end. It is made only where the machine has that back end's instructions.
#[derive(Clone, Copy)]
pub(crate) struct Kernel<L: Lane> {
    below: Scan<L>,
    above: Scan<L>,
    dominates: unsafe fn(&[Line<L>], &[L], usize) -> bool,
    vacate: unsafe fn(&mut [Line<L>], &[L], usize) -> Room,
}

impl<L: Lane> Kernel<L> {
    /// Among the first `count` keys, finds the last block with one that is at most `key`, or at least it if `ABOVE`.
    #[inline]
    pub fn find<const ABOVE: bool>(&self, lines: &[Line<L>], count: usize, key: Key<'_, L>) -> Hits {
        let scan = if ABOVE { self.above } else { self.below };
        // SAFETY: a kernel exists only for instructions that the machine has, which is all that a scan asks.
        unsafe { scan(lines, count, key.lanes, key.masks) }
    }

    /// Whether any place in these blocks, of which there is at least one, is at most `key`.
    #[inline]
    pub fn dominates(&self, lines: &[Line<L>], key: Key<'_, L>) -> bool {
        // SAFETY: as in `find`.
        unsafe { (self.dominates)(lines, key.lanes, key.masks) }
    }

    /// Blanks every place that is at least `key`.
    #[inline]
    pub fn vacate(&self, lines: &mut [Line<L>], key: Key<'_, L>) -> Room {
        // SAFETY: as in `find`.
        unsafe { (self.vacate)(lines, key.lanes, key.masks) }
    }
}

/// Builds the kernel of a back end. The caller has checked that the machine has the features.
macro_rules! kernel_of {
    ($vector:ty $(, $feature:tt)*) => {{
        use super::{Hits, Kernel, Line, scans};
        super::kernel_of!(@entry $vector, [$($feature)*],
            find[ABOVE](lines: &[Line<L>], count: usize, key: &[L], masks: usize) -> Hits);
        super::kernel_of!(@entry $vector, [$($feature)*],
            dominates[](lines: &[Line<L>], key: &[L], masks: usize) -> bool);
        super::kernel_of!(@entry $vector, [$($feature)*],
            vacate[](lines: &mut [Line<L>], key: &[L], masks: usize) -> super::Room);
        Kernel { below: find::<L, false>, above: find::<L, true>, dominates: dominates::<L>, vacate: vacate::<L> }
    }};
    (@entry $vector:ty, [$($feature:tt)*], $name:ident[$($flag:ident)?]($($argument:ident: $type:ty),*) -> $result:ty) => {
        $(#[target_feature(enable = $feature)])*
        unsafe fn $name<L: Lane $(, const $flag: bool)?>($($argument: $type),*) -> $result
        where
            $vector: Vector<L>,
        {
            // SAFETY: the caller vouches for the instructions.
            unsafe { scans::$name::<L, $vector $(, $flag)?>($($argument),*) }
        }
    };
}
use kernel_of;

/// A line in registers. Every method needs its back end's instructions, and is otherwise safe.
trait Vector<L: Lane>: Copy {
    /// Which of a line's places have passed every test so far.
    type Passed: Copy;
    unsafe fn load(line: &Line<L>) -> Self;
    unsafe fn splat(lane: L) -> Self;
    unsafe fn all() -> Self::Passed;
    unsafe fn at_most(self, other: Self, passed: Self::Passed) -> Self::Passed;
    unsafe fn subset(self, other: Self, passed: Self::Passed) -> Self::Passed;
    unsafe fn bits(passed: Self::Passed) -> u32;
    /// The line with the greatest lane in each place that has passed.
    unsafe fn blanked(self, passed: Self::Passed) -> Line<L>;
}
