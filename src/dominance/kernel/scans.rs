//! The scans, written once for every back end. Each needs the instructions of `V`, and is otherwise safe.
// That one reason holds for every unsafe call here.
#![allow(unsafe_op_in_unsafe_fn)]

use super::{Hits, Lane, Line, Room, Vector};

/// Compiles a scan for each common shape of key, which lets the key stay in registers.
macro_rules! by_shape {
    ($key:ident, $masks:ident, $scan:expr) => {
        match ($key.len(), $masks) {
            (2, 0) => by_shape!(2, 0, $key, $masks, $scan),
            (3, 0) => by_shape!(3, 0, $key, $masks, $scan),
            (4, 0) => by_shape!(4, 0, $key, $masks, $scan),
            (1, 1) => by_shape!(1, 1, $key, $masks, $scan),
            (length, 0) => by_shape!(length, 0, $key, $masks, $scan),
            _ => $scan,
        }
    };
    ($length:expr, $count:literal, $key:ident, $masks:ident, $scan:expr) => {{
        let ($key, $masks) = (&$key[..$length], $count);
        $scan
    }};
}

/// The places of a block that are at most the key, or at least it if `ABOVE`.
#[inline(always)]
unsafe fn compare<L: Lane, V: Vector<L>, const ABOVE: bool>(block: &[Line<L>], key: &[L], masks: usize) -> V::Passed {
    let mut passed = V::all();
    for (index, (line, &lane)) in block[..key.len()].iter().zip(key).enumerate() {
        let (low, high) = if ABOVE { (V::splat(lane), V::load(line)) } else { (V::load(line), V::splat(lane)) };
        passed = if index + masks < key.len() { low.at_most(high, passed) } else { low.subset(high, passed) };
    }
    passed
}

#[inline(always)]
pub(super) unsafe fn find<L: Lane, V: Vector<L>, const ABOVE: bool>(
    lines: &[Line<L>],
    count: usize,
    key: &[L],
    masks: usize,
) -> Hits {
    by_shape!(key, masks, find_last::<L, V, ABOVE>(lines, count, key, masks))
}

#[inline(always)]
unsafe fn find_last<L: Lane, V: Vector<L>, const ABOVE: bool>(
    lines: &[Line<L>],
    count: usize,
    key: &[L],
    masks: usize,
) -> Hits {
    let mut block = count.div_ceil(L::PER_LINE);
    let mut valid = u32::MAX >> (32 - L::PER_LINE + (block * L::PER_LINE - count));
    let mut lines = &lines[..block * key.len()];
    while let Some(start) = lines.len().checked_sub(key.len().max(1)) {
        block -= 1;
        let bits = V::bits(compare::<L, V, ABOVE>(&lines[start..], key, masks)) & valid;
        if bits != 0 {
            return Hits { block: block as u32, bits };
        }
        (lines, valid) = (&lines[..start], u32::MAX);
    }
    Hits { block: 0, bits: 0 }
}

#[inline(always)]
pub(super) unsafe fn dominates<L: Lane, V: Vector<L>>(lines: &[Line<L>], key: &[L], masks: usize) -> bool {
    by_shape!(key, masks, dominates_from_both_ends::<L, V>(lines, key, masks))
}

/// Two blocks at a time, so that the common short fronts take the same branches whatever their length.
#[inline(always)]
unsafe fn dominates_from_both_ends<L: Lane, V: Vector<L>>(mut lines: &[Line<L>], key: &[L], masks: usize) -> bool {
    loop {
        let last = lines.len() - key.len();
        let bits = V::bits(compare::<L, V, false>(lines, key, masks))
            | V::bits(compare::<L, V, false>(&lines[last..], key, masks));
        if last <= key.len() {
            return bits != 0;
        }
        if bits != 0 {
            return true;
        }
        lines = &lines[key.len()..last];
    }
}

#[inline(always)]
pub(super) unsafe fn vacate<L: Lane, V: Vector<L>>(lines: &mut [Line<L>], key: &[L], masks: usize) -> Room {
    by_shape!(key, masks, vacate_blocks::<L, V>(lines, key, masks))
}

/// A blank place is at least every key, so one comparison finds the places that are blank afterwards.
#[inline(always)]
unsafe fn vacate_blocks<L: Lane, V: Vector<L>>(lines: &mut [Line<L>], key: &[L], masks: usize) -> Room {
    let mut room = Room { place: (lines.len() / key.len() * L::PER_LINE) as u32, used: 0 };
    for (index, block) in (0..).zip(lines.chunks_exact_mut(key.len())) {
        let passed = compare::<L, V, true>(block, key, masks);
        for line in block {
            *line = V::load(line).blanked(passed);
        }
        let blank = V::bits(passed);
        let place = if blank == 0 { u32::MAX } else { index * L::PER_LINE as u32 + blank.trailing_zeros() };
        room.place = room.place.min(place);
        room.used = if blank == u32::MAX >> (32 - L::PER_LINE) { room.used } else { index + 1 };
    }
    room
}
