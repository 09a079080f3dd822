//! Decides when to contract: as soon as searching has cost as much as the next level would.
//!
//! Nobody knows how many queries will come. This rule, which is that for renting or buying skis, never spends more
//! than about twice what knowing would allow (Karlin, Manasse, Rudolph and Sleator, 1988). A few easy queries
//! never pay for a level. One that earns a level by itself is stopped, and starts again on the smaller graph.
//! A batch does know how many queries will come. It counts the rest at the rate so far, and so begins a level that
//! will clearly pay sooner, and one that will not later.
//!
//! Work is counted in the meter's ticks and not in seconds, so the same queries always get the same graphs.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::builder::{Builder, Built};
use super::hierarchy::Carried;
use super::plans::PLANS;
use super::search_graph::SearchGraph;
use super::turns::Turn;
use crate::base::meter::{Flow, Stop};
use crate::weight::problem::Problem;

/// Roughly the time of a tick. Only a query with a time limit needs to know.
const TICK: Duration = Duration::from_nanos(100);
/// About a millisecond. No level is earned by less, since nobody would notice the gain.
const LEAST_TICKS: u64 = 1 << 14;

/// What a query adds to the instance's criteria. Witnesses depend on it, so each variant has its own hierarchy.
#[derive(Clone, Copy)]
pub(crate) struct Variant {
    pub counts_arcs: bool,
    pub has_host: bool,
}

/// The hierarchies of one instance.
#[derive(Default)]
pub(crate) struct Contractions([Contraction; 4]);

impl Contractions {
    pub fn of(&self, variant: Variant) -> Contracting<'_> {
        let shared = &self.0[2 * usize::from(variant.counts_arcs) + usize::from(variant.has_host)];
        Contracting { shared, has_host: variant.has_host }
    }
}

#[derive(Default)]
struct Contraction {
    builder: Builder,
    account: Mutex<Account>,
}

/// The levels that searches have earned, and what they have spent since the last one.
#[derive(Clone, Copy, Default)]
struct Account {
    height: usize,
    ticks: u64,
    searches: u64,
}

/// One variant's hierarchy, as a query uses it.
pub(crate) struct Contracting<'a> {
    shared: &'a Contraction,
    has_host: bool,
}

