//! The tuned paths against a plain Bellman, on graphs that are large enough for every shortcut to come into play.

use fastrand::Rng;
use posp::{Options, Properties};

use crate::oracle::generate::pick;
use crate::oracle::judge::for_seeds;
use crate::oracle::model::Model;
use crate::oracle::plain_search::{Arcs, Reference, bellman, network, span};
use crate::toy::{Toy, declare, instance, weights};

/// Costs that tie often or never, are at times free, and need narrow or wide lanes.
fn column(rng: &mut Rng, arcs: &Arcs) -> Vec<i64> {
    let (least, most) = pick(rng, &[(1, 1), (1, 2), (0, 3), (1, 10), (1, 10), (100, 900), (1, 5000), (0, 100_000)]);
    let (scale, outlier) = (pick(rng, &[1, 1, 1, 1, 30_011, 1 << 32]), pick(rng, &[1, 1, 1, 1000]));
    arcs.iter().map(|_| rng.i64(least..=most) * scale * if rng.u32(..50) == 0 { outlier } else { 1 }).collect()
}

/// With more criteria, fronts grow faster.
fn size_for(criteria: usize) -> u32 {
    [0, 900, 600, 250, 130, 100, 64, 64, 49, 49][criteria]
}

#[test]
fn integer_sums_match_bellman() {
    for_seeds(90, |rng| {
        let (criteria, as_roads) = (pick(rng, &[1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8, 9]), rng.u32(..3) > 0);
        let arcs = network(rng, size_for(criteria), as_roads);
        let mut model = |_| {
            let (values, start) = (column(rng, &arcs), pick(rng, &[0, 0, 7]));
            let max = (rng.u32(..6) == 0).then(|| (start + values[..12].iter().sum::<i64>()).into());
            Model::Sum { values: values.into(), start, max, final_min: None }
        };
        let models = (0..criteria).map(&mut model).collect();
        Reference::new(rng, arcs, models, usize::MAX).unwrap().judge(rng)
    });
}

#[test]
fn float_sums_match_bellman() {
    for_seeds(40, |rng| {
        let (criteria, as_roads) = (rng.usize(2..=4), rng.bool());
        let arcs = network(rng, size_for(criteria) / 2, as_roads);
        let mut model = |_| {
            let (unit, start) = (pick(rng, &[1.0, 0.125, 0.125, 0.1, 1e-9, 2_f64.powi(70)]), pick(rng, &[0, 0, 7]));
            let values = Vec::from_iter(column(rng, &arcs).into_iter().map(|value| value as f64 * unit));
            let max = (rng.u32(..6) == 0).then(|| (start as f64 + values[..12].iter().sum::<f64>()).into());
            Model::Sum { values: values.into(), start, max, final_min: None }.binary()
        };
        let models = (0..criteria).map(&mut model).collect();
        Reference::new(rng, arcs, models, usize::MAX).unwrap().judge(rng)
    });
}

#[test]
fn mixed_products_match_bellman() {
    for_seeds(40, |rng| {
        let arcs = network(rng, 300, true);
        let heights: Vec<i64> = (0..span(&arcs)).map(|_| rng.i64(0..=3)).collect();
        let climb = |&(tail, head): &(u32, u32)| heights[head as usize] - heights[tail as usize];
        let times = Model::sum(Vec::from_iter(arcs.iter().map(|_| rng.i64(1..=50))));
        let other = match rng.u32(..4) {
            0 => Model::Bottleneck(column(rng, &arcs).into()),
            1 => Model::Set(arcs.iter().map(|&(_, head)| vec![u64::from(head / 12 % 7)]).collect()),
            2 => Model::sum(Vec::from_iter(arcs.iter().map(|arc| 20 * climb(arc) + rng.i64(0..=30)))),
            _ => {
                let consumptions = Vec::from_iter(arcs.iter().map(|arc| climb(arc) + i64::from(rng.u32(..4) == 0)));
                Model::Battery { consumptions: consumptions.into(), start: 7, chargers: Vec::new() }
            }
        };
        Reference::new(rng, arcs, vec![times, other], usize::MAX).unwrap().judge(rng)
    });
}

/// Without a key, most labels are tested only against the newest at their vertex.
#[test]
fn a_space_with_an_order_or_a_key_matches_bellman() {
    for_seeds(30, |rng| {
        let as_roads = rng.bool();
        let arcs = network(rng, 200, as_roads);
        let (least, third) = (rng.i64(0..=1), pick(rng, &[0, 1, 1, 40]));
        let costs = Vec::from_iter(arcs.iter().map(|_| [rng.i64(least..9), rng.i64(least..9), third * rng.i64(0..9)]));
        let declared = declare(Properties::INDEPENDENT | Properties::ARC_INCREASING).order();
        let space = Toy::sums(pick(rng, &[declared, declared, declared.key(3, true), declared.key(2, false)]), &costs);
        let source = rng.u32(..span(&arcs));
        let mut fronts = bellman(
            &arcs,
            (source, vec![0; 3]),
            |w, arc| (space.extend)(w, &[arc]),
            |a, b| (space.leq)(a, b),
            usize::MAX,
        )
        .unwrap();
        fronts.iter_mut().for_each(|front| front.sort());
        for target in [None, Some(rng.u32(..span(&arcs))), Some(rng.u32(..span(&arcs)))] {
            let solution = instance(&arcs, []).solve_with(&space, &vec![0; 3], source, &Options::new().target(target));
            let solution = solution.map_err(|error| error.to_string())?;
            let mut wanted = target.map_or(0..span(&arcs), |target| target..target + 1);
            if let Some(vertex) = wanted.find(|&vertex| weights(&solution, vertex) != fronts[vertex as usize]) {
                return Err(format!("{target:?}: the front of {vertex} differs"));
            }
        }
        Ok(())
    });
}
