//! Tied paths, stored once: each label has a list of predecessors. They are counted without being listed.

use std::fmt;

use num_bigint::BigUint;

use super::label_tree::Link;
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::{Flow, Meter, Stop};
use crate::base::outcome::Outcome;

/// A number of paths. PredecessorDag multiply, so it may exceed every integer type; it prints with all its digits.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PathCount(BigUint);

impl PathCount {
    /// The count, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }
}

impl From<u64> for PathCount {
    fn from(count: u64) -> Self {
        Self(count.into())
    }
}

impl std::iter::Sum for PathCount {
    fn sum<I: Iterator<Item = Self>>(counts: I) -> Self {
        Self(counts.map(|count| count.0).sum())
    }
}

impl fmt::Display for PathCount {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// Predecessor lists by node. The first nodes are labels; the others stand for the entries of an answer.
pub(crate) struct PredecessorDag {
    first: Vec<u32>,
    links: Vec<Link>,
    counts: Vec<BigUint>,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    New,
    Open,
    Done,
}

impl PredecessorDag {
    /// Groups `(node, link)` pairs by node, keeping their order.
    pub fn new(nodes: usize, pairs: &[(u32, Link)], meter: &Meter) -> Flow<Self> {
        if pairs.len() >= u32::MAX as usize / 2 {
            return Err(Stop::Halted(Outcome::LabelLimit));
        }
        meter.charge(size_of_val(pairs) + 4 * nodes)?;
        let (first, links) = fallible::group(nodes, pairs.iter().map(|&(node, link)| (node as usize, link)))?;
        Ok(Self { first, links, counts: Vec::new() })
    }

    fn range(&self, node: u32) -> std::ops::Range<usize> {
        self.first[node as usize] as usize..self.first[node as usize + 1] as usize
    }

    fn links(&self, node: u32) -> &[Link] {
        &self.links[self.range(node)]
    }

    /// Adds a node that all the paths of these labels lead to.
    pub fn add_union(&mut self, labels: impl Iterator<Item = u32>, meter: &Meter) -> Flow<u32> {
        for label in labels {
            let range = self.range(label);
            meter.reserve(&mut self.links, range.len())?;
            self.links.extend_from_within(range);
        }
        meter.push(&mut self.first, self.links.len() as u32)?;
        Ok(self.first.len() as u32 - 2)
    }

    /// Counts the paths to each of `nodes`. If they have no end, returns the arcs of a cycle that leads there.
    pub fn count(&mut self, nodes: &[u32], meter: &Meter) -> Flow<Option<Vec<u32>>> {
        let mut visits = meter.filled(Visit::New, self.first.len() - 1)?;
        let mut counts = meter.filled(BigUint::ZERO, visits.len())?;
        let mut stack: Vec<(u32, usize)> = Vec::new();
        for &node in nodes {
            meter.push(&mut stack, (node, 0))?;
            while let Some(&(node, next)) = stack.last() {
                meter.tick()?;
                let top = stack.len() - 1;
                let Some(link) = self.links(node).get(next).filter(|_| visits[node as usize] != Visit::Done) else {
                    meter.charge(counts[node as usize].bits() as usize / 8)?;
                    visits[node as usize] = Visit::Done;
                    stack.pop();
                    continue;
                };
                visits[node as usize] = Visit::Open;
                match visits.get(link.parent as usize) {
                    Some(Visit::New) => meter.push(&mut stack, (link.parent, 0))?,
                    Some(Visit::Open) => {
                        let start = stack.iter().rposition(|&(node, _)| node == link.parent).unwrap_or(0);
                        return Ok(Some(
                            meter.collect(stack[start..].iter().rev().map(|&(node, at)| self.links(node)[at].arc))?,
                        ));
                    }
                    Some(Visit::Done) => {
                        counts[node as usize] =
                            std::mem::take(&mut counts[node as usize]) + &counts[link.parent as usize];
                        stack[top].1 += 1;
                    }
                    None => {
                        counts[node as usize] += 1_u32;
                        stack[top].1 += 1;
                    }
                }
            }
        }
        self.counts = counts;
        Ok(None)
    }

    pub fn path_count(&self, node: u32) -> PathCount {
        PathCount(self.counts[node as usize].clone())
    }

    /// Every path to a counted node, like the readings of an odometer. After an error the same path comes again.
    pub fn paths(&self, node: u32) -> impl Iterator<Item = Result<Vec<u32>>> + '_ {
        let mut choices = vec![(node, 0)];
        std::iter::from_fn(move || {
            let link = |&(node, choice): &(u32, usize)| self.links(node)[choice];
            while !link(choices.last()?).is_root() {
                let parent = link(choices.last()?).parent;
                if let Err(error) = fallible::push(&mut choices, (parent, 0)) {
                    return Some(Err(error));
                }
            }
            let arcs = fallible::collect(choices.iter().rev().skip(1).map(|choice| link(choice).arc));
            while let Some((node, choice)) = choices.pop_if(|_| arcs.is_ok()) {
                if choice + 1 < self.links(node).len() {
                    choices.push((node, choice + 1));
                    break;
                }
            }
            Some(arcs)
        })
    }
}
