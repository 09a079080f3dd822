//! Chooses the vertices of the top to contract, in rounds whose members are worked out on all threads.
//!
//! Those that add the least for what they remove go first. Priorities are updated lazily: a round takes the first
//! vertices by their old ones, no two of them neighbours, and puts back those that have since become worse than the
//! next in line. The rounds are the same on any number of threads.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use super::assembly::{Order, assemble};
use super::graph::{BundleGraph, OUT};
use super::shortcuts::{Outcome, Simulation};
use super::witness::Witnesses;
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::{Flow, Meter};
use crate::base::threads;
use crate::collections::bit_set::BitSet;
use crate::index::carried::Carried;
use crate::index::hierarchy::Hierarchy;
use crate::weight::segment::SegmentLayout;

/// The shortcuts that a vertex may add: a percentage of the arcs that it removes, and some more.
#[derive(Clone, Copy)]
struct Allowance {
    percent: usize,
    free: usize,
}

const STRICT: Allowance = Allowance { percent: 170, free: 64 };
/// A vertex that would add more waits so often for its neighbours to go first, each time with this added priority.
const MOST_REFUSALS: u8 = 3;
const POSTPONEMENT: u64 = 1500;
/// Contraction ends when the arcs have grown by this many percent from their least number.
const MOST_SWELLING: usize = 130;
/// Or when it has taken so many steps for each arc that it began with.
const MOST_WORK_PER_ARC: u64 = 6000;
/// A round takes one vertex in so many, so that few witnesses are lost for being barred.
const ROUND_SHARE: usize = 48;
const LARGEST_ROUND: usize = 512;
/// The first priority of the vertices that follow an earlier order.
const AFTER_ALL_OTHERS: u64 = 1 << 32;

#[derive(Clone, Copy, Default)]
struct Standing {
    /// The longest chain of contracted vertices that leads up to it.
    depth: u32,
    /// Whether no neighbour has been contracted since its priority was found.
    is_current: bool,
    /// Whether an earlier order has given it its turn.
    is_placed: bool,
    refusals: u8,
    /// Whether it has left the queue without being contracted.
    is_refused: bool,
}

/// The work so far. If a limit stops it, it can go on from its last round.
pub(in crate::index) struct TopContraction {
    graph: BundleGraph,
    standings: Vec<Standing>,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    is_barred: Vec<bool>,
    contracted: Vec<u32>,
    /// The vertices whose arcs have been looked over after the last round.
    tidied: u32,
    work: u64,
    given_arcs: usize,
    least_arcs: usize,
    allowance: Allowance,
}

impl TopContraction {
    /// `order` may have vertices by their ids, from the highest down. They are then contracted last, in that order.
    pub fn new(below: &Hierarchy, order: &[u32], layout: &SegmentLayout) -> Result<Self> {
        let (graph, count) = (BundleGraph::new(&below.core, below.next_origin(), layout)?, below.core_vertices());
        let mut queue = fallible::collect((0..count as u32).map(|vertex| Reverse((0, vertex))))?;
        let mut standings = fallible::filled(Standing::default(), count)?;
        for (position, &id) in (AFTER_ALL_OTHERS..).zip(order.iter().rev()) {
            if let Some(&vertex) = below.places.get(id as usize).filter(|&&place| (place as usize) < count) {
                (queue[vertex as usize], standings[vertex as usize].is_placed) = (Reverse((position, vertex)), true);
            }
        }
        let mut has_loop = BitSet::default().with_room(count)?;
        graph.finished.iter().for_each(|step| _ = has_loop.insert(step.tail));
        queue.retain(|&Reverse((_, vertex))| !has_loop.contains(vertex));
        Ok(Self {
            standings,
            queue: queue.into(),
            is_barred: fallible::filled(false, count)?,
            contracted: fallible::with_capacity(count)?,
            tidied: 0,
            work: 0,
            given_arcs: graph.arc_count,
            least_arcs: graph.arc_count,
            allowance: STRICT,
            graph,
        })
    }

