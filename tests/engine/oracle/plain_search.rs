//! Fronts by a plain label-correcting search, for graphs that are too large to list their paths.

use fastrand::Rng;
use posp::{Options, Outcome, Solution, Value};

use super::generate::pick;
use super::judge::Verdict;
use super::model::Model;
use crate::toy::instance;

pub type Arcs = Vec<(u32, u32)>;
pub type Weight = Vec<Value>;

/// A grid of about so many vertices. As roads it has gaps, one-way streets and chains; else it is whole.
pub fn network(rng: &mut Rng, vertices: u32, as_roads: bool) -> Arcs {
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

pub fn span(arcs: &Arcs) -> u32 {
    arcs.iter().map(|&(tail, head)| tail.max(head) + 1).max().unwrap()
}

/// The front at each vertex, with no bound, order or index; `None` if that takes more extensions than the budget.
pub fn bellman<W: Clone + PartialEq>(
    arcs: &Arcs,
    (source, start): (u32, W),
    extend: impl Fn(&W, u32) -> Option<W>,
    leq: impl Fn(&W, &W) -> bool,
    mut budget: usize,
) -> Option<Vec<Vec<W>>> {
    let (mut fronts, mut outgoing) = (vec![Vec::new(); span(arcs) as usize], vec![Vec::new(); span(arcs) as usize]);
    (0..).zip(arcs).for_each(|(arc, &(tail, head))| outgoing[tail as usize].push((arc, head as usize)));
    fronts[source as usize].push(start.clone());
    let mut round = vec![(source as usize, start)];
    while !round.is_empty() {
        for (tail, weight) in std::mem::take(&mut round) {
            for &(arc, head) in &outgoing[tail] {
                budget = budget.checked_sub(1)?;
                if let Some(next) = extend(&weight, arc).filter(|next| !fronts[head].iter().any(|old| leq(old, next))) {
                    fronts[head].retain(|old| !leq(&next, old));
                    fronts[head].push(next.clone());
                    round.push((head, next));
                }
            }
        }
        round.retain(|(vertex, weight)| fronts[*vertex].contains(weight));
    }
    Some(fronts)
}

pub struct Reference {
    pub arcs: Arcs,
    pub models: Vec<Model>,
    pub source: u32,
    pub fronts: Vec<Vec<Weight>>,
}

impl Reference {
    pub fn new(rng: &mut Rng, arcs: Arcs, models: Vec<Model>, budget: usize) -> Option<Self> {
        let mut reference = Self { source: rng.u32(..span(&arcs)), arcs, models, fronts: Vec::new() };
        reference.models.iter().try_for_each(|model| model.start(reference.source).map(drop))?;
        let start = (reference.source, reference.start());
        reference.fronts = bellman(
            &reference.arcs,
            start,
            |weight, arc| reference.extend(weight, arc),
            |a, b| reference.leq(a, b),
            budget,
        )?;
        Some(reference)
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

    pub fn leq(&self, a: &Weight, b: &Weight) -> bool {
        self.models.iter().zip(a.iter().zip(b)).all(|(model, (a, b))| model.leq(a, b))
    }

    pub fn ties(&self, a: &Weight, b: &Weight) -> bool {
        self.leq(a, b) && self.leq(b, a)
    }

    /// The end of a path and its weight, if it is a feasible path from the source.
    pub fn follow(&self, arcs: &[u32]) -> Option<(u32, Weight)> {
        arcs.iter().try_fold((self.source, self.start()), |(at, weight), &arc| {
            let (tail, head) = self.arcs[arc as usize];
            (tail == at).then_some((head, self.extend(&weight, arc)?))
        })
    }

    /// Every entry has a path of its weight, a proved one is efficient, and a complete front lacks nothing.
    pub fn check(&self, solution: &Solution, vertex: u32) -> Verdict {
        let (front, expected) = (solution.front(vertex).unwrap(), &self.fronts[vertex as usize]);
        let mut found = vec![false; expected.len()];
        for entry in front.iter() {
            let (end, values) = (self.follow(&entry.arcs()), entry.values());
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

    /// Solves to every vertex, and to some targets both to the end and stopped half way. The last ones are
    /// on a contracted graph.
    pub fn judge(&self, rng: &mut Rng) -> Verdict {
        let instance = instance(&self.arcs, self.models.iter().map(Model::criterion));
        let solve = |options: &Options, endings: &[Outcome]| {
            let solution = instance.solve(self.source, options).map_err(|error| error.to_string())?;
            let outcome = solution.outcome();
            endings.contains(&outcome).then_some(solution).ok_or(format!("it ends as {outcome:?}"))
        };
        let to_all = solve(&Options::new(), &[Outcome::Complete])?;
        (0..span(&self.arcs)).try_for_each(|vertex| self.check(&to_all, vertex))?;
        for query in 0..6 {
            if query == 3 {
                instance.prepare(&Options::new(), 1).map_err(|error| error.to_string())?;
            }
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
