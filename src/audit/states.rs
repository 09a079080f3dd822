//! The states that paths reach, told apart by content, and the arcs between them.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::subject::Subject;
use crate::base::error::Error;
use crate::base::meter::{Flow, Meter, Stop};
use crate::base::outcome::Outcome;
use crate::graph::{Neighbour, Step};

/// Every two states at a vertex are compared, so each state of the budget pays for so many pairs.
const PAIRS_PER_STATE: u64 = 128;
/// And for so many tests of whether a weight is new.
const LOOKUPS_PER_STATE: u64 = 512;

/// Where an arc leads from a state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Unknown,
    Infeasible,
    State(u32),
}

#[derive(Clone, Copy)]
pub(super) struct State {
    pub vertex: u32,
    /// The arcs of its shortest known path.
    pub depth: u32,
    /// The state before it on that path, and the arc from there.
    pub parent: Option<(u32, u32)>,
    /// Where its entries in `next` start, once an arc has been followed from it.
    first_next: Option<usize>,
    /// An earlier state whose vertex and plain words hash alike.
    alike: Option<u32>,
}

#[derive(Clone, Copy)]
struct Budget {
    states: u64,
    pairs: u64,
    lookups: u64,
}

pub(super) struct States<'a> {
    pub subject: &'a Subject<'a>,
    pub meter: &'a Meter,
    pub all: Vec<State>,
    /// The states by rising depth, as of the last [`Self::explore`].
    pub by_depth: Vec<u32>,
    /// Whether every path has been accounted for.
    pub is_exhausted: bool,
    /// Whether the cap on arcs has cut off a path.
    pub is_cut: bool,
    /// Whether the label limit has refused a state. The others are still worth testing.
    pub is_out_of_labels: bool,
    rows: Vec<u64>,
    next: Vec<Next>,
    latest_by_hash: HashMap<u64, u32>,
    count_by_vertex: HashMap<u32, u64>,
    spent: Budget,
    budget: Budget,
}

impl<'a> States<'a> {
    /// Just the state at the source, if that is feasible.
    pub fn new(subject: &'a Subject<'a>) -> Flow<Self> {
        let nothing = Budget { states: 0, pairs: 0, lookups: 0 };
        let mut states = Self {
            subject,
            meter: subject.problem.meter,
            all: Vec::new(),
            by_depth: Vec::new(),
            is_exhausted: false,
            is_cut: false,
            is_out_of_labels: false,
            rows: Vec::new(),
            next: Vec::new(),
            latest_by_hash: HashMap::new(),
            count_by_vertex: HashMap::new(),
            spent: nothing,
            budget: nothing,
        };
        states.allow(1);
        states.meter.lengthen(&mut states.rows, subject.product.width, 0)?;
        if subject.product.start(subject.problem.source, &mut states.rows)? {
            states.settle(subject.problem.source, None)?;
        }
        if states.is_out_of_labels {
            return Err(Stop::Halted(Outcome::LabelLimit));
        }
        Ok(states)
    }

    /// Sets the budget, which counts what has been spent so far.
    pub fn allow(&mut self, states: u64) {
        self.budget = Budget { states, pairs: states * PAIRS_PER_STATE, lookups: states * LOOKUPS_PER_STATE };
    }

    pub fn row(&self, state: u32) -> &[u64] {
        let width = self.subject.product.width;
        &self.rows[state as usize * width..][..width]
    }

    pub fn vertex(&self, state: u32) -> u32 {
        self.all[state as usize].vertex
    }

    pub fn depth(&self, state: u32) -> u32 {
        self.all[state as usize].depth
    }