    /// Goes on until it is done, or until `has_time` says no, which returns `false`. After an error other than a
    /// limit it is of no more use.
    pub fn run(
        &mut self,
        layout: &SegmentLayout,
        threads: usize,
        meter: &Meter,
        has_time: impl Fn() -> bool,
    ) -> Flow<bool> {
        let spare = Mutex::new(Vec::new());
        while self.pays() {
            // The hierarchy that is made from it takes about as much again.
            meter.scoped(|| meter.charge(2 * self.graph.bytes()))?;
            meter.poll()?;
            if !has_time() {
                return Ok(false);
            }
            self.round(layout, threads, &spare, meter)?;
            if self.queue.is_empty() {
                self.loosen();
            }
        }
        let mut witnesses = Witnesses::new(0, layout)?;
        while (self.tidied as usize) < self.standings.len() {
            meter.tick_by(64)?;
            self.tidy(self.tidied, layout, &mut witnesses)?;
            self.tidied += 1;
        }
        Ok(true)
    }

    fn pays(&self) -> bool {
        !self.queue.is_empty()
            && 100 * self.graph.arc_count <= MOST_SWELLING * self.least_arcs.max(self.given_arcs / 3)
            && self.work <= MOST_WORK_PER_ARC * self.given_arcs as u64
    }

    /// If little is left, that is worth some growth: a hierarchy without a core has far quicker bounds.
    fn loosen(&mut self) {
        if self.allowance.percent == STRICT.percent && 3 * self.graph.arc_count <= self.given_arcs {
            self.allowance = Allowance { percent: 400, free: STRICT.free + self.given_arcs / 64 };
            for (vertex, standing) in (0..).zip(&mut self.standings).filter(|(_, standing)| standing.is_refused) {
                (standing.is_current, standing.is_placed, standing.refusals) = (false, false, 0);
                self.queue.push(Reverse((0, vertex)));
            }
        }
    }