impl Contracting<'_> {
    fn account(&self) -> MutexGuard<'_, Account> {
        self.shared.account.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Builds every level, or as many as the limits allow. Threads that call this at once share the work.
    pub fn prepare(&self, problem: &Problem<'_>) -> Flow<()> {
        let carried = Carried::new(problem, self.has_host)?;
        let mut built = self.shared.builder.built(usize::MAX);
        while !built.is_top {
            let height = built.height;
            built = problem.meter.scoped(|| {
                problem.meter.charge(peak_bytes(problem, &built, &carried))?;
                self.shared.builder.build(problem, &carried, height + 1, || true)
            })?;
            if built.height == height {
                break;
            }
            self.earn(built.height);
        }
        Ok(())
    }

    /// The vertices that the highest finished level has left, if any level has made the graph smaller.
    pub fn core_vertices(&self) -> Option<usize> {
        self.shared.builder.built(usize::MAX).hierarchy.map(|hierarchy| hierarchy.core_vertices())
    }

    fn earn(&self, height: usize) {
        let mut account = self.account();
        if account.height < height {
            *account = Account { height, ..Account::default() };
        }
    }

    /// Runs a search to the target on the graph that the work so far has earned. In a batch, an earlier query may
    /// turn out to have earned a smaller graph; the answer then goes to `discard`, and the search runs again.
    pub fn search<T>(
        &self,
        problem: &Problem<'_>,
        turn: Option<&Turn>,
        search: impl Fn(&SearchGraph<'_>) -> Flow<T>,
        discard: impl Fn(T),
    ) -> Flow<T> {
        let (meter, mut carried) = (problem.meter, None);
        loop {
            let account = *self.account();
            if account.height > 0 && carried.is_none() {
                carried = Some(Carried::new(problem, self.has_host)?);
            }
            let built = carried.as_ref().map_or(Ok(Built::default()), |it| self.build(problem, it, account.height))?;
            let price = price(problem, &built).filter(|_| built.height == account.height);
            // A query that is short of time could not build the level and then search, so it is left to finish.
            let has_time = |price: &u64| meter.time_left().is_none_or(|left| left >= 4 * duration(*price));
            let budget = price.filter(has_time).map_or(u64::MAX, |price| patience(price, built.height, turn));
            let result = meter.attempt(|| {
                let (result, ticks) =
                    meter.within_budget(budget, || match (&built.hierarchy, &carried, problem.target) {
                        (Some(hierarchy), Some(carried), Some(target)) => {
                            let adjacency = hierarchy.between([problem.source, target], carried, meter)?;
                            search(&SearchGraph { adjacency, hierarchy: Some(hierarchy) })
                        }
                        _ => search(&SearchGraph::plain(problem)),
                    });
                let Some(price) = price else { return result };
                let is_in_turn = turn.is_none_or(|turn| self.wait_for(turn, account.height, problem));
                let was_in_time = self.report(account.height, (ticks, ticks > budget), price, turn);
                match result {
                    Ok(answer) if !was_in_time && is_in_turn && turn.is_some() && budget != u64::MAX => {
                        discard(answer);
                        Err(Stop::OverBudget)
                    }
                    result => result,
                }
            });
            if !matches!(result, Err(Stop::OverBudget)) {
                return result;
            }
        }
    }

    /// Waits until the earlier queries have reported, or have earned the next level. `false` if a limit ends that.
    fn wait_for(&self, turn: &Turn, height: usize, problem: &Problem<'_>) -> bool {
        while self.account().height == height && !turn.has_come() {
            if problem.meter.poll().is_err() {
                return false;
            }
        }
        true
    }

    /// Books the ticks of a search at this height; `false` if another search has earned the next level before.
    fn report(&self, height: usize, (ticks, was_stopped): (u64, bool), price: u64, turn: Option<&Turn>) -> bool {
        let mut account = self.account();
        if account.height != height {
            return false;
        }
        (account.ticks, account.searches) = (account.ticks.saturating_add(ticks), account.searches + 1);
        let saving = |turn: &Turn| {
            let rest = (account.ticks / account.searches).saturating_mul(turn.later_queries() as u64);
            (rest / 100).saturating_mul(PLANS[height].saving)
        };
        let needed = match turn.map(saving) {
            None => price,
            Some(saving) if saving > price => least_evidence(price),
            // Other batches may follow, so a short rest only puts the level off.
            Some(_) => 4 * price,
        };
        if was_stopped || account.ticks > needed {
            *account = Account { height: height + 1, ..Account::default() };
        }
        true
    }

    /// The level of this height, or the highest below it that the query's limits allow it to build.
    fn build(&self, problem: &Problem<'_>, carried: &Carried<'_>, height: usize) -> Flow<Built> {
        let (meter, built) = (problem.meter, self.shared.builder.built(height));
        let Some(price) = price(problem, &built).filter(|_| built.height < height) else { return Ok(built) };
        let (bytes, time) = (peak_bytes(problem, &built, carried), meter.time_left());
        // It keeps two thirds of its time for the search, and begins no work of which one task may take that long.
        if !meter.can_afford(bytes) || time.is_some_and(|left| left < duration(price) / 2) {
            return Ok(built);
        }
        let has_time = || time.zip(meter.time_left()).is_none_or(|(then, now)| now > then / 3 * 2);
        meter
            .scoped(|| meter.charge(bytes).and_then(|()| self.shared.builder.build(problem, carried, height, has_time)))
    }
}

/// The vertices and the arcs of the graph that a level has left.
fn size(problem: &Problem<'_>, built: &Built) -> (usize, usize) {
    let network = built.hierarchy.as_ref().map_or(problem.network, |hierarchy| &hierarchy.core.network);
    (network.span(), network.outgoing.neighbours().len())
}

/// The ticks that the next level is expected to cost; `None` if there is none.
fn price(problem: &Problem<'_>, built: &Built) -> Option<u64> {
    let plan = PLANS.get(built.height).filter(|_| !built.is_top)?;
    Some(LEAST_TICKS + size(problem, built).1 as u64 * plan.ticks_per_arc)
}

/// The ticks after which one search has earned the next level by itself.
fn patience(price: u64, height: usize, turn: Option<&Turn>) -> u64 {
    let Some(turn) = turn else { return price };
    let (so_far, to_come) = (turn.index as u128 + 1, turn.later_queries() as u128 + 1);
    let break_even = u128::from(price) * 100 * so_far / (to_come * u128::from(PLANS[height].saving));
    break_even.clamp(least_evidence(price).into(), price.into()) as u64
}

/// The ticks below which a batch's rate so far says too little.
fn least_evidence(price: u64) -> u64 {
    (price / 8).max(LEAST_TICKS)
}

fn duration(ticks: u64) -> Duration {
    TICK.mul_f64(ticks as f64)
}

/// What the next level takes at most while it is built: its shortcuts twice over, its lists, and its core.
fn peak_bytes(problem: &Problem<'_>, built: &Built, carried: &Carried<'_>) -> usize {
    let (vertices, arcs) = size(problem, built);
    4 * problem.network.span() + 48 * vertices + (56 + 32 * carried.layout.width) * arcs
}
