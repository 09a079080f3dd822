//! Makes and keeps the labels of one search in the general encoding.
//!
//! A label is extended by each resource in turn, and then given its estimates. A caller's declaration is tested on each
//! extension where the search relies on it, so a false one stops the search instead of losing paths in silence.

use super::arena::{Arena, Kept};
use super::layout::{Layout, Lookahead};
use super::negative_cycle::{self, NegativeCycle};
use super::order::{HostOrder, LEADING_WORDS, RowOrder};
use super::permanent::{PermanentLabels, Witness};
use super::replay::Replays;
use super::rules::UnreachableVertices;
use crate::base::error::Error;
use crate::base::message::{Role, message};
use crate::base::meter::{Flow, Stop};
use crate::base::outcome::Outcome;
use crate::base::scalar::{BOTTOM, TOP};
use crate::collections::label_tree::{LabelTree, Link};
use crate::collections::radix_queue::Order;
use crate::graph::Step;
use crate::graph::adjacency::Adjacency;
use crate::graph::lists::Lists;
use crate::index::SearchGraph;
use crate::labeling::label::{Label, Labeling};
use crate::weight::model::LowerBound;
use crate::weight::problem::{NamedCriterion, Problem};
use crate::weight::product::{Factor, Product};
use crate::weight::properties::Properties;
use crate::weight::space::host::Column;
use crate::weight::space::host_resource::HostResource;

/// A row in the arena, with the words that lead its place in the queue.
#[derive(Clone, Copy)]
pub(super) struct Handle {
    rank: [u64; LEADING_WORDS],
    pub slot: u32,
}

/// What becomes of a path that has a negative cycle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NegativeCycles {
    /// There are none.
    Ignore,
    Follow,
    /// None reaches a wanted vertex, as an earlier search has shown.
    Drop,
}

/// What differs from one search of a query to the next.
#[derive(Clone)]
pub(super) struct Pass<'s> {
    pub graph: &'s SearchGraph<'s>,
    pub outgoing: Lists<'s>,
    /// The rules' resources, at their places.
    pub rules: Vec<Factor<'s>>,
    pub unreachable: Option<&'s UnreachableVertices<'s>>,
    pub width: usize,
    pub sets_labels: bool,
    pub negative_cycles: NegativeCycles,
    /// Keeping a path of more arcs ends the search with [`Stop::LengthExceeded`].
    pub depth_limit: Option<u64>,
}

pub(super) struct GeneralLabeling<'s, 'a> {
    problem: &'s Problem<'a>,
    layout: &'s Layout<'a>,
    pub lookahead: &'s mut Lookahead<'a>,
    host: Option<&'s HostResource<'a>>,
    pub pass: &'s Pass<'s>,
    /// The rules first, since they are the cheapest to refuse an arc.
    product: Product<'s>,
    /// The resources beside the built-in criteria.
    others: Vec<Factor<'s>>,
    order: RowOrder<'s>,
    /// The criteria that can overflow, with their places.
    saturating: Vec<(usize, usize)>,
    /// The caller's space, if the search relies on its being arc-increasing.
    increasing: Option<Factor<'a>>,
    /// Whether an incumbent, unreachable vertices or the caller's bound look ahead too.
    looks_further: bool,
    arena: Arena<'a>,
    pub permanent: PermanentLabels<'a>,
    /// The whole path of the label that is being extended, if the caller's space asks for that.
    path: Option<(u32, Vec<u32>)>,
    /// On a contracted graph: the shortcuts' steps, and the lanes of each float for which the shortcuts hold.
    replays: Option<Replays>,
    ranges: Vec<(usize, [u64; 2])>,
    /// Whether the last kept label is a wanted one.
    pub was_wanted: bool,
}

