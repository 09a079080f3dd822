//! The scans, written once for every back end. Each needs the instructions of `V`, and is otherwise safe.
// That one reason holds for every unsafe call here.
#![allow(unsafe_op_in_unsafe_fn)]

use super::{Hits, Lane, Line, Room, Vector};

/// Compiles a scan for each common length of key, which lets the key stay in registers.
macro_rules! by_length {
    ($key:ident, $scan:expr) => {
        match $key.len() {
            2 => by_length!(2, $key, $scan),
            3 => by_length!(3, $key, $scan),
            4 => by_length!(4, $key, $scan),
            _ => $scan,
        }
    };
    ($length:literal, $key:ident, $scan:expr) => {{
        let $key = &$key[..$length];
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
    match masks {
        0 => by_length!(key, find_last::<L, V, ABOVE>(lines, count, key, 0)),
        _ => find_last::<L, V, ABOVE>(lines, count, key, masks),
    }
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
pub(super) unsafe fn dominates<L: Lane, V: Vector<L>>(lines: &[Line<L>], key: &[L]) -> bool {
    by_length!(key, dominates_from_both_ends::<L, V>(lines, key))
}

/// Two blocks at a time, so that the common short fronts take the same branches whatever their length.
#[inline(always)]
unsafe fn dominates_from_both_ends<L: Lane, V: Vector<L>>(mut lines: &[Line<L>], key: &[L]) -> bool {
    loop {
        let last = lines.len() - key.len();
        let bits =
            V::bits(compare::<L, V, false>(lines, key, 0)) | V::bits(compare::<L, V, false>(&lines[last..], key, 0));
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
pub(super) unsafe fn vacate<L: Lane, V: Vector<L>>(lines: &mut [Line<L>], key: &[L]) -> Room {
    by_length!(key, vacate_blocks::<L, V>(lines, key))
}

/// A blank place is at least every key, so one comparison finds the places that are blank afterwards.
#[inline(always)]
unsafe fn vacate_blocks<L: Lane, V: Vector<L>>(lines: &mut [Line<L>], key: &[L]) -> Room {
    let mut room = Room { place: (lines.len() / key.len() * L::PER_LINE) as u32, used: 0 };
    for (index, block) in (0..).zip(lines.chunks_exact_mut(key.len())) {
        let passed = compare::<L, V, true>(block, key, 0);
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
