//! The NEON back end.
// Each method here is one unsafe expression with one reason: its caller vouches for the instructions.
#![allow(unsafe_op_in_unsafe_fn)]

use std::arch::aarch64::*;
use std::mem::transmute;

use super::{Kernel, Lane, Line, Vector, kernel_of};

#[allow(private_bounds)]
pub(super) fn kernel<L: Lane>() -> Option<Kernel<L>>
where
    Neon<L>: Vector<L>,
{
    std::arch::is_aarch64_feature_detected!("neon").then_some(kernel_of!(Neon<L>, "neon"))
}

#[derive(Clone, Copy)]
pub(super) struct Neon<L: Lane>(Line<L>);

macro_rules! neon {
    ($lane:ty, $quarter:ty, $splat:ident, $excess:ident, $or:ident, $clear:ident, $is_zero:ident, $and:ident, $total:ident, $weights:expr) => {
        impl Vector<$lane> for Neon<$lane> {
            /// A place is zero while it passes.
            type Passed = [$quarter; 4];
            #[inline(always)]
            unsafe fn load(line: &Line<$lane>) -> Self {
                Self(*line)
            }
            #[inline(always)]
            unsafe fn splat(lane: $lane) -> Self {
                Self(transmute::<[$quarter; 4], Line<$lane>>([$splat(lane); 4]))
            }
            #[inline(always)]
            unsafe fn all() -> Self::Passed {
                [$splat(0); 4]
            }
            #[inline(always)]
            unsafe fn at_most(self, other: Self, passed: Self::Passed) -> Self::Passed {
                let [a, b] = transmute::<[Self; 2], [Self::Passed; 2]>([self, other]);
                [0, 1, 2, 3].map(|at| $or(passed[at], $excess(a[at], b[at])))
            }
            #[inline(always)]
            unsafe fn subset(self, other: Self, passed: Self::Passed) -> Self::Passed {
                let [a, b] = transmute::<[Self; 2], [Self::Passed; 2]>([self, other]);
                [0, 1, 2, 3].map(|at| $or(passed[at], $clear(a[at], b[at])))
            }
            #[inline(always)]
            unsafe fn bits(passed: Self::Passed) -> u32 {
                let weights = transmute::<[$lane; 16 / size_of::<$lane>()], $quarter>($weights);
                let quarters = passed.map(|quarter| $total($and($is_zero(quarter), weights)) as u32);
                quarters.iter().rev().fold(0, |bits, quarter| bits << (16 / size_of::<$lane>()) | quarter)
            }
            #[inline(always)]
            unsafe fn blanked(self, passed: Self::Passed) -> Line<$lane> {
                let quarters = transmute::<Self, Self::Passed>(self);
                transmute::<Self::Passed, Line<$lane>>([0, 1, 2, 3].map(|at| $or(quarters[at], $is_zero(passed[at]))))
            }
        }
    };
}
neon!(
    u16,
    uint16x8_t,
    vdupq_n_u16,
    vcgtq_u16,
    vorrq_u16,
    vbicq_u16,
    vceqzq_u16,
    vandq_u16,
    vaddvq_u16,
    [1, 2, 4, 8, 16, 32, 64, 128]
);
neon!(u32, uint32x4_t, vdupq_n_u32, vcgtq_u32, vorrq_u32, vbicq_u32, vceqzq_u32, vandq_u32, vaddvq_u32, [1, 2, 4, 8]);
neon!(u64, uint64x2_t, vdupq_n_u64, vcgtq_u64, vorrq_u64, vbicq_u64, vceqzq_u64, vandq_u64, vaddvq_u64, [1, 2]);