impl<'s, 'a> GeneralLabeling<'s, 'a> {
    pub fn new(
        problem: &'s Problem<'a>,
        (layout, lookahead): (&'s Layout<'a>, &'s mut Lookahead<'a>),
        host: Option<&'s HostResource<'a>>,
        pass: &'s Pass<'s>,
    ) -> Self {
        let width = pass.width.max(1);
        let factors = pass.rules.iter().chain(&layout.reported.factors).copied().collect();
        let mut order: RowOrder<'s> = layout.order.clone();
        pass.rules.iter().flat_map(Factor::lanes).for_each(|lane| order.then(super::order::Clause::Word(lane)));
        let saturating = problem.criteria.iter().zip(&layout.reported.factors).enumerate();
        let declared = host.map(|host| host.declared).unwrap_or_default();
        let is_relied_on = pass.sets_labels || problem.target.is_some();
        lookahead.incumbent.iter_mut().for_each(super::incumbent::Incumbent::restart);
        let is_contracted = pass.graph.adjacency.is_contracted();
        let range = |(criterion, factor): (&NamedCriterion, &Factor<'_>)| match criterion.model.lower_bound() {
            Ok(LowerBound::Steps(costs) | LowerBound::StepsBetweenResets(costs)) if is_contracted => {
                // No sum may overflow here either, since an error must name one of the instance's arcs.
                Some((factor.at, costs.range().map(|lane| lane.min(TOP - 1))))
            }
            _ => None,
        };
        Self {
            replays: is_contracted.then(Replays::new),
            ranges: problem.criteria.iter().zip(&layout.reported.factors).filter_map(range).collect(),
            product: Product { factors, width },
            others: pass.rules.iter().copied().chain(layout.host).collect(),
            order,
            saturating: saturating
                .filter(|(_, (criterion, _))| criterion.model.saturates())
                .map(|(index, (_, factor))| (index, factor.at))
                .collect(),
            increasing: layout
                .host
                .filter(|_| is_relied_on && declared.properties.contains(Properties::ARC_INCREASING)),
            looks_further: lookahead.incumbent.is_some() || pass.unreachable.is_some() || layout.host_bound.is_some(),
            arena: Arena::new(width, layout.host, layout.host_bound),
            permanent: PermanentLabels::new(
                LabelTree::default(),
                Kept::new(width, layout.host),
                problem.target.is_some(),
            ),
            path: declared.whole_path.then(|| (u32::MAX, Vec::new())),
            was_wanted: false,
            problem,
            layout,
            lookahead,
            host,
            pass,
        }
    }

    #[inline]
    pub fn row(&self, label: &Label<Handle>) -> &[u64] {
        self.arena.row(label.weight.slot)
    }

    #[inline]
    pub fn graph(&self) -> &'s Adjacency<'s> {
        &self.pass.graph.adjacency
    }

    /// The vertex from which the label came.
    #[inline]
    pub fn vertex_before(&self, label: &Label<Handle>) -> Option<u32> {
        match &self.replays {
            Some(replays) => replays.vertices.get(label.link.parent as usize).copied(),
            None => self.problem.graph.tails().get(label.link.arc as usize).copied(),
        }
    }

    /// Walks a shortcut's arcs from the row in one slot. Returns the slot of the result, and whether it is feasible.
    #[inline(never)]
    fn replay(&mut self, from: u32, arc: u32) -> Flow<(u32, bool)> {
        let Some(replays) = &mut self.replays else { return Ok((from, false)) };
        let (steps, mut slot, mut is_feasible) = (replays.of(arc, self.pass.graph, self.problem)?, from, true);
        for &step in &replays.steps[steps] {
            self.problem.meter.tick()?;
            let before = std::mem::replace(&mut slot, self.arena.take(self.problem.meter)?);
            let (weight, next) = self.arena.pair(before, slot);
            is_feasible = match self.product.extend(weight, step, &[step.arc], next) {
                Err(Error::Overflow(_)) => return Err(Stop::LaneOverflow),
                result => result?,
            };
            self.arena.owns(slot).weight = is_feasible;
            if before != from {
                self.arena.release(before);
            }
            if !is_feasible {
                break;
            }
        }
        Ok((slot, is_feasible))
    }

    /// Takes one of the instance's own arcs, like [`Self::replay`].
    #[inline(always)]
    fn step(&mut self, label: &Label<Handle>, link: Link, head: u32) -> Flow<(u32, bool)> {
        self.problem.meter.tick()?;
        let (step, slot) = (Step { tail: label.vertex, head, arc: link.arc }, self.arena.take(self.problem.meter)?);
        let path = match &mut self.path {
            None => std::slice::from_ref(&link.arc),
            Some((of, arcs)) => {
                if std::mem::replace(of, link.parent) != link.parent {
                    *arcs = self.permanent.tree.arcs(link)?;
                }
                arcs.pop();
                arcs.push(link.arc);
                &arcs[..]
            }
        };
        let (from, to) = self.arena.pair(label.weight.slot, slot);
        Ok((slot, self.product.extend(from, step, path, to).map_err(|error| self.blame(error, label, step))?))
    }

