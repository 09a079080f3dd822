//! A graph whose vertices of low degree are bypassed by shortcuts, and the view of it that one query has.
//!
//! Every efficient weight has a path that climbs from the source through ever later contracted vertices, crosses the
//! core, and descends to the target. So a search needs the descending arcs only near its target.

use std::cell::Cell;
use std::sync::{Arc, Mutex, TryLockError};
use std::time::Duration;

use super::contraction::Contraction;
use crate::base::meter::{Flow, Meter, Stop};
use crate::collections::paged::{Paged, PerVertex};
use crate::graph::{Csr, Neighbour, Network};
use crate::weight::problem::Problem;

pub(super) struct Hierarchy {
    /// Climbing and core arcs going out; descending and core arcs coming in.
    pub network: Network,
    pub columns: Vec<Vec<i64>>,
    /// The number of each original vertex here. Those of the core come first.
    pub numbers: Vec<u32>,
    pub core: u32,
    /// What each arc stands for: an original arc, or `original_arcs` plus the index of a shortcut.
    pub origins: Vec<u32>,
    pub shortcuts: Vec<[u32; 2]>,
    pub original_arcs: u32,
}

/// A graph with its costs, as one query searches it.
pub(super) struct View<'a> {
    pub network: &'a Network,
    pub columns: Vec<&'a [i64]>,
    pub extra_outgoing: PerVertex<Vec<Neighbour>>,
    pub extra_incoming: PerVertex<Vec<Neighbour>>,
    pub source: u32,
    pub target: Option<u32>,
}

impl<'a> View<'a> {
    pub fn plain(problem: &Problem<'a>, columns: &[&'a [i64]]) -> Self {
        let (extra_outgoing, extra_incoming) = (PerVertex::new(), PerVertex::new());
        Self {
            network: problem.network,
            columns: columns.to_vec(),
            extra_outgoing,
            extra_incoming,
            source: problem.source,
            target: problem.target,
        }
    }

    /// Without a target: a guess at the sums of a long path, from a sample of the arcs.
    pub fn typical_cost(&self) -> u64 {
        let arcs = self.columns[0].len();
        let mean = |column: &&[i64]| {
            column.iter().step_by(arcs / 64 + 1).fold(0, |sum: u64, &cost| sum.saturating_add(cost as u64 / 64))
        };
        let guess = || self.columns.iter().map(mean).max().unwrap_or(0).saturating_mul(arcs.isqrt() as u64);
        if self.target.is_some() { 0 } else { guess() }
    }
}

impl Hierarchy {
    pub fn view(&self, problem: &Problem<'_>) -> Flow<View<'_>> {
        let number = |vertex: u32| self.numbers.get(vertex as usize).copied().unwrap_or(vertex);
        let (source, target) = (number(problem.source), problem.target.map(number));
        Ok(View {
            network: &self.network,
            columns: self.columns.iter().map(Vec::as_slice).collect(),
            extra_outgoing: self.cone(&self.network.incoming, target.unwrap_or(source), problem.meter)?,
            extra_incoming: self.cone(&self.network.outgoing, source, problem.meter)?,
            source,
            target,
        })
    }

    /// The arcs of `star` between a vertex and the core, seen from their other ends.
    fn cone(&self, csr: &Csr, tip: u32, meter: &Meter) -> Flow<PerVertex<Vec<Neighbour>>> {
        let (mut reversed, mut seen, mut stack) = (PerVertex::<Vec<Neighbour>>::new(), Paged::new(false), vec![tip]);
        while let Some(vertex) = stack.pop() {
            if vertex >= self.core && !std::mem::replace(seen.entry(vertex, meter)?, true) {
                for neighbour in csr.at(vertex) {
                    meter.push(reversed.entry(neighbour.vertex, meter)?, Neighbour { vertex, arc: neighbour.arc })?;
                    meter.push(&mut stack, neighbour.vertex)?;
                }
            }
        }
        Ok(reversed)
    }

    /// Lists the original arcs that an arc stands for.
    pub fn unpack(&self, arc: u32, arcs: &mut Vec<u32>) {
        self.unpack_origin(self.origins[arc as usize], arcs);
    }

    /// Shortcuts nest no deeper than there were rounds of contraction.
    fn unpack_origin(&self, origin: u32, arcs: &mut Vec<u32>) {
        match origin.checked_sub(self.original_arcs) {
            Some(shortcut) => {
                self.shortcuts[shortcut as usize].into_iter().for_each(|half| self.unpack_origin(half, arcs))
            }
            None => arcs.push(origin),
        }
    }
}

#[derive(Default)]
enum State {
    #[default]
    Untouched,
    /// A query that a limit stops leaves its work to the next one.
    Begun(Box<Contraction>),
    /// `None` if contraction does not pay on this graph.
    Done(Option<Arc<Hierarchy>>),
}

thread_local! {
    /// A progress callback may solve again, and must not then wait for the lock that its own thread holds.
    static IS_BUILDING: Cell<bool> = const { Cell::new(false) };
}

struct Building;

impl Building {
    fn begin() -> Self {
        IS_BUILDING.set(true);
        Self
    }
}

impl Drop for Building {
    fn drop(&mut self) {
        IS_BUILDING.set(false);
    }
}

/// An instance's hierarchy, built by the first query that wants it.
#[derive(Default)]
pub(crate) struct HierarchyCache(Mutex<State>);

impl HierarchyCache {
    pub(super) fn get(&self, problem: &Problem<'_>, columns: &[&[i64]]) -> Flow<Option<Arc<Hierarchy>>> {
        let meter = problem.meter;
        if IS_BUILDING.get() || !meter.can_afford(Contraction::peak_bytes(problem, columns.len())) {
            return Ok(None);
        }
        let mut state = loop {
            match self.0.try_lock() {
                Ok(state) => break state,
                Err(TryLockError::Poisoned(_)) => return Ok(None),
                Err(TryLockError::WouldBlock) => {
                    meter.poll()?;
                    std::thread::sleep(Duration::from_micros(200));
                }
            }
        };
        let _building = Building::begin();
        let mut contraction = match std::mem::take(&mut *state) {
            State::Untouched => Box::new(Contraction::new(problem, columns)?),
            State::Begun(contraction) => contraction,
            State::Done(hierarchy) => {
                *state = State::Done(hierarchy.clone());
                return Ok(hierarchy);
            }
        };
        let hierarchy = contraction.run(meter).map(|hierarchy| hierarchy.map(Arc::new));
        match &hierarchy {
            Ok(hierarchy) => *state = State::Done(hierarchy.clone()),
            Err(Stop::Halted(_)) => *state = State::Begun(contraction),
            Err(_) => {}
        }
        hierarchy
    }
}