    fn round(
        &mut self,
        layout: &SegmentLayout,
        threads: usize,
        spare: &Mutex<Vec<Witnesses>>,
        meter: &Meter,
    ) -> Flow<()> {
        let members = self.choose()?;
        let next_in_line = self.queue.peek().map_or(u64::MAX, |next| next.0.0);
        let simulation = Simulation { graph: &self.graph, is_barred: &self.is_barred, layout };
        let Allowance { percent, free } = self.allowance;
        let simulate = |at: usize| -> Result<_> {
            let lock = || spare.lock().unwrap_or_else(PoisonError::into_inner);
            let taken = lock().pop();
            let mut witnesses = taken.map_or_else(|| Witnesses::new(self.standings.len(), layout), Ok)?;
            let outcome = simulation.contract(members[at].1, |kept| kept * percent / 100 + free, &mut witnesses)?;
            let work = std::mem::take(&mut witnesses.work);
            fallible::push(&mut lock(), witnesses).map(|()| (outcome, work))
        };
        let (mut outcomes, mut ended) = (fallible::with_capacity(members.len())?, Ok(()));
        threads::run(members.len(), threads, simulate, |_, simulated| {
            ended = simulated.map(|it| outcomes.push(it)).map_err(Into::into).and_then(|()| meter.poll());
            if ended.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        members.iter().for_each(|member| self.is_barred[member.1 as usize] = false);
        if ended.is_err() {
            self.queue.extend(members.into_iter().map(Reverse));
            return ended;
        }
        for ((old, vertex), (outcome, work)) in members.into_iter().zip(outcomes) {
            self.work += work;
            let standing = &mut self.standings[vertex as usize];
            let Some(outcome) = outcome else {
                // The contraction of its neighbours may yet bring witnesses within reach.
                let was_current = std::mem::replace(&mut standing.is_current, true);
                (standing.is_refused, standing.refusals) =
                    (was_current || standing.refusals == MOST_REFUSALS, standing.refusals + 1);
                if !standing.is_refused {
                    self.queue.push(Reverse((old.max(POSTPONEMENT) + POSTPONEMENT, vertex)));
                }
                continue;
            };
            standing.is_refused = false;
            let priority = priority(&outcome, standing.depth);
            if std::mem::replace(&mut standing.is_current, true) || standing.is_placed || priority <= next_in_line {
                self.contract(vertex, &outcome, layout)?;
            } else {
                self.queue.push(Reverse((priority, vertex)));
            }
        }
        self.least_arcs = self.least_arcs.min(self.graph.arc_count);
        Ok(())
    }

    /// Takes the members of a round from the queue, and bars them.
    fn choose(&mut self) -> Result<Vec<(u64, u32)>> {
        let size = self.queue.len().div_ceil(ROUND_SHARE).min(LARGEST_ROUND);
        let (mut members, mut skipped) = (fallible::with_capacity(size)?, fallible::with_capacity(4 * size)?);
        while members.len() < size
            && skipped.len() < 4 * size
            && let Some(Reverse(next)) = self.queue.pop()
        {
            if self.graph.neighbours(next.1).any(|neighbour| self.is_barred[neighbour as usize]) {
                skipped.push(Reverse(next));
            } else {
                self.is_barred[next.1 as usize] = true;
                members.push(next);
            }
        }
        self.queue.extend(skipped);
        Ok(members)
    }

    fn contract(&mut self, vertex: u32, outcome: &Outcome, layout: &SegmentLayout) -> Result<()> {
        let depth = self.standings[vertex as usize].depth + 1;
        for (side, bundles) in outcome.star.iter().enumerate() {
            let ends = |far: u32| if side == OUT { [vertex, far] } else { [far, vertex] };
            while let Some(far) = self.graph.links[vertex as usize][side].first().map(|link| link.vertex) {
                self.graph.unlink(ends(far)[0], ends(far)[1]);
                let standing = &mut self.standings[far as usize];
                (standing.depth, standing.is_current) = (standing.depth.max(depth), false);
            }
            bundles.iter().try_for_each(|(far, arcs)| self.graph.finish(ends(*far), arcs, layout))?;
        }
        self.contracted.push(vertex);
        outcome.shortcuts.iter().try_for_each(|(ends, arcs)| self.graph.add_shortcuts(*ends, arcs, layout))
    }

    /// Drops the needless arcs out of a vertex that stays, and lists the others.
    fn tidy(&mut self, tail: u32, layout: &SegmentLayout, witnesses: &mut Witnesses) -> Result<()> {
        let needed =
            Simulation { graph: &self.graph, is_barred: &self.is_barred, layout }.needed(tail, OUT, witnesses)?;
        while let Some(head) = self.graph.links[tail as usize][OUT].first().map(|link| link.vertex) {
            self.graph.unlink(tail, head);
        }
        for (head, arcs) in needed {
            self.graph.finish([tail, head], &arcs, layout)?;
            self.graph.link(tail, head, arcs, layout)?;
        }
        Ok(())
    }

    /// The hierarchy, once [`Self::run`] is done.
    pub fn hierarchy(&self, below: &Hierarchy, carried: &Carried<'_>) -> Result<Hierarchy> {
        let (layer, arcs) = self.graph.compacted(carried.layout.width)?;
        assemble(below, layer, &Order::new(&self.contracted, self.standings.len())?, &arcs, carried)
    }
}

/// The less, the sooner. The depth spreads contraction evenly, which keeps the way up from any vertex short.
fn priority(outcome: &Outcome, depth: u32) -> u64 {
    let [[links, arcs], [new_links, new_arcs]] = outcome.sizes();
    (800 * new_arcs / arcs.max(1) + 400 * new_links / links.max(1)) as u64 + 100 * u64::from(depth)
}
