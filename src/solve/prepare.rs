//! Contraction up front, for a server whose first queries must be as quick as the later ones.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Instance, Options};
use crate::base::error::Result;
use crate::base::meter::{Flow, Limits, Meter, Stop};
use crate::base::outcome::{Outcome, Stats};
use crate::base::threads::run_on_workers;
use crate::weight::space::{Declaration, Space};

/// What [`Instance::prepare`] has done.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Preparation {
    /// [`Outcome::Complete`], or the limit that stopped it. A later call, or a query, goes on from there.
    pub outcome: Outcome,
    /// What it cost.
    pub stats: Stats,
    /// The vertices that are not contracted, with the copies that turns need. If such queries cannot use shortcuts, those are all the graph's.
    pub core_vertices: u32,
}

impl Instance {
    /// Contracts the graph now for queries to a target with these options, on up to `threads` threads: 0 means all
    /// cores, and 1 the calling thread alone. The options' limits on time and memory hold, and so does cancellation.
    ///
    /// Without this, an instance contracts its graph once its searches have cost as much. Weights never depend on
    /// that. Which of several tied paths stands for a weight may, but no longer does once this is complete.
    ///
    /// ```
    /// use posp::criteria::Sum;
    /// use posp::{Graph, Instance, Options};
    ///
    /// let chain = Graph::new(100, &Vec::from_iter(0..99), &Vec::from_iter(1..100))?;
    /// let instance = Instance::new(&chain).with_criterion("minutes", Sum::new(vec![1; 99]))?;
    /// assert!(instance.prepare(&Options::new(), 0)?.core_vertices < 10);
    /// # Ok::<(), posp::Error>(())
    /// ```
    pub fn prepare(&self, options: &Options, threads: usize) -> Result<Preparation> {
        self.prepare_host(None, options, threads)
    }

    /// Like [`prepare`](Self::prepare), for [`solve_with`](Self::solve_with). It reads only the space's declaration,
    /// and all spaces that can use shortcuts share the result.
    pub fn prepare_with<S: Space>(&self, space: &S, options: &Options, threads: usize) -> Result<Preparation> {
        self.prepare_host(Some(space.declaration()), options, threads)
    }

    pub(crate) fn prepare_host(
        &self,
        host: Option<Declaration>,
        options: &Options,
        threads: usize,
    ) -> Result<Preparation> {
        let (meter, mut core_vertices) = (Meter::new(&options.limits), self.graph.vertex_count());
        self.check_query(host, true, options)?;
        let outcome = match self.searched()?.contract(host, options, threads, &meter, &mut core_vertices) {
            Ok(()) => Outcome::Complete,
            Err(Stop::Halted(outcome)) => outcome,
            Err(stop) => return Err(stop.into_error()),
        };
        Ok(Preparation { outcome, stats: meter.stats(), core_vertices })
    }

    fn contract(
        &self,
        host: Option<Declaration>,
        options: &Options,
        threads: usize,
        meter: &Meter,
        core_vertices: &mut u32,
    ) -> Flow<()> {
        if self.graph.vertex_count() == 0 {
            return Ok(());
        }
        // No choice about shortcuts depends on which vertices a query has.
        let options = &options.without_ends().target(0);
        let criteria = self.criteria_for(options)?;
        let problem = self.problem(&criteria, 0, options, meter);
        let Some(variant) = self.plan(&problem, host, options, true)?.1.shortcuts else { return Ok(()) };
        let (contracting, searched) = (self.contractions.of(variant), self.with_arc_count(&criteria, options)?);
        let build =
            |meter: &Meter, top_threads| contracting.prepare(&self.problem(&searched, 0, options, meter), top_threads);
        // Other threads may not call the caller's progress function, so this one watches the limits for them.
        let (stop, mut ended, mut peak) = (Arc::new(AtomicBool::new(false)), Ok(()), 0);
        let limits = Limits { cancel: Some(stop.clone()), memory: options.limits.memory, ..Limits::default() };
        let help = |_| {
            let meter = Meter::new(&limits);
            _ = build(&meter, None);
            meter.stats().memory
        };
        let note_memory = |_, memory: u64| {
            peak = peak.max(memory);
            ControlFlow::Continue(())
        };
        let watch = || {
            if ended.is_ok() {
                ended = meter.poll().inspect_err(|_| stop.store(true, Ordering::Relaxed));
            }
            ControlFlow::Continue(())
        };
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let workers = if threads == 0 { cores } else { threads.min(cores) };
        run_on_workers(workers, workers, help, note_memory, watch);
        // Whatever has stopped the others stops this thread too, and is then reported.
        let ended = ended
            .and_then(|()| meter.scoped(|| meter.charge(peak as usize)))
            .and_then(|()| build(meter, Some(workers)));
        *core_vertices = contracting.core_vertices().map_or(*core_vertices, |vertices| vertices as u32);
        ended
    }
}
