//! The tuned paths against a plain Bellman, on graphs that are large enough for every shortcut to come into play.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use fastrand::Rng;
use posp::criteria::Sum;
use posp::{Options, Outcome, Properties, Solution, Value};

use crate::oracle::generate::pick;
use crate::oracle::judge::{Verdict, for_seeds};
use crate::oracle::model::Model;
use crate::toy::{Toy, declare, instance, sum, weights};

type Arcs = Vec<(u32, u32)>;
type Weight = Vec<Value>;

/// A grid of about so many vertices. As roads it has gaps, one-way streets and chains; else it is whole.
fn network(rng: &mut Rng, vertices: u32, as_roads: bool) -> Arcs {
    let side = (if as_roads { vertices / 2 } else { vertices }).isqrt();
    let (mut arcs, mut unused) = (Vec::new(), side * side);
    let east = (0..side * side).filter(|vertex| (vertex + 1) % side != 0).map(|vertex| (vertex, vertex + 1));
    for (tail, head) in east.chain((side..side * side).map(|vertex| (vertex - side, vertex))) {
        let bends = if as_roads { pick(rng, &[0, 0, 1, 2]) } else { 0 };
        let stops: Vec<u32> = [tail].into_iter().chain(unused..unused + bends).chain([head]).collect();
        unused += bends;
        for is_reversed in [false, true] {
            let copies = if as_roads { pick(rng, &[1, 1, 1, 1, 1, 1, 1, 1, 0, 2]) } else { 1 };
            let links = stops.windows(2).map(|ends| (ends[usize::from(is_reversed)], ends[usize::from(!is_reversed)]));
            arcs.extend(links.flat_map(|link| std::iter::repeat_n(link, copies)));
        }
    }
    rng.shuffle(&mut arcs);
    arcs
}

/// Costs that tie often or never, are at times free, and need narrow or wide lanes.
fn column(rng: &mut Rng, arcs: &Arcs) -> Vec<i64> {
    let (least, most) = pick(rng, &[(1, 1), (1, 2), (0, 3), (1, 10), (1, 10), (100, 900), (1, 5000), (0, 100_000)]);
    let (scale, outlier) = (pick(rng, &[1, 1, 1, 1, 30_011, 1 << 32]), pick(rng, &[1, 1, 1, 1000]));
    arcs.iter().map(|_| rng.i64(least..=most) * scale * if rng.u32(..50) == 0 { outlier } else { 1 }).collect()
}

fn span(arcs: &Arcs) -> u32 {
    arcs.iter().map(|&(tail, head)| tail.max(head) + 1).max().unwrap()
}

/// The front at each vertex, with no bound, order or index.
fn bellman<W: Clone + PartialEq>(
    arcs: &Arcs,
    (source, start): (u32, W),
    extend: impl Fn(&W, u32) -> Option<W>,
    leq: impl Fn(&W, &W) -> bool,
) -> Vec<Vec<W>> {
    let (mut fronts, mut outgoing) = (vec![Vec::new(); span(arcs) as usize], vec![Vec::new(); span(arcs) as usize]);
    (0..).zip(arcs).for_each(|(arc, &(tail, head))| outgoing[tail as usize].push((arc, head as usize)));
    fronts[source as usize].push(start.clone());
    let mut round = vec![(source as usize, start)];
    while !round.is_empty() {
        for (tail, weight) in std::mem::take(&mut round) {
            for &(arc, head) in &outgoing[tail] {
                if let Some(next) = extend(&weight, arc).filter(|next| !fronts[head].iter().any(|old| leq(old, next))) {
                    fronts[head].retain(|old| !leq(&next, old));
                    fronts[head].push(next.clone());
                    round.push((head, next));
                }
            }
        }
        round.retain(|(vertex, weight)| fronts[*vertex].contains(weight));
    }
    fronts
}

struct Reference {
    arcs: Arcs,
    models: Vec<Model>,
    source: u32,
    fronts: Vec<Vec<Weight>>,
}

impl Reference {
    fn new(rng: &mut Rng, arcs: Arcs, models: Vec<Model>) -> Self {
        let mut reference = Self { source: rng.u32(..span(&arcs)), arcs, models, fronts: Vec::new() };
        let start = (reference.source, reference.start());
        reference.fronts =
            bellman(&reference.arcs, start, |weight, arc| reference.extend(weight, arc), |a, b| reference.leq(a, b));
        reference
    }

    fn start(&self) -> Weight {
        self.models.iter().map(|model| model.start(self.source).unwrap()).collect()
    }

    fn extend(&self, weight: &Weight, arc: u32) -> Option<Weight> {
        self.models
            .iter()
            .zip(weight)
            .map(|(model, value)| model.extend(value, arc, self.arcs[arc as usize].1))
            .collect()
    }

    fn leq(&self, a: &Weight, b: &Weight) -> bool {
        self.models.iter().zip(a.iter().zip(b)).all(|(model, (a, b))| model.leq(a, b))
    }

