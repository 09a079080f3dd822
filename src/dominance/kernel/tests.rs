//! Every back end that this machine can run, against the definition.

use super::{Hits, Key, Lane, Line, Room};

fn naive<L: Lane>(keys: &[Vec<L>], key: Key<'_, L>, above: bool) -> Hits {
    let leq = |a: &[L], b: &[L]| {
        (0..a.len()).all(|at| if at + key.masks < a.len() { a[at] <= b[at] } else { a[at] & !b[at] == L::ZERO })
    };
    let matches = |at: &usize| if above { leq(key.lanes, &keys[*at]) } else { leq(&keys[*at], key.lanes) };
    let block = (0..keys.len()).rfind(matches).map_or(0, |at| at / L::PER_LINE);
    let inside = (0..keys.len()).filter(|at| at / L::PER_LINE == block).filter(matches);
    Hits { block: block as u32, bits: inside.map(|at| 1 << (at % L::PER_LINE)).sum() }
}

fn agrees_on_blank_places<L: Lane>(keys: &[Vec<L>], lines: &[Line<L>], key: Key<'_, L>) {
    let (width, places) = (key.lanes.len(), keys.len().next_multiple_of(L::PER_LINE));
    let stays = |at: usize| keys.get(at).is_some_and(|old| naive(std::slice::from_ref(old), key, true).bits == 0);
    let room = Room {
        place: (0..places).find(|&at| !stays(at)).unwrap_or(places) as u32,
        used: (0..places).rfind(|&at| stays(at)).map_or(0, |at| at / L::PER_LINE + 1) as u32,
    };
    for (index, kernel) in L::back_ends().iter().enumerate() {
        assert_eq!(kernel.dominates(lines, key), naive(keys, key, false).bits != 0, "back end {index}");
        let mut lines = lines.to_vec();
        assert_eq!(kernel.vacate(&mut lines, key), room, "back end {index}");
        for (at, lane) in (0..places).flat_map(|at| (0..width).map(move |lane| (at, lane))) {
            let left = lines[at / L::PER_LINE * width + lane].0.as_ref()[at % L::PER_LINE];
            assert!(left == if stays(at) { keys[at][lane] } else { L::MAX }, "back end {index}");
        }
    }
}

fn agrees<L: Lane>() {
    let mut random = fastrand::Rng::with_seed(7);
    let top: u64 = L::MAX.into();
    let values = [0, 1, 2, 3, top / 2, top / 2 + 1, top - 1, top].map(L::truncate);
    let mut found = 0;
    for _ in 0..3000 {
        let (width, count) = (random.usize(1..7), random.usize(..100));
        let masks = if random.bool() { 0 } else { random.usize(..=width) };
        let mut draw = || (0..width).map(|_| values[random.usize(..values.len())]).collect::<Vec<L>>();
        let (keys, lanes): (Vec<_>, _) = ((0..count).map(|_| draw()).collect(), draw());
        let mut lines = vec![L::BLANK; count.div_ceil(L::PER_LINE) * width];
        for (at, key) in keys.iter().enumerate() {
            for (lane, &value) in key.iter().enumerate() {
                lines[at / L::PER_LINE * width + lane].0.as_mut()[at % L::PER_LINE] = value;
            }
        }
        let key = Key { lanes: &lanes, masks };
        for (index, kernel) in L::back_ends().iter().enumerate() {
            assert_eq!(kernel.find::<false>(&lines, count, key), naive(&keys, key, false), "back end {index}");
            assert_eq!(kernel.find::<true>(&lines, count, key), naive(&keys, key, true), "back end {index}");
        }
        if count > 0 && lanes.iter().any(|&lane| lane < L::MAX) {
            agrees_on_blank_places(&keys, &lines, key);
        }
        found += usize::from(naive(&keys, key, false).bits != 0);
    }
    assert!((300..2900).contains(&found), "both answers must be common");
}

#[test]
fn back_ends_agree_with_the_definition() {
    agrees::<u16>();
    agrees::<u32>();
    agrees::<u64>();
}
