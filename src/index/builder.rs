//! Builds the levels of one hierarchy, on whichever threads come to want them.
//!
//! A level is a list of tasks: cut the graph, contract each block, merge. A thread that needs the level takes the
//! next task, and waits only if there is none. A task that a limit stops goes back on the list, and the finished
//! ones stay finished, so a later query goes on where this one left off. The top is one task, which keeps its rounds.

use std::cell::Cell;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use super::carried::Carried;
use super::hierarchy::Hierarchy;
use super::level::{ContractedBlock, Level};
use super::partition::Partition;
use super::plans::plans;
use super::top::TopContraction;
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::{Flow, Stop};
use crate::weight::problem::Problem;

/// A finished level.
#[derive(Clone, Default)]
pub(super) struct Built {
    /// `None` while no level has made the graph smaller.
    pub hierarchy: Option<Arc<Hierarchy>>,
    /// The number of levels up to this one.
    pub height: usize,
    /// That hierarchy with its core contracted too.
    pub full: Option<Arc<Hierarchy>>,
    pub next: Next,
}

/// What may be built on a level. An index file has these numbers.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Next {
    #[default]
    Level = 0,
    Nothing = 1,
    Top = 2,
}

impl Built {
    /// The hierarchy that queries use.
    pub fn highest(&self) -> Option<&Arc<Hierarchy>> {
        self.full.as_ref().or(self.hierarchy.as_ref())
    }
}

#[derive(Default)]
struct State {
    levels: Vec<Built>,
    /// The work on the next level. A partition, a merge or the top is under way while `is_busy`.
    partition: Option<Arc<Partition>>,
    waiting_blocks: Vec<usize>,
    blocks: Vec<Option<ContractedBlock>>,
    top: Option<Box<TopContraction>>,
    is_busy: bool,
}

enum Task {
    Partition,
    Block(Arc<Partition>, usize),
    Merge(Arc<Partition>, Vec<ContractedBlock>),
    Top(Option<Box<TopContraction>>),
}

enum Product {
    Partition(Partition),
    Block(usize, ContractedBlock),
    Level(Built),
}

impl State {
    fn up_to(&self, height: usize) -> Built {
        self.levels[..height.min(self.levels.len())].last().cloned().unwrap_or_default()
    }

    fn take_task(&mut self, next: Next) -> Option<Task> {
        let Some(partition) = self.partition.clone() else {
            let first = if next == Next::Top { Task::Top(self.top.take()) } else { Task::Partition };
            return (!std::mem::replace(&mut self.is_busy, true)).then_some(first);
        };
        if let Some(index) = self.waiting_blocks.pop() {
            return Some(Task::Block(partition, index));
        }
        (!self.is_busy && self.blocks.iter().all(Option::is_some)).then(|| {
            self.is_busy = true;
            Task::Merge(partition, self.blocks.drain(..).flatten().collect())
        })
    }

    fn put_back(&mut self, task: Task) {
        match task {
            Task::Partition => self.is_busy = false,
            Task::Top(so_far) => (self.top, self.is_busy) = (so_far, false),
            Task::Block(_, index) => self.waiting_blocks.push(index),
            Task::Merge(_, blocks) => (self.blocks, self.is_busy) = (blocks.into_iter().map(Some).collect(), false),
        }
    }

    fn accept(&mut self, product: Product) {
        match product {
            Product::Partition(partition) => {
                self.waiting_blocks = (0..partition.block_count()).rev().collect();
                self.blocks.resize_with(partition.block_count(), || None);
                (self.partition, self.is_busy) = (Some(Arc::new(partition)), false);
            }
            Product::Block(index, block) => self.blocks[index] = Some(block),
            Product::Level(built) => {
                self.levels.push(built);
                (self.partition, self.is_busy) = (None, false);
            }
        }
    }
}

thread_local! {
    /// A progress callback may solve again, and must not then wait for the task that its own thread holds.
    static HOLDS_TASK: Cell<bool> = const { Cell::new(false) };
}

/// A task that a thread has taken. However the thread leaves it, the others are not kept waiting.
struct Taken<'b> {
    builder: &'b Builder,
    task: Option<Task>,
    product: Option<Product>,
}

impl Drop for Taken<'_> {
    fn drop(&mut self) {
        HOLDS_TASK.set(false);
        match (self.product.take(), self.task.take()) {
            (Some(product), _) => self.builder.lock().accept(product),
            (None, Some(task)) => self.builder.lock().put_back(task),
            (None, None) => {}
        }
        self.builder.changed.notify_all();
    }
}

