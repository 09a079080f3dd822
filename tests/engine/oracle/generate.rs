//! Small random cases. Apart from those that are meant to round, all numbers are dyadic, so the oracle is exact.

use std::ops::RangeInclusive;

use fastrand::Rng;
use posp::{Number, Numbers, PathSet, Rule};

use super::case::{Case, Goal};
use super::model::Model;

pub type Family = fn(&mut Rng, &Case) -> Model;

pub const FAMILIES: [Family; 20] = [
    sum,
    limited,
    shifted,
    negative,
    lower_limit,
    rounding,
    huge,
    bottleneck,
    set,
    interval,
    arrival,
    battery,
    replenish,
    best,
    table,
    wild_table,
    decimal,
    binary,
    thirds,
    sparse_set,
];

pub fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

fn some_arcs(rng: &mut Rng, case: &Case, one_in: u32) -> Vec<u32> {
    (0..case.arcs.len() as u32).filter(|_| rng.u32(..one_in) == 0).collect()
}

pub fn integers(rng: &mut Rng, case: &Case, range: RangeInclusive<i64>) -> Vec<i64> {
    case.arcs.iter().map(|_| rng.i64(range.clone())).collect()
}

/// The integers as they are, or at times as floats with halves.
fn typed(rng: &mut Rng, integers: Vec<i64>) -> Numbers {
    match rng.u32(..4) {
        0 => Vec::from_iter(integers.iter().map(|&whole| whole as f64 + pick(rng, &[0.0, 0.5]))).into(),
        _ => integers.into(),
    }
}

fn column(rng: &mut Rng, case: &Case, range: RangeInclusive<i64>) -> Numbers {
    let integers = integers(rng, case, range);
    typed(rng, integers)
}

/// A graph with loops and parallel arcs, and a query on it without a goal.
pub fn case(rng: &mut Rng, families: &[Family]) -> Case {
    let (vertices, backward) = (rng.u32(1..=7), pick(rng, &[0.0, 0.2, 0.5]));
    let mut arcs: Vec<(u32, u32)> = (1..vertices).filter(|_| rng.u32(..8) > 0).map(|head| (head - 1, head)).collect();
    for _ in 0..rng.u32(..=2 * vertices) {
        let ends = [rng.u32(..vertices), rng.u32(..vertices)];
        let (low, high) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        arcs.extend(if rng.f64() < backward { Some((high, low)) } else { (low < high).then_some((low, high)) });
    }
    rng.shuffle(&mut arcs);
    let neighbours = (0..vertices).map(|_| (0..vertices).filter(|_| rng.bool()).collect()).collect::<Vec<_>>();
    let ng_route = Rule::NgRoute(neighbours.into());
    let [source, target] = [0; 2].map(|_| rng.u32(..vertices));
    let mut case = Case {
        vertices,
        arcs,
        source: pick(rng, &[0, 0, 0, source]),
        target: pick(rng, &[None, None, Some(vertices - 1), Some(vertices - 1), Some(target)]),
        set: pick(rng, &[PathSet::Minimal, PathSet::Minimal, PathSet::Complete, PathSet::Maximal, PathSet::Maximal]),
        rule: pick(rng, &[Rule::Walk, Rule::Walk, Rule::Walk, Rule::Elementary, Rule::NoUTurn, ng_route]),
        max_arcs: (rng.u32(..6) == 0).then(|| rng.u32(..7)),
        is_revised: rng.u32(..4) == 0,
        ..Case::default()
    };
    if rng.u32(..4) == 0 {
        case.switched_off = some_arcs(rng, &case, 5);
    }
    case.models = families.iter().map(|family| family(rng, &case)).collect();
    case
}

/// At times asks for the best paths in one of the first so many models.
pub fn add_goal(rng: &mut Rng, case: &mut Case, built_in: usize) {
    let criterion = rng.usize(..built_in.max(1));
    let is_possible = built_in > 0 && case.target.is_some() && case.set != PathSet::Maximal;
    if is_possible && case.models[criterion].is_one_number() && rng.bool() {
        let below = pick(rng, &[None, None, Some(Number::Int(0)), Some(Number::Int(4)), Some(Number::Float(2.5))]);
        let below = below.map(|below| case.models[criterion].given(below));
        case.goal = Some(Goal { criterion, count: pick(rng, &[1, 1, 2, 5]), below });
    }
}

