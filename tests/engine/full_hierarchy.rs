//! Graphs whose core is contracted in turn, with every criterion, against a plain search.

use std::cell::Cell;

use fastrand::Rng;
use posp::{End, Instance, Options};

use crate::index_files::{reopened, saved};
use crate::oracle::case::Case;
use crate::oracle::generate::{self, Family, integers, pick};
use crate::oracle::judge::{Verdict, for_seeds};
use crate::oracle::model::Model;
use crate::oracle::plain_search::{Reference, network, span};
use crate::toy::{instance, numbers, sum};

const BUDGET: usize = 60_000;
const FAMILIES: [Family; 14] = [
    generate::sum,
    generate::limited,
    generate::shifted,
    generate::decimal,
    generate::binary,
    generate::thirds,
    generate::huge,
    generate::bottleneck,
    generate::set,
    generate::interval,
    generate::arrival,
    generate::battery,
    generate::replenish,
    generate::table,
];

/// Whether its index has the header of a finished hierarchy with a top.
fn has_top(instance: &Instance) -> bool {
    let is_header = |bytes: &[u8]| bytes[..8] == 4_u64.to_le_bytes() && matches!(bytes[12..], [2..=5, 1..=4, 1, 1]);
    saved(instance).windows(16).any(is_header)
}

/// A whole grid, which the levels leave a core of, with a few loops.
fn grid(rng: &mut Rng) -> Case {
    let vertices = rng.u32(120..330);
    let mut arcs = network(rng, vertices, false);
    let vertices = span(&arcs);
    arcs.extend((0..pick(rng, &[0, 0, 4])).map(|_| rng.u32(..vertices)).map(|vertex| (vertex, vertex)));
    Case { vertices, arcs, ..Case::default() }
}

fn time(values: &[i64]) -> Model {
    Model::Sum { values: values.to_vec().into(), start: 0, max: Some((1 << 20).into()), final_min: None }
}

fn judge(reference: &Reference, instance: &Instance, rng: &mut Rng) -> Verdict {
    (0..8).try_for_each(|_| {
        let target = rng.u32(..span(&reference.arcs));
        let options = Options::new().target(target);
        let whole = instance.solve(reference.source, &options).map_err(|error| error.to_string())?;
        reference.check(&whole, target)?;
        let stopped = options.max_labels(rng.u64(1..=whole.stats().labels.max(1)));
        reference.check(&instance.solve(reference.source, &stopped).unwrap(), target)
    })
}

#[test]
fn every_criterion_has_its_fronts_on_a_full_hierarchy_and_in_its_file() {
    let tops = FAMILIES.map(|_| Cell::new(0));
    for_seeds(140, |rng| {
        let (case, family) = (grid(rng), rng.usize(..FAMILIES.len()));
        let mut models = vec![time(&integers(rng, &case, 1..=40)), FAMILIES[family](rng, &case)];
        models.extend((rng.u32(..5) == 0).then(|| pick(rng, &FAMILIES)(rng, &case)));
        rng.shuffle(&mut models);
        let built = instance(&case.arcs, models.iter().map(Model::criterion));
        let Some(reference) = Reference::new(rng, case.arcs, models, BUDGET) else { return Ok(()) };
        built.prepare(&Options::new(), rng.usize(1..3)).unwrap();
        tops[family].set(tops[family].get() + usize::from(has_top(&built)));
        judge(&reference, &built, rng).and_then(|()| judge(&reference, &reopened(&built), rng))
    });
    let tops = tops.map(Cell::into_inner);
    assert!(tops.iter().sum::<usize>() > 50 && tops.iter().filter(|&&count| count > 0).count() > 10, "{tops:?}");
}

