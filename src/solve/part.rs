//! The answer of one search, read in the caller's ids. A solution has one or more.

use std::ops::Range;
use std::sync::Arc;

use super::Instance;
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::value::Value;
use crate::graph::Graph;
use crate::graph::expansion::Expansion;
use crate::labeling::advisor::Advice;
use crate::labeling::answer::Answer;
use crate::weight::model::CriterionModel;

/// A path's first vertex, and its arcs.
pub(crate) type Route = (u32, Vec<u32>);

pub(super) struct Part {
    pub answer: Answer,
    pub advice: Advice,
    /// The position of its first front among those that are wanted; `None` if it has a front at every vertex.
    pub front: Option<usize>,
    /// Each criterion with its words in a row.
    pub criteria: Vec<(Arc<dyn CriterionModel>, Range<usize>)>,
    /// Where the caller's weight starts in a row.
    pub host_at: Option<usize>,
    /// On an expansion, entries may share a weight of the caller's. These have each of them once.
    owners: Option<Vec<u32>>,
    /// What was searched, and from where.
    graph: Graph,
    expansion: Option<Arc<Expansion>>,
    source: u32,
}

impl Part {
    pub fn new(
        instance: &Instance,
        source: u32,
        mut answer: Answer,
        advice: Advice,
        key_length: Option<usize>,
    ) -> Self {
        let mut end = 0;
        let criteria = instance.criteria.iter().map(|criterion| {
            let start = end;
            end += criterion.model.shape().words();
            (criterion.model.clone(), start..end)
        });
        let (criteria, graph, expansion) = (criteria.collect(), instance.graph.clone(), instance.expansion.clone());
        if let Some(expansion) = &expansion {
            expansion.restore(source, &mut answer.cycle);
            answer.reason = expansion.restore_message(&answer.reason, &graph);
        }
        let owners = key_length.filter(|_| expansion.is_some()).map(|_| owners(&answer).unwrap_or_default());
        let host_at = key_length.map(|length| end + length);
        Self { answer, advice, front: None, criteria, host_at, owners, graph, expansion, source }
    }

    pub fn starting_at(self, front: usize) -> Self {
        Self { front: Some(front), ..self }
    }

    /// The words of the built-in criteria in a row.
    pub fn width(&self) -> usize {
        self.criteria.last().map_or(0, |(_, words)| words.end)
    }

    pub fn values(&self, row: &[u64]) -> Vec<Value> {
        self.criteria.iter().map(|(model, words)| model.value(&row[words.clone()])).collect()
    }

    pub fn host_words(&self, entry: u32) -> &[u64] {
        let row = self.answer.weights.stored_row(entry);
        self.host_at.map_or(&[], |at| &row[at..row.len() - usize::from(self.owners.is_some())])
    }

    /// The words of each weight of the caller's that the answer has taken over.
    pub fn host_weights(&self) -> impl Iterator<Item = &[u64]> {
        let all = if self.host_at.is_some() && self.owners.is_none() { self.answer.len() as u32 } else { 0 };
        (0..all).chain(self.owners.iter().flatten().copied()).map(|entry| self.host_words(entry))
    }

    /// The position of the entry's front, or else its vertex; `None` if it ends at none of the caller's.
    #[inline]
    pub fn place(&self, entry: u32) -> Option<usize> {
        let later = self.answer.fronts.get(entry as usize).map_or(0, |&later| later as usize);
        self.front.map(|first| first + later).or_else(|| {
            let head = self.graph.heads().get(self.answer.link(entry).arc as usize).copied().unwrap_or(self.source);
            self.expansion.as_ref().map_or(Some(head), |expansion| expansion.ending_at(head)).map(|it| it as usize)
        })
    }

    /// One more than the last vertex with an entry.
    pub fn span(&self) -> usize {
        let searched = self.graph.network().span().max(self.source as usize + 1);
        self.expansion.as_ref().map_or(searched, |expansion| expansion.given.vertex_count() as usize)
    }

    pub fn route(&self, entry: u32) -> Result<Route> {
        self.answer.arcs(entry).map(|arcs| self.restore(arcs))
    }

    pub fn restore(&self, mut arcs: Vec<u32>) -> Route {
        (self.expansion.as_ref().map_or(self.source, |expansion| expansion.restore(self.source, &mut arcs)), arcs)
    }

    /// The entry's source, without the work of spelling out its path where there is only one.
    pub fn source(&self, entry: u32) -> Result<u32> {
        match &self.expansion {
            Some(expansion) if expansion.source.is_some() => Ok(self.route(entry)?.0),
            _ => Ok(self.source),
        }
    }
}

/// The last word of a row tells which weight it has a share in.
fn owners(answer: &Answer) -> Result<Vec<u32>> {
    let mut entries = fallible::collect(0..answer.len() as u32)?;
    let weight = |entry: u32| answer.weights.stored_row(entry).last().copied();
    entries.sort_unstable_by_key(|&entry| weight(entry));
    entries.dedup_by_key(|entry| weight(*entry));
    Ok(entries)
}