#[derive(Default)]
pub(super) struct Builder {
    state: Mutex<State>,
    changed: Condvar,
    /// The vertices of an earlier instance's top, from the highest down.
    order: OnceLock<Vec<u32>>,
}

/// A thread that waits looks at its limits this often.
pub(super) const PATIENCE: Duration = Duration::from_millis(1);

impl Builder {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The highest finished level of at most this height.
    pub fn built(&self, height: usize) -> Built {
        self.lock().up_to(height)
    }

    /// Takes a level that was built before. No query asks for those below it.
    pub fn restore(&self, built: Built) {
        self.lock().levels = vec![built.clone(); built.height];
    }

    /// Takes the order of another builder's top for its own, which spares most of the search for one.
    pub fn follow(&self, old: &Self) -> Result<()> {
        let full = old.built(usize::MAX).full;
        if let Some(order) = full.as_ref().map(|full| &full.core.legend.vertices).or(old.order.get()) {
            _ = self.order.set(fallible::copied(order)?);
        }
        Ok(())
    }

    pub fn has_order(&self) -> bool {
        self.order.get().is_some()
    }

    /// Builds levels up to this height or the last, or until `has_time` says no. Returns the highest that is finished.
    /// `threads` are for the top, whose rounds are too short to share with whoever comes.
    pub fn build(
        &self,
        problem: &Problem<'_>,
        carried: &Carried<'_>,
        (height, threads): (usize, usize),
        has_time: impl Fn() -> bool,
    ) -> Flow<Built> {
        loop {
            problem.meter.poll()?;
            let mut state = self.lock();
            let below = state.up_to(height);
            if below.height == height || below.next == Next::Nothing || HOLDS_TASK.get() || !has_time() {
                return Ok(below);
            }
            let Some(task) = state.take_task(below.next) else {
                drop(self.changed.wait_timeout(state, PATIENCE));
                continue;
            };
            drop(state);
            HOLDS_TASK.set(true);
            let mut taken = Taken { builder: self, task: None, product: None };
            let order = self.order.get().map_or(&[][..], Vec::as_slice);
            taken.product = run(taken.task.insert(task), &below, (problem, carried), (threads, order), &has_time)?;
        }
    }
}

/// `None` if the time has run out first.
fn run(
    task: &mut Task,
    below: &Built,
    (problem, carried): (&Problem<'_>, &Carried<'_>),
    (threads, order): (usize, &[u32]),
    has_time: impl Fn() -> bool,
) -> Flow<Option<Product>> {
    let (level, meter) = (Level::new(problem, carried, below.hierarchy.as_deref()), problem.meter);
    let (plans, height) = (plans(problem.network, &carried.layout), below.height + 1);
    Ok(Some(match task {
        Task::Partition => Product::Partition(level.partition(meter)?),
        Task::Block(partition, index) => {
            Product::Block(*index, level.contract(partition, *index, plans[below.height].stages, meter)?)
        }
        Task::Merge(partition, blocks) => {
            let hierarchy = level.merge(partition, blocks, meter)?;
            let (remaining, all) = (hierarchy.core_vertices(), hierarchy.places.len());
            // A graph that has kept half its vertices despite witnesses is no road network, and would only grow denser.
            let had_witnesses = plans[below.height].stages.iter().any(|stage| stage.hops > 0);
            let next = match height < plans.len() {
                _ if remaining == 0 || (had_witnesses && 2 * remaining > all) => Next::Nothing,
                true => Next::Level,
                false if had_witnesses => Next::Top,
                false => Next::Nothing,
            };
            let is_smaller = 32 * remaining < 31 * level.vertex_count();
            let hierarchy = if is_smaller { Some(Arc::new(hierarchy)) } else { below.hierarchy.clone() };
            Product::Level(Built { hierarchy, height, full: None, next })
        }
        Task::Top(so_far) => {
            let mut full = None;
            if let Some(hierarchy) = &below.hierarchy {
                let begun = || TopContraction::new(hierarchy, order, &carried.layout).map(Box::new);
                let mut top = so_far.take().map_or_else(begun, Ok)?;
                match top.run(&carried.layout, threads, meter, has_time) {
                    Ok(true) => full = Some(Arc::new(top.hierarchy(hierarchy, carried)?)),
                    stopped @ (Ok(false) | Err(Stop::Halted(_))) => {
                        *so_far = Some(top);
                        return stopped.map(|_| None);
                    }
                    Err(stop) => return Err(stop),
                }
            }
            Product::Level(Built { hierarchy: below.hierarchy.clone(), height, full, next: Next::Nothing })
        }
    }))
}