pub fn sum(rng: &mut Rng, case: &Case) -> Model {
    let range = pick(rng, &[0..=0, 0..=1, 0..=5, 1..=2, 1..=9]);
    Model::Sum { values: column(rng, case, range), start: pick(rng, &[0, 0, 3, -2]), max: None, final_min: None }
}

pub fn limited(rng: &mut Rng, case: &Case) -> Model {
    let (range, max) = (pick(rng, &[0..=3, 1..=3, 1..=3, -2..=4]), rng.i64(-1..=12));
    let max = Some(pick(rng, &[max.into(), (max as f64 + 0.5).into()]));
    Model::Sum { values: column(rng, case, range), start: pick(rng, &[0, 0, 3]), max, final_min: None }
}

/// Negative arcs without a negative cycle.
pub fn shifted(rng: &mut Rng, case: &Case) -> Model {
    let heights: Vec<i64> = (0..case.vertices).map(|_| rng.i64(0..=6)).collect();
    let cost = |&(tail, head): &(u32, u32)| rng.i64(0..=3) + heights[tail as usize] - heights[head as usize];
    let costs = case.arcs.iter().map(cost).collect();
    Model::sum(typed(rng, costs))
}

pub fn negative(rng: &mut Rng, case: &Case) -> Model {
    let range = pick(rng, &[-6..=4, -2..=6, -1..=1]);
    Model::sum(column(rng, case, range))
}

pub fn lower_limit(rng: &mut Rng, case: &Case) -> Model {
    let (range, least) = (pick(rng, &[0..=3, 1..=3, -2..=3]), rng.i64(-1..=7));
    let max = rng.bool().then(|| (least + rng.i64(0..=5)).into());
    Model::Sum { values: column(rng, case, range), start: 0, max, final_min: Some(least.into()) }
}

/// Floats whose sums depend on their order, and round to ties.
pub fn rounding(rng: &mut Rng, case: &Case) -> Model {
    let is_acyclic = case.arcs.iter().all(|(tail, head)| tail < head);
    let tenths = [0.1, 0.2, 0.3, 0.7, 0.0, if is_acyclic { -0.3 } else { 0.6 }];
    let swallowed = [1e16, 1.0, 2.0, 3.0, 0.0, if is_acyclic { -1e16 } else { 0.5 }];
    let values = if is_acyclic && rng.bool() { swallowed } else { tenths };
    let max = pick(rng, &[None, None, Some(0.6.into()), Some(1.0.into()), is_acyclic.then_some(1e16.into())]);
    let values = Vec::from_iter(case.arcs.iter().map(|_| pick(rng, &values))).into();
    Model::Sum { values, start: 0, max, final_min: None }.binary()
}

/// The families that add their numbers.
const ADDING: [Family; 9] = [sum, limited, shifted, negative, lower_limit, interval, arrival, battery, replenish];

/// Decimals of up to nine places, in values, starts and limits alike.
pub fn decimal(rng: &mut Rng, case: &Case) -> Model {
    let mut model = pick(rng, &ADDING)(rng, case);
    match &mut model {
        Model::Arrival { profiles, .. } => profiles.fill(None),
        Model::Battery { chargers, .. } => chargers.clear(),
        Model::Interval { attitudes, .. } if rng.bool() => {
            *attitudes = [pick(rng, &[-0.2, 0.1, 0.2]), pick(rng, &[0.2, 0.4, 1.0])];
        }
        _ => {}
    }
    Model::Decimal(model.into(), pick(rng, &[10.0, 10.0, 100.0, 1e8]))
}

/// Binary floats that never round.
pub fn binary(rng: &mut Rng, case: &Case) -> Model {
    pick(rng, &ADDING)(rng, case).binary()
}

/// Floats that are no short decimals, so they round without being asked to.
pub fn thirds(rng: &mut Rng, case: &Case) -> Model {
    let values = Vec::from_iter(integers(rng, case, 0..=8).into_iter().map(|value| value as f64 / 3.0)).into();
    match pick(rng, &[sum, limited, arrival, battery, replenish])(rng, case) {
        Model::Sum { start, max, .. } => Model::Sum { values, start, max, final_min: None },
        Model::Arrival { start, windows, .. } => {
            Model::Arrival { times: values, start, profiles: vec![None; case.arcs.len()], windows }
        }
        Model::Battery { start, .. } => Model::Battery { consumptions: values, start, chargers: Vec::new() },
        Model::Replenish { limit, resets, .. } => Model::Replenish { values, limit, resets },
        other => unreachable!("{other:?} was not picked"),
    }
}

