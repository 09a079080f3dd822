//! The integers that are lanes, each with the back ends that this machine can run.

use std::sync::OnceLock;

#[cfg(target_arch = "aarch64")]
use super::neon;
#[cfg(target_arch = "x86_64")]
use super::x86;
use super::{Kernel, Lane, Line, portable};

macro_rules! lane {
    ($($integer:ty),*) => {$(
        impl Lane for $integer {
            type Array = [Self; 64 / size_of::<Self>()];
            const ZERO: Self = 0;
            const MAX: Self = <$integer>::MAX;
            const BLANK: Line<Self> = Line([<$integer>::MAX; 64 / size_of::<Self>()]);

            #[inline]
            fn truncate(number: u64) -> Self {
                number as Self
            }

            fn back_ends() -> Vec<Kernel<Self>> {
                let mut back_ends = Vec::new();
                #[cfg(target_arch = "x86_64")]
                back_ends.extend(x86::avx512().into_iter().chain(x86::avx2()));
                #[cfg(target_arch = "aarch64")]
                back_ends.extend(neon::kernel());
                back_ends.push(portable::kernel());
                back_ends
            }

            fn kernel() -> &'static Kernel<Self> {
                static CHOSEN: OnceLock<Kernel<$integer>> = OnceLock::new();
                CHOSEN.get_or_init(|| Self::back_ends()[0])
            }
        }
    )*};
}
lane!(u16, u32, u64);
