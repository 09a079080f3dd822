//! The AVX-512 and AVX2 back ends.
// Each method here is one unsafe expression with one reason: its caller vouches for the instructions.
#![allow(unsafe_op_in_unsafe_fn)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Kernel, Lane, Line, Vector, kernel_of};

#[allow(private_bounds)]
pub(super) fn avx512<L: Lane>() -> Option<Kernel<L>>
where
    Avx512: Vector<L>,
{
    let is_there = is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw");
    is_there.then_some(kernel_of!(Avx512, "avx512f", "avx512bw"))
}

#[allow(private_bounds)]
pub(super) fn avx2<L: Lane>() -> Option<Kernel<L>>
where
    Avx2: Vector<L>,
{
    is_x86_feature_detected!("avx2").then_some(kernel_of!(Avx2, "avx2"))
}

#[derive(Clone, Copy)]
pub(super) struct Avx512(__m512i);

macro_rules! avx512 {
    ($lane:ty, $mask:ty, $splat:ident, $at_most:ident, $disjoint:ident, $lagrangian:ident) => {
        impl Vector<$lane> for Avx512 {
            type Passed = $mask;
            #[inline(always)]
            unsafe fn load(line: &Line<$lane>) -> Self {
                Self(transmute::<Line<$lane>, __m512i>(*line))
            }
            #[inline(always)]
            unsafe fn splat(lane: $lane) -> Self {
                Self($splat(lane as _))
            }
            #[inline(always)]
            unsafe fn all() -> $mask {
                <$mask>::MAX
            }
            #[inline(always)]
            unsafe fn at_most(self, other: Self, passed: $mask) -> $mask {
                $at_most(passed, self.0, other.0)
            }
            #[inline(always)]
            unsafe fn subset(self, other: Self, passed: $mask) -> $mask {
                let extra = _mm512_andnot_si512(other.0, self.0);
                $disjoint(passed, extra, extra)
            }
            #[inline(always)]
            unsafe fn bits(passed: $mask) -> u32 {
                passed.into()
            }
            #[inline(always)]
            unsafe fn blanked(self, passed: $mask) -> Line<$lane> {
                transmute::<__m512i, Line<$lane>>($lagrangian(passed, self.0, _mm512_set1_epi32(-1)))
            }
        }
    };
}
avx512!(
    u16,
    u32,
    _mm512_set1_epi16,
    _mm512_mask_cmple_epu16_mask,
    _mm512_mask_testn_epi16_mask,
    _mm512_mask_blend_epi16
);
avx512!(
    u32,
    u16,
    _mm512_set1_epi32,
    _mm512_mask_cmple_epu32_mask,
    _mm512_mask_testn_epi32_mask,
    _mm512_mask_blend_epi32
);
avx512!(
    u64,
    u8,
    _mm512_set1_epi64,
    _mm512_mask_cmple_epu64_mask,
    _mm512_mask_testn_epi64_mask,
    _mm512_mask_blend_epi64
);

/// Two halves of a line. As `Passed`, a place is zero while it passes.
#[derive(Clone, Copy)]
pub(super) struct Avx2([__m256i; 2]);

macro_rules! avx2 {
    ($lane:ty, $splat:ident, $excess:ident, $equal:ident, |$low:ident, $high:ident| $bits:expr) => {
        impl Vector<$lane> for Avx2 {
            type Passed = [__m256i; 2];
            #[inline(always)]
            unsafe fn load(line: &Line<$lane>) -> Self {
                Self(transmute::<Line<$lane>, [__m256i; 2]>(*line))
            }
            #[inline(always)]
            unsafe fn splat(lane: $lane) -> Self {
                Self([$splat(lane as _); 2])
            }
            #[inline(always)]
            unsafe fn all() -> Self::Passed {
                [_mm256_setzero_si256(); 2]
            }
            #[inline(always)]
            unsafe fn at_most(self, other: Self, [low, high]: Self::Passed) -> Self::Passed {
                [
                    _mm256_or_si256(low, $excess(self.0[0], other.0[0])),
                    _mm256_or_si256(high, $excess(self.0[1], other.0[1])),
                ]
            }
            #[inline(always)]
            unsafe fn subset(self, other: Self, [low, high]: Self::Passed) -> Self::Passed {
                [
                    _mm256_or_si256(low, _mm256_andnot_si256(other.0[0], self.0[0])),
                    _mm256_or_si256(high, _mm256_andnot_si256(other.0[1], self.0[1])),
                ]
            }
            #[inline(always)]
            unsafe fn bits([low, high]: Self::Passed) -> u32 {
                let ($low, $high) = ($equal(low, _mm256_setzero_si256()), $equal(high, _mm256_setzero_si256()));
                ($bits) as u32
            }
            #[inline(always)]
            unsafe fn blanked(self, [low, high]: Self::Passed) -> Line<$lane> {
                let (low, high) = ($equal(low, _mm256_setzero_si256()), $equal(high, _mm256_setzero_si256()));
                transmute::<[__m256i; 2], Line<$lane>>([
                    _mm256_or_si256(self.0[0], low),
                    _mm256_or_si256(self.0[1], high),
                ])
            }
        }
    };
}
avx2!(u16, _mm256_set1_epi16, _mm256_subs_epu16, _mm256_cmpeq_epi16, |low, high| _mm256_movemask_epi8(
    _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(low, high))
));
avx2!(u32, _mm256_set1_epi32, excess_32, _mm256_cmpeq_epi32, |low, high| {
    _mm256_movemask_ps(_mm256_castsi256_ps(low)) | _mm256_movemask_ps(_mm256_castsi256_ps(high)) << 8
});
avx2!(u64, _mm256_set1_epi64x, excess_64, _mm256_cmpeq_epi64, |low, high| {
    _mm256_movemask_pd(_mm256_castsi256_pd(low)) | _mm256_movemask_pd(_mm256_castsi256_pd(high)) << 4
});

/// Not zero where `a > b`, as unsigned numbers.
#[inline(always)]
unsafe fn excess_32(a: __m256i, b: __m256i) -> __m256i {
    _mm256_xor_si256(_mm256_max_epu32(a, b), b)
}

#[inline(always)]
unsafe fn excess_64(a: __m256i, b: __m256i) -> __m256i {
    let sign = _mm256_set1_epi64x(i64::MIN);
    _mm256_cmpgt_epi64(_mm256_xor_si256(a, sign), _mm256_xor_si256(b, sign))
}