/// Integers around the ends of 16 and 32 bits, and beyond what a float tells apart.
pub fn huge(rng: &mut Rng, case: &Case) -> Model {
    let unit = 1 << pick(rng, &[12, 14, 16, 29, 31, 32, 53]);
    Model::sum(Vec::from_iter(case.arcs.iter().map(|_| rng.i64(0..=2) * unit + rng.i64(0..=2))))
}

pub fn bottleneck(rng: &mut Rng, case: &Case) -> Model {
    Model::Bottleneck(column(rng, case, -1..=4))
}

/// Up to six zones, each of which may stand for many ids.
pub fn set(rng: &mut Rng, case: &Case) -> Model {
    let size = pick(rng, &[1, 1, 1, 25]);
    let zone = |rng: &mut Rng| {
        let zone = rng.u64(..6);
        (0..size).map(move |member| (zone * size + member) << 30)
    };
    Model::Set(case.arcs.iter().map(|_| (0..rng.u32(..3)).flat_map(|_| zone(rng)).collect()).collect())
}

pub fn sparse_set(rng: &mut Rng, case: &Case) -> Model {
    let Model::Set(lists) = set(rng, case) else { unreachable!() };
    Model::SparseSet(lists)
}

pub fn interval(rng: &mut Rng, case: &Case) -> Model {
    let mut attitudes = [0; 2].map(|_| pick(rng, &[-1.0, -0.5, 0.0, 0.5, 1.0]));
    attitudes.sort_by(f64::total_cmp);
    let centres = pick(rng, &[3..=6, 0..=4, -1..=5]);
    Model::Interval { centres: column(rng, case, centres), half_widths: column(rng, case, 0..=3), attitudes }
}

pub fn arrival(rng: &mut Rng, case: &Case) -> Model {
    let [has_profiles, has_windows] = [rng.bool(), rng.bool()];
    let profile = |rng: &mut Rng| [0.0, 4.0, 8.0, 12.0].map(|departure| (departure, rng.i64(1..=5) as f64)).into();
    let profiles = case.arcs.iter().map(|_| (has_profiles && rng.bool()).then(|| profile(rng))).collect();
    let window = |_| (has_windows && rng.bool()).then(|| rng.i64(0..=8)).map(|open| [open, open + rng.i64(0..=12)]);
    let windows = (0..case.vertices).map(window).collect();
    Model::Arrival { times: column(rng, case, 0..=4), start: rng.i64(-1..=3), profiles, windows }
}

pub fn battery(rng: &mut Rng, case: &Case) -> Model {
    let chargers = if rng.bool() { some_arcs(rng, case, 4) } else { Vec::new() };
    let range = pick(rng, &[-2..=4, 0..=3]);
    Model::Battery { consumptions: column(rng, case, range), start: rng.i64(0..=8), chargers }
}

pub fn replenish(rng: &mut Rng, case: &Case) -> Model {
    Model::Replenish { values: column(rng, case, 0..=4), limit: rng.i64(4..=9), resets: some_arcs(rng, case, 3) }
}

pub fn best(rng: &mut Rng, case: &Case) -> Model {
    let values = (0..case.vertices).map(|_| rng.i64(-1..=6)).collect();
    Model::Best(typed(rng, values))
}

/// Joins and meets, which preserve the order.
pub fn table(rng: &mut Rng, case: &Case) -> Model {
    let may_meet = rng.bool();
    let map = |_| {
        let (joined, met) = (rng.u32(..4) & rng.u32(..4), if may_meet { rng.u32(1..4) } else { 3 });
        let barred = pick(rng, &[3, 4, 4]);
        [0, 1, 2, 3].map(|element| (element != barred).then_some((element | joined) & met))
    };
    Model::Table { maps: case.arcs.iter().map(map).collect(), start: rng.u32(..2) }
}

/// Maps that respect no order.
pub fn wild_table(rng: &mut Rng, case: &Case) -> Model {
    let map = |_| [0; 4].map(|_| Some(rng.u32(..5)).filter(|&image| image < 4));
    Model::Table { maps: case.arcs.iter().map(map).collect(), start: rng.u32(..4) }
}
