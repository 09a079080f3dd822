//! What one search in the general encoding has found, and the way from there to an answer.
//!
//! Where pruning used a stricter relation than the instance's order, some labels that were kept are beaten. They are
//! filtered out here, at the end, when no way on can need them any more.

use super::arena::Kept;
use super::layout::Layout;
use super::negative_cycle::NegativeCycle;
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::message::{IdList, Role, message};
use crate::base::meter::{Flow, Meter};
use crate::base::outcome::Outcome;
use crate::collections::label_tree::{LabelTree, Link};
use crate::labeling::answer::{Answer, Rows};
use crate::weight::problem::Problem;
use crate::weight::product::Product;

/// What made the search stop, other than a limit.
#[derive(Clone)]
pub(super) enum Witness {
    None,
    NegativeCycle(NegativeCycle),
    /// A cycle that keeps a path efficient.
    Tie(Vec<u32>),
    /// A path of more arcs than the search had assumed.
    LongPath(Vec<u32>),
    Refutation {
        claim: &'static str,
        arcs: Vec<u32>,
    },
}

impl Witness {
    pub fn explain(self, problem: &Problem<'_>, answer: &mut Answer) {
        match self {
            Self::NegativeCycle(NegativeCycle { arcs, criterion }) => {
                answer.reason = message!(
                    "no finite answer exists: {} falls on a cycle that can be repeated without end",
                    problem.describe(criterion)
                );
                answer.cycle = arcs;
            }
            Self::Tie(arcs) => {
                answer.reason =
                    "the maximal set is infinite: a cycle can be repeated without end, and the path stays efficient"
                        .into();
                answer.cycle = arcs;
            }
            Self::Refutation { claim, arcs } => {
                let arcs = IdList(Role::Arc, &arcs);
                answer.reason = message!("the space breaks its declaration on the path of arcs {arcs}: {claim}")
            }
            Self::None | Self::LongPath(_) => {}
        }
    }
}

pub(super) struct PermanentLabels<'a> {
    pub tree: LabelTree,
    pub kept: Kept<'a>,
    /// The labels that the target has accepted; `None` if every vertex is wanted.
    wanted: Option<Vec<u32>>,
    pub evicted: Vec<u64>,
    pub negative_cycles: Vec<NegativeCycle>,
    pub witness: Witness,
}

pub(super) fn has_bit(bits: &[u64], index: u32) -> bool {
    bits.get(index as usize / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
}

impl<'a> PermanentLabels<'a> {
    pub fn new(tree: LabelTree, kept: Kept<'a>, has_target: bool) -> Self {
        Self {
            tree,
            kept,
            wanted: has_target.then(Vec::new),
            evicted: Vec::new(),
            negative_cycles: Vec::new(),
            witness: Witness::None,
        }
    }

    /// Keeps a label. On an error nothing has changed, and the row still owns its weight.
    #[inline]
    pub fn add(&mut self, link: Link, row: &[u64], is_wanted: bool, meter: &Meter) -> Flow<u32> {
        meter.reserve(&mut self.kept.words, row.len())?;
        let mut wanted = self.wanted.as_mut().filter(|_| is_wanted);
        wanted.iter_mut().try_for_each(|wanted| meter.reserve(wanted, 1))?;
        let id = self.tree.make_permanent(link, meter)?;
        self.kept.words.extend(row.iter().copied());
        wanted.into_iter().for_each(|wanted| wanted.push(id));
        Ok(id)
    }

    /// The negative cycle that the path in this row has made.
    pub fn cycle(&self, layout: &Layout<'_>, row: &[u64]) -> Option<&NegativeCycle> {
        self.negative_cycles.get((row[layout.history? + 1] as usize).checked_sub(1)?)
    }

    pub fn vertex(&self, label: u32, problem: &Problem<'_>) -> u32 {
        problem.graph.heads().get(self.tree.link(label).arc as usize).copied().unwrap_or(problem.source)
    }

    /// The vertices of the label's path.
    pub fn vertices(&self, label: u32, problem: &Problem<'_>) -> Result<Vec<u32>> {
        problem.visits(problem.source, self.tree.arcs(self.tree.link(label))?)
    }

    /// The labels at wanted vertices that are still in their fronts, rising.
    pub fn candidates(&self) -> Result<Vec<u32>> {
        let mut labels = match &self.wanted {
            Some(wanted) => fallible::copied(wanted)?,
            None => fallible::collect(0..self.tree.len() as u32)?,
        };
        if !self.evicted.is_empty() {
            labels.retain(|&label| !has_bit(&self.evicted, label));
        }
        Ok(labels)
    }

    /// Those of the labels that no other at their vertex beats; of equals only the first, unless `keeps_ties`.
    pub fn efficient(
        &self,
        labels: &[u32],
        (order, keeps_ties): (&Product<'_>, bool),
        problem: &Problem<'_>,
        mut pace: impl FnMut() -> Flow<()>,
    ) -> Flow<Vec<u32>> {
        let mut by_vertex = fallible::collect(
            labels.iter().map(|&label| (problem.target.unwrap_or_else(|| self.vertex(label, problem)), label)),
        )?;
        by_vertex.sort_unstable();
        let mut efficient: Vec<u32> = Vec::new();
        for group in by_vertex.chunk_by(|a, b| a.0 == b.0) {
            let first = efficient.len();
            'labels: for &(_, label) in group {
                let (row, mut at) = (self.kept.row(label), first);
                while let Some(&other) = efficient.get(at) {
                    pace()?;
                    match (order.leq(self.kept.row(other), row)?, order.leq(row, self.kept.row(other))?) {
                        (true, is_tie) if !(is_tie && keeps_ties) => continue 'labels,
                        (false, true) => _ = efficient.swap_remove(at),
                        _ => at += 1,
                    }
                }
                fallible::push(&mut efficient, label)?;
            }
        }
        efficient.sort_unstable();
        Ok(efficient)
    }

    /// The answer whose entries are these labels, which must rise.
    pub fn into_answer(
        self,
        labels: Vec<u32>,
        outcome: Outcome,
        layout: &Layout<'_>,
        problem: &Problem<'_>,
    ) -> Result<Answer> {
        let Self { mut tree, kept, wanted, witness, .. } = self;
        let mut renumbered = None;
        if wanted.is_some() {
            tree = tree.pruned_to(renumbered.insert(fallible::copied(&labels)?), |origin| origin)?;
        }
        let width = layout.reported.width;
        let words = kept.hand_over(labels.iter().copied(), width);
        let labels = renumbered.or((labels.len() < tree.len()).then_some(labels));
        let mut answer = Answer::new(outcome, tree, labels, Box::new(Rows { words, width }));
        witness.explain(problem, &mut answer);
        Ok(answer)
    }
}