    pub fn host_order(&self) -> Option<HostOrder<'s>> {
        self.order.host_order()
    }

    /// The caller's weights of the open labels, by slot.
    #[inline]
    pub fn column(&self, host_order: HostOrder<'_>) -> Column<'_> {
        self.arena.column(host_order.from..host_order.to)
    }

    /// Completes a row whose resources are written, or gives it up.
    #[inline(always)]
    fn finish(&mut self, slot: u32, feasible: bool, vertex: u32, link: Link) -> Flow<Option<Label<Handle>>> {
        self.arena.owns(slot).weight = feasible;
        let is_open = feasible
            && self.layout.history.map_or(Ok(true), |at| self.record_history(slot, at, link))?
            && self.estimate(slot, vertex)?
            && (!self.looks_further || self.look_further(slot, vertex)?);
        if !is_open {
            self.arena.release(slot);
            return Ok(None);
        }
        Ok(Some(Label { weight: Handle { rank: self.order.rank(self.arena.row(slot)), slot }, vertex, link }))
    }

    #[inline(never)]
    fn record_history(&mut self, slot: u32, at: usize, link: Link) -> Flow<bool> {
        let row = self.arena.row_mut(slot);
        if link.is_root() {
            row[at..at + 2].fill(0);
            return Ok(true);
        }
        let parent = self.permanent.kept.row(link.parent);
        (row[at], row[at + 1]) = (parent[at] + 1, parent[at + 1]);
        if self.pass.negative_cycles == NegativeCycles::Ignore || !negative_cycle::is_examined(row[at]) {
            return Ok(true);
        }
        let resources = (&self.layout.reported.factors[..self.layout.criterion_count], &self.others[..]);
        let incumbent = self.lookahead.incumbent.as_ref().map(|incumbent| incumbent.at);
        if let Some(cycle) = negative_cycle::sink(
            row,
            link,
            resources,
            incumbent,
            (&self.permanent.tree, &self.permanent.kept),
            self.problem,
        )? {
            if self.pass.negative_cycles == NegativeCycles::Drop {
                return Ok(false);
            }
            self.problem.meter.charge(size_of_val(&cycle.arcs[..]))?;
            self.problem.meter.push(&mut self.permanent.negative_cycles, cycle)?;
            row[at + 1] = self.permanent.negative_cycles.len() as u64;
        }
        Ok(true)
    }

    #[inline(always)]
    fn estimate(&mut self, slot: u32, vertex: u32) -> Flow<bool> {
        for estimator in &mut self.lookahead.estimators {
            if !estimator.apply(vertex, self.arena.row_mut(slot))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline(never)]
    fn look_further(&mut self, slot: u32, vertex: u32) -> Flow<bool> {
        let row = self.arena.row_mut(slot);
        if let Some(incumbent) = &mut self.lookahead.incumbent
            && !incumbent.apply(vertex, row)?
        {
            return Ok(false);
        }
        if let Some(unreachable) = self.pass.unreachable {
            unreachable.apply(vertex, row);
        }
        if let (Some(bound), Some(own), Some(host), Some(target)) =
            (&self.layout.host_bound, &self.layout.host, self.host, self.problem.target)
        {
            let (weight, estimate) = row.split_at_mut(bound.at);
            let reaches = host.bound(
                &weight[own.words()],
                self.pass.graph.adjacency.original(vertex),
                target,
                &mut estimate[..bound.shape.words()],
            )?;
            self.arena.owns(slot).bound = reaches;
            return Ok(reaches);
        }
        Ok(true)
    }

    /// Stops if an extension contradicts what the caller's space has declared.
    #[inline(always)]
    fn verify(&mut self, parent: &Label<Handle>, child: &Label<Handle>) -> Flow<()> {
        let claim = match &self.increasing {
            Some(host) if !host.leq(self.row(parent), self.row(child))? => {
                "it is declared arc-increasing, but the last arc does not leave the weight the same or worse"
            }
            // A criterion that has sunk moves the weight forward through no fault of the space.
            _ if self.pass.sets_labels && self.precedes(child, parent)? && self.cycle(self.row(child)).is_none() => {
                "its linear order, or a bound declared consistent, is not monotone: the last arc moves the weight forward"
            }
            _ => return Ok(()),
        };
        self.refute(claim, child.link)
    }

    #[cold]
    fn refute(&mut self, claim: &'static str, link: Link) -> Flow<()> {
        if self.replays.is_some() {
            // The shortcuts relied on the claim too, and a refutation must name the very arc that breaks it.
            return Err(Stop::LaneOverflow);
        }
        self.permanent.witness = Witness::Refutation { claim, arcs: self.permanent.tree.arcs(link)? };
        Err(Stop::Halted(Outcome::Refuted))
    }

    /// The negative cycle that the path in this row has made.
    fn cycle(&self, row: &[u64]) -> Option<&NegativeCycle> {
        self.permanent.cycle(self.layout, row)
    }

    /// Whether the path in this row, which ends at a wanted vertex, belongs in the answer, unless a better one turns up.
    fn is_wanted(&mut self, slot: u32) -> Flow<bool> {
        let row = self.arena.row(slot);
        let incumbent = self.lookahead.incumbent.as_ref();
        if let Some(target) = self.problem.target
            && !(incumbent.is_none_or(|incumbent| incumbent.wants(row)) && self.layout.reported.accepts(row, target)?)
        {
            return Ok(false);
        }
        // A best path may still be found among the others if its own criterion has not sunk.
        if let Some(cycle) = self.cycle(row).filter(|_| incumbent.is_none_or(|incumbent| row[incumbent.at] == BOTTOM)) {
            self.permanent.witness = Witness::NegativeCycle(cycle.clone());
            return Err(Stop::Halted(Outcome::Infinite));
        }
        if let Some(incumbent) = &mut self.lookahead.incumbent {
            incumbent.record(row, self.problem.meter)?;
        }
        Ok(true)
    }

    /// Names the criterion that overflows when the label takes this step.
    #[cold]
    fn blame(&self, error: Error, label: &Label<Handle>, step: Step) -> Error {
        let overflows = |factor: &Factor<'_>| {
            let from = &self.row(label)[factor.words()];
            factor.resource.extend(from, step, &[], &mut from.to_vec()).is_err()
        };
        match self.layout.reported.factors[..self.layout.criterion_count].iter().position(overflows) {
            Some(criterion) => {
                error.at(&message!("{}, arc {}", self.problem.describe(criterion), Role::Arc.id(step.arc)))
            }
            None => error,
        }
    }
}

