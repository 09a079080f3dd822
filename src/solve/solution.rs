//! The answer to a query.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::{Instance, Options};
use crate::base::error::{Result, require};
use crate::base::fallible;
use crate::base::message::{Message, Role, message};
use crate::base::outcome::{Outcome, Stats};
use crate::base::value::Value;
use crate::graph::Graph;
use crate::labeling::advisor::{Advice, Guarantee};
use crate::labeling::answer::Answer;
use crate::weight::model::CriterionModel;
use crate::weight::space::host::Slab;

/// The answer to a query. `W` is the weight of the caller's [`Space`](crate::Space), if there is one.
pub struct Solution<W = ()> {
    pub(super) found: Found,
    pub(super) slab: Slab<W>,
}

/// The best and the worst value in each criterion at one vertex.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The vertex.
    pub vertex: u32,
    /// The number of entries in its front.
    pub count: usize,
    /// The best value in each criterion; for a set, the ids that all have. Empty if the front is.
    pub ideal: Vec<Value>,
    /// The worst value in each criterion; for a set, the ids that any has. Empty if the front is.
    pub nadir: Vec<Value>,
}

/// The part of a solution that does not depend on the caller's type.
pub(super) struct Found {
    pub graph: Graph,
    /// Each criterion with its words in a row.
    criteria: Vec<(Arc<dyn CriterionModel>, Range<usize>)>,
    /// Where the caller's weight starts in a row.
    host_at: Option<usize>,
    /// The criterion that leads the order of a front.
    best: Option<usize>,
    pub source: u32,
    target: Option<u32>,
    pub answer: Answer,
    advice: Advice,
    stats: Stats,
    index: OnceLock<Index>,
}

/// The entries by vertex, in order. With a target, all are at vertex 0.
struct Index {
    first: Vec<u32>,
    entries: Vec<u32>,
}

impl Solution {
    pub(super) fn new(
        instance: &Instance,
        (source, options): (u32, &Options),
        mut answer: Answer,
        advice: Advice,
        key_length: Option<usize>,
        stats: Stats,
    ) -> Self {
        let mut end = 0;
        let criteria = instance.criteria.iter().map(|criterion| {
            let start = end;
            end += criterion.model.shape().words();
            (criterion.model.clone(), start..end)
        });
        let criteria = criteria.collect();
        let limit = match answer.outcome {
            Outcome::LabelLimit => "the search stopped at its label limit",
            Outcome::TimeLimit => "the search stopped at its time limit",
            Outcome::MemoryLimit => "the search stopped at its memory limit",
            Outcome::Cancelled => "the search was cancelled",
            Outcome::Heuristic => "the cap on labels per vertex dropped some labels",
            _ => "",
        };
        if !limit.is_empty() {
            answer.reason = message!("{limit}, so efficient paths may be missing");
        }
        let (graph, host_at, index) = (instance.graph.clone(), key_length.map(|length| end + length), OnceLock::new());
        let found = Found {
            graph,
            criteria,
            host_at,
            best: options.best,
            source,
            target: options.target,
            answer,
            advice,
            stats,
            index,
        };
        Self { found, slab: Slab::unit() }
    }

    pub(super) fn with_slab<W>(self, slab: Slab<W>) -> Solution<W> {
        Solution { found: self.found, slab }
    }

    /// The words of each weight of a [`Host`](crate::weight::space::host::Host) that this solution has taken over.
    pub(crate) fn host_weights(&self) -> impl Iterator<Item = &[u64]> {
        let count = if self.found.host_at.is_some() { self.found.answer.len() } else { 0 };
        (0..count as u32).map(|entry| self.found.host_words(entry))
    }
}

impl<W> Solution<W> {
    /// How the search ended.
    pub fn outcome(&self) -> Outcome {
        self.found.answer.outcome
    }

    /// Why the answer is not complete, in words; empty if it is.
    pub fn reason(&self) -> &str {
        self.reason_message()
    }

    pub(crate) fn reason_message(&self) -> &Message {
        &self.found.answer.reason
    }

    /// The arcs of the closed walk that makes the answer [`Outcome::Infinite`]; else empty.
    pub fn cycle(&self) -> &[u32] {
        &self.found.answer.cycle
    }

    /// The algorithm that ran, what it assumed, and why it was chosen.
    pub fn advice(&self) -> &Advice {
        &self.found.advice
    }

    /// What this answer is: the advice's guarantee if it is complete, and else only [`Guarantee::Feasible`].
    pub fn guarantee(&self) -> Guarantee {
        if self.outcome() == Outcome::Complete { self.found.advice.guarantee() } else { Guarantee::Feasible }
    }

    /// What the query cost.
    pub fn stats(&self) -> &Stats {
        &self.found.stats
    }

    /// The source of the query.
    pub fn source(&self) -> u32 {
        self.found.source
    }

    /// The target of the query, if it had one.
    pub fn target(&self) -> Option<u32> {
        self.found.target
    }