    fn ties(&self, a: &Weight, b: &Weight) -> bool {
        self.leq(a, b) && self.leq(b, a)
    }

    /// Every entry has a path of its weight, a proved one is efficient, and a complete front lacks nothing.
    fn check(&self, solution: &Solution, vertex: u32) -> Verdict {
        let (front, expected) = (solution.front(vertex).unwrap(), &self.fronts[vertex as usize]);
        let mut found = vec![false; expected.len()];
        for entry in front.iter() {
            let follow = |(at, weight): (u32, Weight), arc: u32| {
                let (tail, head) = self.arcs[arc as usize];
                (tail == at).then_some((head, self.extend(&weight, arc)?))
            };
            let (end, values) =
                (entry.arcs().into_iter().try_fold((self.source, self.start()), follow), entry.values());
            if !end.is_some_and(|(at, weight)| at == vertex && self.ties(&weight, &values)) {
                return Err(format!("vertex {vertex}: {:?} is no path of weight {values:?}", entry.arcs()));
            }
            let position = expected.iter().position(|weight| self.ties(weight, &values));
            if entry.is_proved() && position.is_none_or(|at| std::mem::replace(&mut found[at], true)) {
                return Err(format!("vertex {vertex}: {values:?} is beaten or repeated"));
            }
        }
        let is_whole = solution.outcome() != Outcome::Complete || found.iter().all(|&is_found| is_found);
        is_whole.then_some(()).ok_or(format!("vertex {vertex}: {} of {} weights", front.len(), expected.len()))
    }

    /// Solves to every vertex, and to some targets both to the end and stopped half way.
    fn judge(&self, rng: &mut Rng) -> Verdict {
        let instance = instance(&self.arcs, self.models.iter().map(Model::criterion));
        let solve = |options: &Options, endings: &[Outcome]| {
            let solution = instance.solve(self.source, options).map_err(|error| error.to_string())?;
            let outcome = solution.outcome();
            endings.contains(&outcome).then_some(solution).ok_or(format!("it ends as {outcome:?}"))
        };
        let to_all = solve(&Options::new(), &[Outcome::Complete])?;
        (0..span(&self.arcs)).try_for_each(|vertex| self.check(&to_all, vertex))?;
        for _ in 0..6 {
            let target = rng.u32(..span(&self.arcs));
            let options = Options::new().target(target);
            let whole = solve(&options, &[Outcome::Complete])?;
            self.check(&whole, target)?;
            let options = options.max_labels(rng.u64(1..=whole.stats().labels.max(1)));
            self.check(&solve(&options, &[Outcome::Complete, Outcome::LabelLimit])?, target)?;
        }
        Ok(())
    }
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
        Reference::new(rng, arcs, models).judge(rng)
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
        Reference::new(rng, arcs, models).judge(rng)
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
        Reference::new(rng, arcs, vec![times, other]).judge(rng)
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
        let mut fronts =
            bellman(&arcs, (source, vec![0; 3]), |w, arc| (space.extend)(w, &[arc]), |a, b| (space.leq)(a, b));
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

/// A search over the whole of a chain would make a label at each of its vertices.
#[test]
fn a_long_query_bypasses_chains() {
    let arcs: Arcs = (0..999).flat_map(|tail| [(tail, tail + 1), (tail + 1, tail)]).collect();
    let instance = instance(&arcs, [sum(vec![1; arcs.len()]), Sum::new(vec![0.75; arcs.len()]).into()]);
    let solution = instance.solve(0, &Options::new().target(999)).unwrap();
    let entry = solution.front(999).unwrap().get(0).unwrap();
    assert_eq!(entry.vertices(), Vec::from_iter(0..1000));
    assert_eq!(entry.values(), [Value::Number(999.into()), Value::Number(749.25.into())]);
    assert!(solution.stats().labels < 100, "{:?}", solution.stats());
}

#[test]
fn a_progress_callback_may_solve_while_the_graph_is_being_contracted() {
    let arcs: Arcs = (0..129).flat_map(|tail| [(tail, tail + 1), (tail + 1, tail)]).collect();
    let instance = instance(&arcs, [1, 2].map(|cost| sum(vec![cost; arcs.len()])));
    let (inner, calls) = (instance.clone(), AtomicU32::new(0));
    let solve_again = move |_: &posp::Stats| {
        // A callback this slow is called at every step, and the contraction begins after some twenty of those.
        std::thread::sleep(Duration::from_millis(50));
        if calls.fetch_add(1, Ordering::Relaxed) < 25 {
            return ControlFlow::Continue(());
        }
        let solution = inner.solve(0, &Options::new().target(129)).unwrap();
        assert_eq!((solution.front(129).unwrap().len(), solution.stats().labels), (1, 130));
        ControlFlow::Break(())
    };
    let solution = instance.solve(0, &Options::new().target(129).progress(solve_again)).unwrap();
    assert_eq!(solution.outcome(), Outcome::Cancelled);
}