    pub fn spokes(&self, state: u32) -> &'a [Neighbour] {
        self.subject.problem.network.outgoing.at(self.vertex(state))
    }

    /// Where each of [`Self::spokes`] leads; empty if none has been followed.
    pub fn next(&self, state: u32) -> &[Next] {
        self.all[state as usize].first_next.map_or(&[], |first| &self.next[first..][..self.spokes(state).len()])
    }

    /// The arcs that are known to be feasible from a state, and the states that they lead to.
    pub fn successors(&self, state: u32) -> impl Iterator<Item = (u32, u32)> {
        self.spokes(state).iter().zip(self.next(state)).filter_map(|(spoke, next)| match *next {
            Next::State(next) => Some((spoke.arc, next)),
            _ => None,
        })
    }

    /// The state's shortest known path, followed by `rest`.
    pub fn path(&self, state: u32, rest: &[u32]) -> crate::Result<Vec<u32>> {
        let parent = |state: u32| self.all[state as usize].parent;
        let links = std::iter::successors(parent(state), |&(before, _)| parent(before));
        let mut arcs = crate::base::fallible::collect(rest.iter().rev().copied().chain(links.map(|(_, arc)| arc)))?;
        arcs.reverse();
        Ok(arcs)
    }

    /// Whether the cap on arcs allows a path of this length.
    pub fn admits(&self, length: u32) -> bool {
        self.subject.max_arcs.is_none_or(|cap| length <= cap)
    }

    /// Follows arcs breadth-first while the budget lasts, and gives every state its shortest known path.
    pub fn explore(&mut self) -> Flow<()> {
        let (mut queue, mut is_queued) = (Vec::new(), Vec::new());
        (self.is_exhausted, self.is_cut) = (true, false);
        if !self.all.is_empty() {
            self.meter.push(&mut queue, 0)?;
            self.meter.push(&mut is_queued, true)?;
        }
        let mut done = 0;
        while let Some(&state) = queue.get(done) {
            done += 1;
            let (depth, spokes) = (self.depth(state) + 1, self.spokes(state));
            if !self.admits(depth) {
                self.is_cut |= !spokes.is_empty();
                continue;
            }
            for (index, spoke) in spokes.iter().enumerate() {
                self.meter.tick()?;
                let next = if self.is_exhausted {
                    Some(self.follow(state, index)?)
                } else {
                    self.next(state).get(index).copied()
                };
                let Some(next) = next else { break };
                self.is_exhausted &= next != Next::Unknown;
                let Next::State(next) = next else { continue };
                self.meter.lengthen(&mut is_queued, self.all.len(), false)?;
                if !std::mem::replace(&mut is_queued[next as usize], true) {
                    let reached = &mut self.all[next as usize];
                    (reached.depth, reached.parent) = (depth, Some((state, spoke.arc)));
                    self.meter.push(&mut queue, next)?;
                }
            }
        }
        self.by_depth = queue;
        Ok(())
    }

    /// Takes the state's spoke at `index`. The result is unknown if the budget is spent or a sum overflows.
    pub fn follow(&mut self, state: u32, index: usize) -> Flow<Next> {
        let spokes = self.spokes(state);
        let first = self.all[state as usize].first_next.unwrap_or(self.next.len());
        self.meter.lengthen(&mut self.next, first + spokes.len(), Next::Unknown)?;
        self.all[state as usize].first_next = Some(first);
        if self.next[first + index] == Next::Unknown && self.spent.lookups < self.budget.lookups {
            self.spent.lookups += 1;
            let step = Step { tail: self.vertex(state), head: spokes[index].vertex, arc: spokes[index].arc };
            let whole = self.subject.declared.whole_path.then(|| self.path(state, &[step.arc])).transpose()?;
            let (width, last) = (self.subject.product.width, [step.arc]);
            self.meter.lengthen(&mut self.rows, (self.all.len() + 1) * width, 0)?;
            let (rows, spare) = self.rows.split_at_mut(self.all.len() * width);
            let from = &rows[state as usize * width..][..width];
            self.next[first + index] =
                match self.subject.product.extend(from, step, whole.as_deref().unwrap_or(&last), spare)? {
                    true => self.settle(step.head, Some((state, step.arc)))?,
                    false => Next::Infeasible,
                };
        }
        Ok(self.next[first + index])
    }

    /// Makes a state of the row after the last, or releases it.
    fn settle(&mut self, vertex: u32, parent: Option<(u32, u32)>) -> Flow<Next> {
        let new = self.all.len() as u32;
        let next = self.find_or_add(new, vertex, parent);
        if self.all.len() == new as usize {
            self.subject.release(self.row(new));
        }
        next
    }

    fn find_or_add(&mut self, new: u32, vertex: u32, parent: Option<(u32, u32)>) -> Flow<Next> {
        let subject = self.subject;
        if parent.is_some() && subject.has_overflowed(self.row(new)) {
            return Ok(Next::Unknown);
        }
        let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one((vertex, subject.plain(self.row(new))));
        // Where the weight depends on the whole path, each path is a state of its own.
        let alike = self.latest_by_hash.get(&hash).copied().filter(|_| !subject.declared.whole_path);
        let mut candidate = alike;
        while let Some(known) = candidate {
            self.meter.tick()?;
            self.spent.lookups += 1;
            let (a, b) = (self.row(known), self.row(new));
            if self.vertex(known) == vertex && subject.plain(a) == subject.plain(b) && subject.space_same(a, b)? {
                return Ok(Next::State(known));
            }
            candidate = self.all[known as usize].alike;
        }
        let count = self.count_by_vertex.get(&vertex).copied().unwrap_or(0);
        let pairs = self.spent.pairs + 2 * count + 1;
        if self.spent.states >= self.budget.states || pairs > self.budget.pairs {
            return Ok(Next::Unknown);
        }
        if self.meter.count_label().is_err() {
            self.is_out_of_labels = true;
            return Ok(Next::Unknown);
        }
        self.meter.charge(4 * size_of::<(u64, u64)>())?;
        self.latest_by_hash.try_reserve(1).and(self.count_by_vertex.try_reserve(1)).map_err(Error::from)?;
        let depth = parent.map_or(0, |(before, _)| self.depth(before) + 1);
        self.meter.push(&mut self.all, State { vertex, depth, parent, first_next: None, alike })?;
        self.latest_by_hash.insert(hash, new);
        self.count_by_vertex.insert(vertex, count + 1);
        (self.spent.states, self.spent.pairs) = (self.spent.states + 1, pairs);
        Ok(Next::State(new))
    }
}

impl Drop for States<'_> {
    fn drop(&mut self) {
        (0..self.all.len() as u32).for_each(|state| self.subject.release(self.row(state)));
        self.meter.uncount_labels(self.all.len());
    }
}