impl Order<Label<Handle>> for GeneralLabeling<'_, '_> {
    type Rank = u128;

    #[inline]
    fn rank(&self, label: &Label<Handle>) -> u128 {
        u128::from(label.weight.rank[0]) << 64 | u128::from(label.weight.rank[1])
    }

    #[inline]
    fn breaks_ties(&self) -> bool {
        self.order.breaks_ties()
    }

    #[inline]
    fn prefetch(&self, label: &Label<Handle>) {
        self.arena.prefetch(label.weight.slot);
    }

    #[inline(always)]
    fn wins_tie(&self, a: &Label<Handle>, b: &Label<Handle>) -> Flow<bool> {
        let [first, second] = [a, b].map(|label| label.weight.rank[LEADING_WORDS - 1]);
        Ok(first < second
            || (first == second && self.order.has_clauses() && self.order.wins_tie(self.row(a), self.row(b))?))
    }
}

impl Labeling for GeneralLabeling<'_, '_> {
    type Weight = Handle;

    fn start(&mut self) -> Flow<Option<Label<Handle>>> {
        let slot = self.arena.take(self.problem.meter)?;
        let feasible = self.product.start(self.problem.source, self.arena.row_mut(slot))?;
        self.finish(slot, feasible, self.graph().source, Link::ROOT)
    }

    #[inline]
    fn make_permanent(&mut self, label: &Label<Handle>) -> Flow<u32> {
        let (meter, slot) = (self.problem.meter, label.weight.slot);
        let row = self.arena.row(slot);
        if let Some(replays) = &mut self.replays {
            if self.ranges.iter().any(|&(at, [least, most])| !(least..=most).contains(&row[at])) {
                return Err(Stop::LaneOverflow);
            }
            meter.push(&mut replays.vertices, label.vertex)?;
        }
        if let Some(&(criterion, _)) = self.saturating.iter().find(|(_, at)| row[*at] == TOP) {
            let cause = message!("the sum overflows along arc {}", Role::Arc.id(label.link.arc));
            return Err(Error::overflow(cause).at(&self.problem.describe(criterion)).into());
        }
        if self.layout.history.zip(self.pass.depth_limit).is_some_and(|(at, limit)| row[at] > limit) {
            self.permanent.witness = Witness::LongPath(self.permanent.tree.arcs(label.link)?);
            return Err(Stop::LengthExceeded);
        }
        self.was_wanted = self.graph().target.is_none_or(|target| target == label.vertex) && self.is_wanted(slot)?;
        let id = self.permanent.add(label.link, self.arena.row(slot), self.was_wanted, meter)?;
        self.arena.owns(slot).weight = false;
        Ok(id)
    }

    #[inline]
    fn arcs(&mut self, vertex: u32) -> Flow<std::ops::Range<usize>> {
        Ok(self.pass.outgoing.range(vertex))
    }

    #[inline(always)]
    fn extend(&mut self, label: &Label<Handle>, id: u32, position: usize) -> Flow<Option<Label<Handle>>> {
        let neighbour = self.pass.outgoing.get(position..position + 1)[0];
        let link = Link { parent: id, arc: self.graph().origin(neighbour.arc) };
        let (slot, feasible) = match self.replays {
            Some(_) => self.replay(label.weight.slot, neighbour.arc)?,
            None => self.step(label, link, neighbour.vertex)?,
        };
        let next = self.finish(slot, feasible, neighbour.vertex, link)?;
        if let (Some(next), Some(_)) = (&next, self.host) {
            self.verify(label, next)?;
        }
        Ok(next)
    }

    #[inline]
    fn release(&mut self, label: &Label<Handle>) {
        self.arena.release(label.weight.slot);
    }
}
