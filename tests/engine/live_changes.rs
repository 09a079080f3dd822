//! Hierarchies that are repaired after arcs have changed or closed, against a plain search of the changed graph.

use std::cell::Cell;

use fastrand::Rng;
use posp::{Instance, Options, Turn};

use crate::index_files::reopened;
use crate::oracle::case::Case;
use crate::oracle::generate::{self, Family, integers, pick};
use crate::oracle::judge::for_seeds;
use crate::oracle::model::Model;
use crate::oracle::plain_search::{Reference, network, span};
use crate::toy::{instance, numbers, sum};

/// No path can afford an arc of this value, which is how the reference has a closed one.
const CLOSED: i64 = 1 << 30;

#[test]
fn a_repaired_hierarchy_gives_the_fronts_of_the_changed_graph() {
    let repairs = Cell::new(0);
    for_seeds(60, |rng| {
        let (vertices, as_roads) = (rng.u32(60..220), rng.u32(..4) > 0);
        let arcs = network(rng, vertices, as_roads);
        let case = Case { vertices: span(&arcs), arcs, ..Case::default() };
        let families: [Family; 6] = [
            generate::sum,
            generate::bottleneck,
            generate::shifted,
            generate::battery,
            generate::replenish,
            generate::thirds,
        ];
        let (other, mut times) = (pick(rng, &families)(rng, &case), integers(rng, &case, 1..=9));
        let (mut live, mut closed) = (instance(&case.arcs, [sum(times.clone()), other.criterion()]), Vec::new());
        live.prepare(&Options::new(), 1).unwrap();
        for _ in 0..4 {
            let chosen = Vec::from_iter((0..rng.u32(1..4)).map(|_| rng.u32(..times.len() as u32)));
            if rng.bool() {
                closed.extend(&chosen);
                live = live.without_arcs(&chosen).unwrap();
            } else {
                chosen.iter().for_each(|&arc| times[arc as usize] = pick(rng, &[0, 1, 5, 60]));
                live = live.with_values(0, times.clone()).unwrap();
            }
            live = if rng.u32(..3) == 0 { reopened(&live) } else { live };
            let values =
                Vec::from_iter((0..).zip(&times).map(|(arc, &time)| if closed.contains(&arc) { CLOSED } else { time }));
            let time = Model::Sum { values: values.into(), start: 0, max: Some((CLOSED - 1).into()), final_min: None };
            let Some(reference) = Reference::new(rng, case.arcs.clone(), vec![time, other.clone()], 40_000) else {
                continue;
            };
            let mut is_shorter = false;
            for target in (0..case.vertices).step_by(5) {
                let solve = |is_allowed| {
                    live.solve(reference.source, &Options::new().target(target).preprocess(is_allowed)).unwrap()
                };
                reference.check(&solve(true), target)?;
                is_shorter |= solve(true).stats().labels < solve(false).stats().labels;
            }
            repairs.set(repairs.get() + usize::from(is_shorter));
        }
        Ok(())
    });
    assert!(repairs.get() > 100, "only {} changed instances used shortcuts", repairs.get());
}

fn roads(rng: &mut Rng) -> (Instance, u32) {
    let arcs = network(rng, 6000, true);
    let mut column = || sum(arcs.iter().map(|_| rng.i64(1..50)));
    let onward = |from: usize| (0..).zip(&arcs).find(|(_, next)| next.0 == arcs[from].1).map(|next| next.0);
    let turns = (0..200).filter_map(|from| Some(Turn::new(from as u32, onward(from)?).value(0, 7)));
    (instance(&arcs, [column(), column()]).with_turns(turns).unwrap(), span(&arcs) / 4)
}

#[test]
fn closing_the_roads_in_use_keeps_the_shortcuts_and_the_old_instance() {
    let (old, target) = roads(&mut Rng::with_seed(1));
    old.prepare(&Options::new(), 1).unwrap();
    let options = Options::new().target(target);
    let (first, mut live) = (old.solve(0, &options).unwrap(), old.clone());
    for _ in 0..3 {
        let used = live.solve(0, &options).unwrap().front(target).unwrap().get(0).unwrap().arcs();
        live = live.without_arcs(&[used[used.len() / 2]]).unwrap();
        let [quick, plain] =
            [true, false].map(|is_allowed| live.solve(0, &options.clone().preprocess(is_allowed)).unwrap());
        assert_eq!(numbers(&quick, target), numbers(&plain, target));
        assert!(2 * quick.stats().labels < plain.stats().labels && numbers(&quick, target) != numbers(&first, target));
    }
    assert_eq!(numbers(&old.solve(0, &options).unwrap(), target), numbers(&first, target));
}
