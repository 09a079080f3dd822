//! Decides when to contract: as soon as searching has cost as much as the next level would.
//!
//! Nobody knows how many queries will come. This rule, which is that for renting or buying skis, never spends more
//! than about twice what knowing would allow (Karlin, Manasse, Rudolph and Sleator, 1988). A few easy queries
//! never pay for a level. One that earns a level by itself is stopped, and starts again on the smaller graph.
//! A batch does know how many queries will come. It counts the rest at the rate so far, and so begins a level that
//! will clearly pay sooner, and one that will not later.
//!
//! Work is counted in the meter's ticks and not in seconds, so the same queries always get the same graphs.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::batch_order::BatchPosition;
use super::builder::{Builder, Built, Next};
use super::carried::Carried;
use super::former::Former;
use super::hierarchy::Hierarchy;
use super::plans::plans;
use super::price::{Price, peak_bytes};
use super::repair::Unrepaired;
use super::search_graph::SearchGraph;
use crate::base::binary::{Reader, Writer, inconsistent};
use crate::base::error::Result;
use crate::base::meter::{Flow, Stop};
use crate::weight::problem::Problem;

/// What a query adds to the instance's criteria. Witnesses depend on it, so each variant has its own hierarchy.
#[derive(Clone, Copy)]
pub(crate) struct Variant {
    pub counts_arcs: bool,
    pub has_host: bool,
}

impl Variant {
    /// In the order of an index file.
    pub const ALL: [Self; 4] = [
        Self { counts_arcs: false, has_host: false },
        Self { counts_arcs: false, has_host: true },
        Self { counts_arcs: true, has_host: false },
        Self { counts_arcs: true, has_host: true },
    ];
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
pub(super) struct Contraction {
    pub builder: Builder,
    account: Mutex<Account>,
    /// The full hierarchy of an instance that this one was changed from.
    pub former: OnceLock<Former>,
    /// That instance's levels, until a query needs them repaired.
    pub unrepaired: Mutex<Option<Unrepaired>>,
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
    pub(super) shared: &'a Contraction,
    pub(super) has_host: bool,
}

impl Contracting<'_> {
    fn account(&self) -> MutexGuard<'_, Account> {
        self.shared.account.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Builds every level, or as many as the limits allow. Threads that call this at once share the work.
    /// Only one that is given `top_threads` goes on to the top.
    pub fn prepare(&self, problem: &Problem<'_>, top_threads: Option<usize>) -> Flow<()> {
        let carried = Carried::new(problem, self.has_host)?;
        self.repair(problem, &carried)?;
        let mut built = self.shared.builder.built(usize::MAX);
        loop {
            let height = built.height;
            self.earn(height);
            if built.next == Next::Nothing || (built.next == Next::Top && top_threads.is_none()) {
                return Ok(());
            }
            built = problem.meter.scoped(|| {
                problem.meter.charge(peak_bytes(problem, &built, &carried))?;
                self.shared.builder.build(problem, &carried, (height + 1, top_threads.unwrap_or(1)), || true)
            })?;
            if built.height == height {
                return Ok(());
            }
        }
    }

    /// The vertices that the highest finished level has left, if any level has made the graph smaller.
    pub fn core_vertices(&self) -> Option<usize> {
        self.shared.builder.built(usize::MAX).highest().map(|hierarchy| hierarchy.remaining_vertices())
    }

    /// Writes the highest finished level, after a header of its height, its layers, what is next, and whether it has a top.
    pub fn write(&self, out: &mut Writer<'_>) -> Result<()> {
        debug_assert!(self.unrepaired().is_none());
        let Built { hierarchy, height, full, next } = self.shared.builder.built(usize::MAX);
        let layers = hierarchy.as_ref().map_or(0, |hierarchy| hierarchy.layers.len());
        out.array([height as u8, layers as u8, next as u8, full.is_some().into()])?;
        hierarchy.map_or(Ok(()), |hierarchy| hierarchy.write(full.as_deref(), out))
    }

    pub fn read(
        &self,
        [height, layers, next, has_top]: [u8; 4],
        input: &mut Reader<'_>,
        problem: &Problem<'_>,
    ) -> Flow<()> {
        let (carried, height) = (Carried::new(problem, self.has_host)?, usize::from(height));
        if height < usize::from(layers).max(1) {
            return Err(inconsistent("its hierarchy has more layers than levels").into());
        }
        let read = || Hierarchy::read(input, (layers.into(), has_top != 0), problem, &carried);
        let (hierarchy, full) = (layers > 0).then(read).transpose()?.unzip();
        let next = [Next::Level, Next::Top].into_iter().find(|&known| known as u8 == next).unwrap_or(Next::Nothing);
        let (hierarchy, full) = (hierarchy.map(Arc::new), full.flatten().map(Arc::new));
        self.adopt(Built { hierarchy, height, full, next }, problem, &carried);
        Ok(())
    }