#[test]
fn changes_to_a_full_hierarchy_give_the_fronts_of_the_changed_graph() {
    let tops = Cell::new(0);
    for_seeds(40, |rng| {
        let case = grid(rng);
        let (other, mut times) = (pick(rng, &FAMILIES)(rng, &case), integers(rng, &case, 5..=40));
        let (mut live, mut closed) = (instance(&case.arcs, [time(&times).criterion(), other.criterion()]), Vec::new());
        let original = times.clone();
        live.prepare(&Options::new(), 1).unwrap();
        tops.set(tops.get() + usize::from(has_top(&live)));
        for _ in 0..5 {
            let chosen = Vec::from_iter((0..rng.u32(1..12)).map(|_| rng.usize(..times.len())));
            match rng.u32(..8) {
                0..3 => {
                    closed.extend(&chosen);
                    live = live.without_arcs(&Vec::from_iter(chosen.iter().map(|&arc| arc as u32))).unwrap();
                }
                3..6 => chosen.iter().for_each(|&arc| times[arc] += pick(rng, &[1, 10, 100])),
                6 => times.clone_from(&original),
                _ => times = integers(rng, &case, 1..=40),
            }
            live = live.with_values(0, times.clone()).unwrap();
            if rng.u32(..4) == 0 {
                live.prepare(&Options::new(), 1).unwrap();
            }
            // No path can afford a closed arc.
            let values =
                Vec::from_iter((0..times.len()).map(|arc| if closed.contains(&arc) { 1 << 21 } else { times[arc] }));
            if let Some(reference) = Reference::new(rng, case.arcs.clone(), vec![time(&values), other.clone()], BUDGET)
            {
                judge(&reference, &live, rng)?;
            }
        }
        Ok(())
    });
    assert!(tops.get() > 15, "only {} graphs had a top", tops.get());
}

#[test]
fn a_closure_off_the_way_leaves_a_query_its_full_hierarchy() {
    let mut rng = Rng::with_seed(1);
    let arcs = network(&mut rng, 1600, false);
    let lengths = Vec::from_iter(arcs.iter().map(|_| rng.i64(10..90)));
    let roads = instance(&arcs, [sum(lengths.clone()), sum(lengths.iter().map(|length| length + rng.i64(0..30)))]);
    roads.prepare(&Options::new(), 2).unwrap();
    assert!(has_top(&roads));
    let (target, options) = (1599, Options::new().target(1599));
    let before = roads.solve(0, &options).unwrap();
    // No efficient path comes back to its source.
    let into_source = arcs.iter().position(|arc| arc.1 == 0).unwrap() as u32;
    let after = roads.without_arcs(&[into_source]).unwrap().solve(0, &options).unwrap();
    assert_eq!((numbers(&after, target), after.stats().labels), (numbers(&before, target), before.stats().labels));
}

#[test]
fn the_top_does_not_depend_on_threads() {
    let files = [1, 2].map(|threads| {
        let mut rng = Rng::with_seed(2);
        let arcs = network(&mut rng, 900, false);
        let roads = instance(&arcs, [sum(arcs.iter().map(|_| rng.i64(1..90)))]);
        roads.prepare(&Options::new(), threads).unwrap();
        assert!(has_top(&roads));
        saved(&roads)
    });
    assert!(files[0] == files[1]);
}

#[test]
fn many_targets_have_their_fronts_with_fewer_labels_than_one_by_one() {
    let shared_searches = Cell::new(0);
    for_seeds(80, |rng| {
        let (mut case, is_prepared) = (grid(rng), rng.bool());
        if rng.bool() {
            case.arcs = network(rng, 200, true);
            case.vertices = span(&case.arcs);
        }
        let models = vec![time(&integers(rng, &case, 1..=40)), pick(rng, &FAMILIES)(rng, &case)];
        let roads = instance(&case.arcs, models.iter().map(Model::criterion));
        let Some(reference) = Reference::new(rng, case.arcs, models, BUDGET) else { return Ok(()) };
        if is_prepared {
            roads.prepare(&Options::new(), 1).unwrap();
        }
        let mut targets = Vec::from_iter((0..case.vertices).step_by(3));
        rng.shuffle(&mut targets);
        let all =
            roads.solve(reference.source, &Options::new().targets(targets.iter().copied().map(End::new))).unwrap();
        targets.iter().try_for_each(|&target| reference.check(&all, target))?;
        let alone =
            |&target: &u32| roads.solve(reference.source, &Options::new().target(target)).unwrap().stats().labels;
        shared_searches
            .set(shared_searches.get() + usize::from(2 * all.stats().labels < targets.iter().map(alone).sum()));
        (all.vertices().unwrap() == targets).then_some(()).ok_or("the fronts are out of order".into())
    });
    assert!(shared_searches.get() > 20, "only {} queries were one search", shared_searches.get());
}
