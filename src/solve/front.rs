//! Views of a solution: the front of one vertex, and its entries.

use std::fmt;

use super::Solution;
use super::part::{Part, Route};
use crate::base::error::Result;
use crate::base::value::Value;
use crate::collections::predecessor_dag::PathCount;

/// The efficient weights at one vertex, the best first: by the criterion of a best path, then by the criteria in
/// order, then by the space's key. Alternatives come in the order in which they were chosen.
pub struct Front<'a, W = ()> {
    solution: &'a Solution<W>,
    entries: &'a [u32],
}

impl<W> Solution<W> {
    /// The efficient paths to a vertex, which must be a target if the query had any.
    /// The first call sorts all entries by vertex, which takes four bytes for each.
    pub fn front(&self, vertex: u32) -> Result<Front<'_, W>> {
        Ok(Front { solution: self, entries: self.found.entries_at(vertex)? })
    }
}

impl<'a, W> Front<'a, W> {
    /// The number of entries.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether no path leads here.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The entry at this position.
    pub fn get(&self, position: usize) -> Option<Entry<'a, W>> {
        self.entries.get(position).map(|&entry| Entry { solution: self.solution, entry })
    }

    /// The entries in order.
    pub fn iter(&self) -> Entries<'a, W> {
        Entries { solution: self.solution, entries: self.entries.iter() }
    }

    /// The number of paths, with all ties.
    pub fn path_count(&self) -> PathCount {
        self.iter().map(|entry| entry.path_count()).sum()
    }
}

impl<W> Clone for Front<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for Front<'_, W> {}

impl<W: fmt::Debug> fmt::Debug for Front<'_, W> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self).finish()
    }
}

impl<'a, W> IntoIterator for Front<'a, W> {
    type Item = Entry<'a, W>;
    type IntoIter = Entries<'a, W>;

    fn into_iter(self) -> Entries<'a, W> {
        self.iter()
    }
}

impl<'a, W> IntoIterator for &Front<'a, W> {
    type Item = Entry<'a, W>;
    type IntoIter = Entries<'a, W>;

    fn into_iter(self) -> Entries<'a, W> {
        self.iter()
    }
}

/// An iterator over the entries of a [`Front`].
pub struct Entries<'a, W = ()> {
    solution: &'a Solution<W>,
    entries: std::slice::Iter<'a, u32>,
}

impl<'a, W> Iterator for Entries<'a, W> {
    type Item = Entry<'a, W>;

    fn next(&mut self) -> Option<Entry<'a, W>> {
        self.entries.next().map(|&entry| Entry { solution: self.solution, entry })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.entries.size_hint()
    }
}

impl<W> ExactSizeIterator for Entries<'_, W> {}

impl<W> fmt::Debug for Entries<'_, W> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Entries").field("len", &self.len()).finish_non_exhaustive()
    }
}

/// One weight at a vertex, with a path that has it; in a maximal set, with all of them. A space that is not
/// history-free merges no ties, so there each path is an entry.
pub struct Entry<'a, W = ()> {
    solution: &'a Solution<W>,
    entry: u32,
}

impl<W> Clone for Entry<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for Entry<'_, W> {}

impl<W: fmt::Debug> fmt::Debug for Entry<'_, W> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = out.debug_struct("Entry");
        out.field("values", &self.values()).field("weight", self.weight()).field("arcs", &self.arcs()).finish()
    }
}

impl<'a, W> Entry<'a, W> {
    fn locate(&self) -> (&'a Part, u32) {
        self.solution.found.locate(self.entry)
    }

    /// The value in each built-in criterion.
    pub fn values(&self) -> Vec<Value> {
        self.locate().0.values(self.solution.found.row(self.entry, &mut Vec::new()))
    }

    /// The weight in the caller's space.
    pub fn weight(&self) -> &'a W {
        self.solution.slab.get(self.host_words())
    }

    pub(crate) fn host_words(&self) -> &'a [u64] {
        let (part, entry) = self.locate();
        part.host_words(entry)
    }

    /// The vertex at which its first path starts.
    pub fn source(&self) -> u32 {
        let (part, entry) = self.locate();
        allocated(part.source(entry))
    }

    fn route(&self) -> Result<Route> {
        let (part, entry) = self.locate();
        part.route(entry)
    }

    /// The arcs of its first path, from the source on.
    pub fn arcs(&self) -> Vec<u32> {
        allocated(self.try_arcs())
    }

    pub(crate) fn try_arcs(&self) -> Result<Vec<u32>> {
        Ok(self.route()?.1)
    }

    /// The vertices of its first path, from the source on.
    pub fn vertices(&self) -> Vec<u32> {
        allocated(self.try_vertices())
    }

    pub(crate) fn try_vertices(&self) -> Result<Vec<u32>> {
        let (source, arcs) = self.route()?;
        self.solution.found.graph.vertices_along(source, &arcs)
    }

    /// Whether the weight is known to be efficient, as it can be even if a limit has stopped the search.
    pub fn is_proved(&self) -> bool {
        self.locate().0.answer.proved
    }

    /// The number of its paths, found without listing them.
    pub fn path_count(&self) -> PathCount {
        let (part, entry) = self.locate();
        part.answer.ties.as_ref().map_or_else(|| 1.into(), |(ties, nodes)| ties.path_count(nodes[entry as usize]))
    }

    /// The arcs of each of its paths. Each is made only when it is asked for.
    pub fn paths(&self) -> impl Iterator<Item = Vec<u32>> + use<'a, W> {
        self.paths_with_sources().map(|(_, arcs)| arcs)
    }

    /// Like [`paths`](Self::paths), each after the vertex that it starts at.
    pub fn paths_with_sources(&self) -> impl Iterator<Item = (u32, Vec<u32>)> + use<'a, W> {
        allocated(self.try_paths()).map(allocated)
    }

    pub(crate) fn try_paths(&self) -> Result<impl Iterator<Item = Result<Route>> + use<'a, W>> {
        let (part, entry) = self.locate();
        let only = part.answer.ties.is_none().then(|| self.route()).transpose()?;
        let ties = part.answer.ties.iter().flat_map(move |(ties, nodes)| ties.paths(nodes[entry as usize]));
        Ok(ties.map(|arcs| arcs.map(|arcs| part.restore(arcs))).chain(only.map(Ok)))
    }
}

/// Rust's callers get one path as plainly as any other `Vec`; the C boundary turns the failure into a code.
fn allocated<T>(path: Result<T>) -> T {
    path.expect("there is memory for one path")
}