    /// The target, even if it is out of reach; without one, every vertex that has a path, rising.
    pub fn vertices(&self) -> Result<Vec<u32>> {
        if let Some(target) = self.target() {
            return Ok(vec![target]);
        }
        let first = &self.found.index()?.first;
        fallible::collect((0..).zip(first.windows(2)).filter(|(_, ends)| ends[0] < ends[1]).map(|(vertex, _)| vertex))
    }

    /// The entries of a vertex's front, in order.
    pub(super) fn entries_at(&self, vertex: u32) -> Result<&[u32]> {
        self.found.graph.check_vertex("vertex", vertex)?;
        let target = self.target();
        require!(
            target.is_none_or(|target| target == vertex),
            "vertex {} has no front: the query wanted only its target {}",
            Role::Vertex.id(vertex),
            Role::Vertex.id(target.unwrap_or(0))
        );
        let (index, at) = (self.found.index()?, if target.is_some() { 0 } else { vertex as usize });
        let range = index.first.get(at..at + 2).map_or(0..0, |ends| ends[0] as usize..ends[1] as usize);
        Ok(&index.entries[range])
    }

    /// A summary for each of [`vertices`](Self::vertices), in one pass and without sorting the entries.
    pub fn summaries(&self) -> Result<Vec<Summary>> {
        self.found.summaries()
    }
}

impl Found {
    pub fn values(&self, row: &[u64]) -> Vec<Value> {
        self.criteria.iter().map(|(model, words)| model.value(&row[words.clone()])).collect()
    }

    pub fn host_words(&self, entry: u32) -> &[u64] {
        self.host_at.map_or(&[], |at| &self.answer.weights.stored_row(entry)[at..])
    }

    /// The entry's place in the index.
    #[inline]
    fn place(&self, entry: u32) -> usize {
        let head = || self.graph.heads().get(self.answer.link(entry).arc as usize).copied().unwrap_or(self.source);
        if self.target.is_some() { 0 } else { head() as usize }
    }

    fn places(&self) -> usize {
        if self.target.is_some() { 1 } else { self.graph.network().span().max(self.source as usize + 1) }
    }

    fn index(&self) -> Result<&Index> {
        if let Some(index) = self.index.get() {
            return Ok(index);
        }
        let count = self.answer.len() as u32;
        let (first, mut entries) = fallible::group(self.places(), (0..count).map(|entry| (self.place(entry), entry)))?;
        let (weights, mut buffers) = (&self.answer.weights, [Vec::new(), Vec::new()]);
        let ordered = self.host_at.unwrap_or(self.criteria.last().map_or(0, |(_, words)| words.end));
        let lead = self.best.map(|best| self.criteria[best].1.start);
        for ends in first.windows(2) {
            entries[ends[0] as usize..ends[1] as usize].sort_unstable_by(|&a, &b| {
                let [left, right] = &mut buffers;
                let (left, right) = (weights.row(a, left), weights.row(b, right));
                (lead.map(|at| left[at]), &left[..ordered], a).cmp(&(lead.map(|at| right[at]), &right[..ordered], b))
            });
        }
        Ok(self.index.get_or_init(|| Index { first, entries }))
    }

    fn summaries(&self) -> Result<Vec<Summary>> {
        let width = self.criteria.last().map_or(0, |(_, words)| words.end);
        // For each place: its count, its ideal and its nadir.
        let mut table = fallible::filled(0_u64, self.places() * (1 + 2 * width))?;
        let mut buffer = Vec::new();
        for entry in 0..self.answer.len() as u32 {
            let row = &self.answer.weights.row(entry, &mut buffer)[..width];
            let (count, extremes) = table[self.place(entry) * (1 + 2 * width)..].split_at_mut(1);
            let (ideal, nadir) = extremes[..2 * width].split_at_mut(width);
            if count[0] == 0 {
                ideal.copy_from_slice(row);
                nadir.copy_from_slice(row);
            }
            count[0] += 1;
            for (model, words) in &self.criteria {
                if let (&[lane], at) = (&row[words.clone()], words.start) {
                    (ideal[at], nadir[at]) = (ideal[at].min(lane), nadir[at].max(lane));
                } else {
                    model.widen(&row[words.clone()], &mut ideal[words.clone()], &mut nadir[words.clone()])?;
                }
            }
        }
        let places = (0..).zip(table.chunks(1 + 2 * width)).filter(|(_, place)| place[0] > 0 || self.target.is_some());
        fallible::collect(places.map(|(vertex, place)| {
            let [ideal, nadir] =
                [1, 1 + width].map(|at| if place[0] > 0 { self.values(&place[at..]) } else { Vec::new() });
            Summary { vertex: self.target.unwrap_or(vertex), count: place[0] as usize, ideal, nadir }
        }))
    }
}

impl<W> fmt::Debug for Solution<W> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Solution")
            .field("outcome", &self.outcome())
            .field("algorithm", &self.advice().algorithm())
            .field("entries", &self.found.answer.len())
            .finish_non_exhaustive()
    }
}
