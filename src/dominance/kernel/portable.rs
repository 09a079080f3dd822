//! The back end for any machine: plain loops, which the compiler vectorises as far as it may.

use super::{Kernel, Lane, Line, Vector, kernel_of};

pub(super) fn kernel<L: Lane>() -> Kernel<L> {
    kernel_of!(Line<L>)
}

#[inline(always)]
fn passing<L: Lane>(a: Line<L>, b: Line<L>, test: impl Fn(L, L) -> bool) -> u32 {
    a.0.as_ref().iter().zip(b.0.as_ref()).enumerate().fold(0, |bits, (at, (&a, &b))| bits | u32::from(test(a, b)) << at)
}

impl<L: Lane> Vector<L> for Line<L> {
    type Passed = u32;

    #[inline(always)]
    unsafe fn load(line: &Self) -> Self {
        *line
    }

    #[inline(always)]
    unsafe fn splat(lane: L) -> Self {
        let mut line = L::BLANK;
        line.0.as_mut().fill(lane);
        line
    }

    #[inline(always)]
    unsafe fn all() -> u32 {
        u32::MAX
    }

    #[inline(always)]
    unsafe fn at_most(self, other: Self, passed: u32) -> u32 {
        passed & passing(self, other, |a, b| a <= b)
    }

    #[inline(always)]
    unsafe fn subset(self, other: Self, passed: u32) -> u32 {
        passed & passing(self, other, |a, b| a & !b == L::ZERO)
    }

    #[inline(always)]
    unsafe fn bits(passed: u32) -> u32 {
        passed
    }

    #[inline(always)]
    unsafe fn blanked(mut self, passed: u32) -> Self {
        for (at, lane) in self.0.as_mut().iter_mut().enumerate() {
            *lane = if passed >> at & 1 == 1 { L::MAX } else { *lane };
        }
        self
    }
}
