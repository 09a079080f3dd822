//! Fronts of two criteria that are long enough for the search to turn to weighted sums.

use fastrand::Rng;
use posp::criteria::{Arrival, Battery, Criterion, Sum};
use posp::{Algorithm, Graph, Instance, Options, Outcome, Solution};

const SIDE: u32 = 24;
const LAST: u32 = SIDE * SIDE - 1;

/// What an arc does to the second criterion, in which less is better; `None` if it is infeasible.
type Extend = Box<dyn Fn(f64, usize) -> Option<f64>>;

/// A grid whose arcs lead east, south and south-east, so that a front follows from those before it.
fn arcs() -> Vec<(u32, u32)> {
    let onward =
        |tail: u32| [(1, 0), (0, 1), (1, 1)].map(|(east, south)| (tail, tail % SIDE + east, tail / SIDE + south));
    let inside = (0..=LAST).flat_map(onward).filter(|&(_, x, y)| x < SIDE && y < SIDE);
    inside.map(|(tail, x, y)| (tail, y * SIDE + x)).collect()
}

fn swept_front(arcs: &[(u32, u32)], times: &[f64], start: f64, extend: &Extend) -> Vec<[f64; 2]> {
    let mut fronts = vec![Vec::<[f64; 2]>::new(); LAST as usize + 1];
    fronts[0].push([0.0, start]);
    for vertex in 0..=LAST {
        let (mut front, mut least) = (std::mem::take(&mut fronts[vertex as usize]), f64::INFINITY);
        front.sort_by(|a, b| a.partial_cmp(b).unwrap());
        front.retain(|weight| {
            let is_efficient = weight[1] < least;
            least = least.min(weight[1]);
            is_efficient
        });
        for (arc, &(_, head)) in arcs.iter().enumerate().filter(|(_, arc)| arc.0 == vertex) {
            let extended = front.iter().filter_map(|&[time, other]| Some([time + times[arc], extend(other, arc)?]));
            fronts[head as usize].extend(extended);
        }
        fronts[vertex as usize] = front;
    }
    fronts.pop().unwrap()
}

/// An instance, its front, and the sign of its second criterion.
fn grid(seed: u64) -> (Instance, Vec<[f64; 2]>, f64) {
    let (mut rng, arcs) = (Rng::with_seed(seed), arcs());
    let (kind, thirds) = (seed % 4, if seed % 8 < 4 { 1.0 } else { 3.0 });
    let span = |&(tail, head): &(u32, u32)| if head - tail > SIDE { 2.0 } else { 1.0 };
    let times = Vec::from_iter(arcs.iter().map(|arc| span(arc) * f64::from(rng.u32(1000..9000)) / thirds));
    let heights = Vec::from_iter((0..=LAST).map(|_| f64::from(rng.u32(..if kind == 2 { 9000 } else { 1 }))));
    let other = |(arc, time): (&(u32, u32), &f64)| {
        let level = (span(arc) * 10_000.0 - time * thirds).round() + f64::from(rng.u32(..2000));
        (level + heights[arc.1 as usize] - heights[arc.0 as usize]) / thirds
    };
    let others = Vec::from_iter(arcs.iter().zip(&times).map(other));
    let (limit, values) = (270_000.0 / thirds, others.clone());
    let (criterion, start, extend): (Criterion, f64, Extend) = match kind {
        0 => (Sum::new(others).into(), 0.0, Box::new(move |sum, arc| Some(sum + values[arc]))),
        1 => {
            let extend = move |sum: f64, arc: usize| Some(sum + values[arc]).filter(|&sum| sum <= limit);
            (Sum::new(others).start(-50).max(limit).into(), -50.0, Box::new(extend))
        }
        2 => {
            let extend = move |lack: f64, arc: usize| Some((lack + values[arc]).max(-limit)).filter(|&lack| lack < 0.0);
            (Battery::new(others, limit).into(), -limit, Box::new(extend))
        }
        _ => {
            let (opening, heads) = (60_000.0 / thirds, Vec::from_iter(arcs.iter().map(|arc| arc.1)));
            let waits = |head: u32| head % SIDE == SIDE / 2;
            let arrival = (0..=LAST).filter(|&head| waits(head));
            let arrival = arrival.fold(Arrival::new(others), |it, head| it.window(head, opening, f64::INFINITY));
            let extend = move |now: f64, arc: usize| {
                Some((now + values[arc]).max(if waits(heads[arc]) { opening } else { 0.0 }))
            };
            (arrival.into(), 0.0, Box::new(extend))
        }
    };
    let (tails, heads): (Vec<_>, Vec<_>) = arcs.iter().copied().unzip();
    let front = swept_front(&arcs, &times, start, &extend);
    let instance = Instance::new(&Graph::new(LAST + 1, &tails, &heads).unwrap());
    let instance = instance.with_criterion("", Sum::new(times)).unwrap().with_criterion("", criterion).unwrap();
    (instance, front, if kind == 2 { -1.0 } else { 1.0 })
}

fn weights(solution: &Solution, sign: f64) -> Vec<[f64; 2]> {
    let read = |values: Vec<posp::Value>| [0, 1].map(|at| values[at].number().unwrap().to_f64());
    solution.front(LAST).unwrap().iter().map(|entry| read(entry.values())).map(|[a, b]| [a, sign * b]).collect()
}

#[test]
fn they_match_a_sweep_of_the_grid() {
    let mut repeated = 0;
    for seed in 0..16 {
        let (instance, expected, sign) = grid(seed);
        let options =
            Options::new().target(LAST).algorithm(if seed % 5 == 0 { Algorithm::Mda } else { Algorithm::Auto });
        if seed % 3 == 0 {
            instance.prepare(&options, 1).unwrap();
        }
        let solution = instance.solve(0, &options).unwrap();
        assert_eq!(weights(&solution, sign), expected, "seed {seed}");
        // A query for best paths has no weighted sums of this kind, so it takes the labels of a single pass.
        let single = instance.solve(0, &options.best(0).count(usize::MAX)).unwrap();
        repeated += usize::from(solution.stats().labels.abs_diff(single.stats().labels) > single.stats().labels / 10);
    }
    assert!(repeated >= 10, "only {repeated} searches took several passes");
}

#[test]
fn a_limit_in_any_pass_leaves_only_efficient_paths() {
    let (instance, expected, sign) = grid(0);
    let options = Options::new().target(LAST).preprocess(false);
    let (labels, mut most) = (instance.solve(0, &options).unwrap().stats().labels, 0);
    for share in 1..12 {
        let solution = instance.solve(0, &options.clone().max_labels(labels * share / 12)).unwrap();
        let found = weights(&solution, sign);
        assert_eq!(solution.outcome(), Outcome::LabelLimit);
        assert!(found.iter().all(|weight| expected.contains(weight)), "at {share} twelfths");
        most = most.max(found.len());
    }
    assert!(most > 0);
}
