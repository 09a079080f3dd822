//! The entries of a solution, sorted into fronts.

use std::sync::OnceLock;

use super::end::ANY_TARGET;
use super::part::Part;
use crate::base::error::{Error, Result};
use crate::base::fallible;
use crate::base::message::{Role, message};
use crate::base::value::Value;
use crate::graph::Graph;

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

/// The entries are numbered through the parts. The parts of one front have the same models.
pub(super) struct Found {
    pub graph: Graph,
    pub parts: Vec<Part>,
    /// The number of each part's first entry.
    firsts: Vec<u32>,
    /// The vertices of the fronts that the query has named, and their positions by rising vertex.
    pub wanted: Vec<u32>,
    positions: Vec<u32>,
    /// The criterion that leads the order of a front.
    best: Option<usize>,
    index: OnceLock<Index>,
    /// Whether the index leaves entries out.
    is_selected: bool,
}

/// The entries by place, in order. A place is a position among the wanted vertices, or if there are none, a vertex.
#[derive(Default)]
struct Index {
    first: Vec<u32>,
    entries: Vec<u32>,
}

impl Index {
    fn at(&self, place: usize) -> &[u32] {
        self.first.get(place..place + 2).map_or(&[], |ends| &self.entries[ends[0] as usize..ends[1] as usize])
    }
}

impl Found {
    /// Takes the parts only if it succeeds, since they may own weights.
    pub fn new(graph: &Graph, parts: &mut Vec<Part>, wanted: Vec<u32>, best: Option<usize>) -> Result<Self> {
        let (mut firsts, mut count) = (fallible::with_capacity(parts.len())?, 0_u32);
        for part in parts.iter() {
            firsts.push(count);
            count = count.checked_add(part.answer.len() as u32).ok_or(Error::OutOfMemory)?;
        }
        let mut positions = fallible::collect(0..wanted.len() as u32)?;
        positions.sort_unstable_by_key(|&position| wanted[position as usize]);
        let (graph, parts, index) = (graph.clone(), std::mem::take(parts), OnceLock::new());
        Ok(Self { graph, parts, firsts, wanted, positions, best, index, is_selected: false })
    }

    /// The entry's part, and its number there.
    #[inline]
    pub fn locate(&self, entry: u32) -> (&Part, u32) {
        let part = self.firsts.partition_point(|&first| first <= entry) - 1;
        (&self.parts[part], entry - self.firsts[part])
    }

    #[inline]
    pub fn row<'a>(&'a self, entry: u32, buffer: &'a mut Vec<u64>) -> &'a [u64] {
        let (part, entry) = self.locate(entry);
        part.answer.weights.row(entry, buffer)
    }

    pub fn len(&self) -> usize {
        self.parts.iter().map(|part| part.answer.len()).sum()
    }

    pub fn vertices(&self) -> Result<Vec<u32>> {
        if !self.wanted.is_empty() {
            return fallible::copied(&self.wanted);
        }
        let first = &self.index()?.first;
        fallible::collect((0..).zip(first.windows(2)).filter(|(_, ends)| ends[0] < ends[1]).map(|(vertex, _)| vertex))
    }

    /// The entries of a vertex's front, in order.
    pub fn entries_at(&self, vertex: u32) -> Result<&[u32]> {
        let found = self.positions.binary_search_by_key(&vertex, |&position| self.wanted[position as usize]);
        if let Ok(at) = found {
            return Ok(self.index()?.at(self.positions[at] as usize));
        }
        self.graph.check_vertex("vertex", vertex)?;
        let wanted = match self.wanted[..] {
            [] => return Ok(self.index()?.at(vertex as usize)),
            [ANY_TARGET] => "one front over all its targets".into(),
            [target] => message!("only its target {}", Role::Vertex.id(target)),
            _ => "only its targets".into(),
        };
        Err(Error::invalid(message!("vertex {} has no front: the query wanted {wanted}", Role::Vertex.id(vertex))))
    }

    fn places(&self) -> usize {
        if self.wanted.is_empty() { self.parts[0].span() } else { self.wanted.len() }
    }