    pub(super) fn unrepaired(&self) -> MutexGuard<'_, Option<Unrepaired>> {
        self.shared.unrepaired.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Repairs the levels that it has inherited, if that has been put off. Other queries wait meanwhile.
    pub(super) fn repair(&self, problem: &Problem<'_>, carried: &Carried<'_>) -> Result<()> {
        let mut unrepaired = self.unrepaired();
        if let Some(built) = unrepaired.as_ref().map(|it| it.repaired(problem, carried)).transpose()?.flatten() {
            self.adopt(built, problem, carried);
        }
        *unrepaired = None;
        Ok(())
    }

    pub(super) fn adopt(&self, built: Built, problem: &Problem<'_>, carried: &Carried<'_>) {
        let has_no_plan = built.next == Next::Level && built.height >= plans(problem.network, &carried.layout).len();
        self.earn(built.height);
        self.shared.builder.restore(Built { next: if has_no_plan { Next::Nothing } else { built.next }, ..built });
    }

    fn earn(&self, height: usize) {
        let mut account = self.account();
        if account.height < height {
            *account = Account { height, ..Account::default() };
        }
    }

    /// Runs a search to the target, or to the wanted vertices, on the graph that the work so far has earned. In a batch, an earlier query may
    /// turn out to have earned a smaller graph; the answer then goes to `discard`, and the search runs again.
    pub fn search<T>(
        &self,
        (problem, wanted): (&Problem<'_>, &[u32]),
        turn: Option<&BatchPosition>,
        search: impl Fn(&SearchGraph<'_>) -> Flow<T>,
        discard: impl Fn(T),
    ) -> Flow<T> {
        let (meter, carried) = (problem.meter, &Carried::new(problem, self.has_host)?);
        self.repair(problem, carried)?;
        loop {
            let account = *self.account();
            let built = meter.off_budget(|| self.build(problem, carried, account.height))?;
            let price = Price::of(problem, carried, &built).filter(|_| built.height == account.height);
            // A query that is short of time could not build the level and then search, so it is left to finish.
            let has_time = |price: &Price| meter.time_left().is_none_or(|left| left >= 4 * price.duration());
            let is_hurried = price.as_ref().is_some_and(|price| !has_time(price));
            let budget = price.filter(|_| !is_hurried).map_or(u64::MAX, |price| price.patience(turn));
            let result = meter.attempt(|| {
                let (result, ticks) = meter.within_budget(budget, || match built.highest() {
                    Some(hierarchy) => search(&SearchGraph::contracted((hierarchy, None), (problem, wanted), carried)?),
                    None => search(&SearchGraph::plain_to(problem, wanted)?),
                });
                // A query that fails is often made again, and should then find things as they were.
                let Some(price) = price.filter(|_| !matches!(result, Err(Stop::OutOfMemory | Stop::Failed(_)))) else {
                    return result;
                };
                let is_in_turn = turn.is_none_or(|turn| self.wait_for(turn, account.height, problem));
                let was_in_time = self.report(account.height, (ticks, ticks > budget), price, turn);
                match result {
                    Ok(answer) if !was_in_time && is_in_turn && turn.is_some() && !is_hurried => {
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
    fn wait_for(&self, turn: &BatchPosition, height: usize, problem: &Problem<'_>) -> bool {
        while self.account().height == height && !turn.has_come() {
            if problem.meter.poll().is_err() {
                return false;
            }
        }
        true
    }

    /// Books the ticks of a search at this height; `false` if another search has earned the next level before.
    fn report(
        &self,
        height: usize,
        (ticks, was_stopped): (u64, bool),
        price: Price,
        turn: Option<&BatchPosition>,
    ) -> bool {
        let mut account = self.account();
        if account.height != height {
            return false;
        }
        (account.ticks, account.searches) = (account.ticks.saturating_add(ticks), account.searches + 1);
        let saving = |turn: &BatchPosition| {
            let rest = (account.ticks / account.searches).saturating_mul(turn.later_queries() as u64);
            (rest / 100).saturating_mul(price.saving)
        };
        let needed = match turn.map(saving) {
            None => price.ticks,
            Some(saving) if saving > price.ticks => price.least_evidence(),
            // Other batches may follow, so a short rest only puts the level off.
            Some(_) => 4 * price.ticks,
        };
        if was_stopped || account.ticks > needed {
            *account = Account { height: height + 1, ..Account::default() };
        }
        true
    }

    /// The level of this height, or the highest below it that the query's limits allow it to build.
    fn build(&self, problem: &Problem<'_>, carried: &Carried<'_>, height: usize) -> Flow<Built> {
        let (meter, built) = (problem.meter, self.shared.builder.built(height));
        let Some(price) = Price::of(problem, carried, &built).filter(|_| built.height < height) else {
            return Ok(built);
        };
        let (bytes, time) = (peak_bytes(problem, &built, carried), meter.time_left());
        // It keeps two thirds of its time for the search, and begins no work of which one task may take that long.
        if !meter.can_afford(bytes) || time.is_some_and(|left| left < price.duration() / 2) {
            return Ok(built);
        }
        let has_time = || time.zip(meter.time_left()).is_none_or(|(then, now)| now > then / 3 * 2);
        meter.scoped(|| {
            meter.charge(bytes).and_then(|()| self.shared.builder.build(problem, carried, (height, 1), has_time))
        })
    }
}
