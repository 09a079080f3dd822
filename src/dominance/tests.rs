//! The fronts against a plain list of every key that was added.

use fastrand::Rng;

use super::{BlockFronts, DominanceGrid, KeyFronts};
use crate::base::meter::{Limits, Meter};

/// Keys near a plane, of which few dominate each other. The plane sinks with the round, so that later keys beat earlier.
fn key(random: &mut Rng, length: usize, round: u32) -> Vec<u32> {
    let mut key = Vec::from_iter((1..length).map(|_| random.u32(..3000 + round)));
    key.push(50_000 - round / 100 - key.iter().sum::<u32>() + random.u32(..if length == 2 { 4 } else { 900 }));
    key
}

fn dominates(keys: &[Vec<u32>], key: &[u32]) -> bool {
    keys.iter().any(|kept| kept.iter().zip(key).all(|(kept, lane)| kept <= lane))
}

#[test]
fn block_fronts_answer_as_lists_do_while_their_fronts_grow_and_move() {
    let (meter, mut random) = (Meter::new(&Limits::default()), Rng::with_seed(1));
    for length in [2, 3, 4, 7] {
        let (mut extents, mut lists) = (BlockFronts::<u32>::new(length, 0), vec![Vec::new(); 5]);
        for round in 0..4000 {
            let (slot, key) = (random.usize(..5).min(random.usize(..5)), key(&mut random, length, round));
            let is_covered = dominates(&lists[slot], &key);
            assert_eq!(extents.dominates(slot as u32, &key), is_covered, "{key:?}");
            if !is_covered {
                extents.insert(slot as u32, &key, &meter).unwrap();
                lists[slot].push(key);
            }
        }
    }
}

#[test]
fn a_grid_is_never_wrong_and_decides_many_keys() {
    let (meter, mut random) = (Meter::new(&Limits::default()), Rng::with_seed(2));
    for length in 1..=4 {
        let (mut grid, mut list, mut decided) = (DominanceGrid::<u32>::new(), Vec::new(), 0);
        for round in 0..2000 {
            let (key, mut probe) = (key(&mut random, length, round), key(&mut random, length, round));
            probe[length - 1] = probe[length - 1] + random.u32(..8000) - 4000;
            for probe in [&key, &probe] {
                let [surely, maybe] = [grid.surely_dominates(probe), grid.may_dominate(probe)];
                assert!(if dominates(&list, probe) { maybe } else { !surely }, "{probe:?}");
                decided += u32::from(surely == maybe);
            }
            if !dominates(&list, &key) {
                grid.insert(&key, &meter).unwrap();
                list.push(key);
            }
        }
        assert!(decided > 1000, "{decided} of 4000 keys with {length} lanes");
    }
}