    /// Every entry that has a place, with that.
    fn placed(&self) -> impl Iterator<Item = (usize, u32)> + Clone {
        self.parts.iter().zip(&self.firsts).flat_map(|(part, &first)| {
            (0..part.answer.len() as u32).filter_map(move |entry| Some((part.place(entry)?, first + entry)))
        })
    }

    fn index(&self) -> Result<&Index> {
        if let Some(index) = self.index.get() {
            return Ok(index);
        }
        let (first, mut entries) = fallible::group(self.places(), self.placed())?;
        let mut buffers = [Vec::new(), Vec::new()];
        for ends in first.windows(2).filter(|ends| ends[0] < ends[1]) {
            let part = self.locate(entries[ends[0] as usize]).0;
            let (ordered, lead) = (part.host_at.unwrap_or(part.width()), self.best.map(|it| part.criteria[it].1.start));
            entries[ends[0] as usize..ends[1] as usize].sort_unstable_by(|&a, &b| {
                let [left, right] = &mut buffers;
                let (left, right) = (self.row(a, left), self.row(b, right));
                (lead.map(|at| left[at]), &left[..ordered], a).cmp(&(lead.map(|at| right[at]), &right[..ordered], b))
            });
        }
        Ok(self.index.get_or_init(|| Index { first, entries }))
    }

    /// Replaces each front that is not empty by those of its entries that `choose` gives, in that order.
    pub fn select(&mut self, mut choose: impl FnMut(&Self, &[u32]) -> Result<Vec<u32>>) -> Result<()> {
        let (all, mut chosen) = (self.index()?, Index { first: vec![0], ..Index::default() });
        for front in (0..self.places()).map(|place| all.at(place)) {
            if !front.is_empty() {
                choose(self, front)?.into_iter().try_for_each(|entry| fallible::push(&mut chosen.entries, entry))?;
            }
            fallible::push(&mut chosen.first, chosen.entries.len() as u32)?;
        }
        (self.index, self.is_selected) = (chosen.into(), true);
        Ok(())
    }

    pub fn summaries(&self) -> Result<Vec<Summary>> {
        let width = self.parts[0].width();
        // For each place: its count, one of its entries, its ideal and its nadir.
        let (stride, mut buffer) = (2 + 2 * width, Vec::new());
        let mut table = fallible::filled(0_u64, self.places() * stride)?;
        let mut add = |(place, entry): (usize, u32)| -> Result<()> {
            let (part, own) = self.locate(entry);
            let row = &part.answer.weights.row(own, &mut buffer)[..width];
            let (tally, extremes) = table[place * stride..][..stride].split_at_mut(2);
            let (ideal, nadir) = extremes.split_at_mut(width);
            if tally[0] == 0 {
                ideal.copy_from_slice(row);
                nadir.copy_from_slice(row);
            }
            (tally[0], tally[1]) = (tally[0] + 1, entry.into());
            for (model, words) in &part.criteria {
                if let (&[lane], at) = (&row[words.clone()], words.start) {
                    (ideal[at], nadir[at]) = (ideal[at].min(lane), nadir[at].max(lane));
                } else {
                    model.widen(&row[words.clone()], &mut ideal[words.clone()], &mut nadir[words.clone()])?;
                }
            }
            Ok(())
        };
        match self.index.get().filter(|_| self.is_selected) {
            Some(index) => {
                (0..self.places()).try_for_each(|at| index.at(at).iter().try_for_each(|&it| add((at, it))))?
            }
            None => self.placed().try_for_each(add)?,
        }
        let places = table.chunks(stride).enumerate().filter(|(_, words)| words[0] > 0 || !self.wanted.is_empty());
        fallible::collect(places.map(|(place, words)| {
            let values = |at: usize| self.locate(words[1] as u32).0.values(&words[at..]);
            let [ideal, nadir] = [2, 2 + width].map(|at| if words[0] > 0 { values(at) } else { Vec::new() });
            let vertex = self.wanted.get(place).copied().unwrap_or(place as u32);
            Summary { vertex, count: words[0] as usize, ideal, nadir }
        }))
    }
}
