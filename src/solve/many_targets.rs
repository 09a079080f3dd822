//! One search for the fronts at many targets, where that is quicker than a search for each.
//!
//! It has no bounds to steer by, so it pays only if the graph is small beside the work of all those searches. The
//! first few targets tell that work, and how large fronts are. If the search takes longer all the same, it is given up.

use super::ends::{Ends, Searches};
use super::part::Part;
use super::{Instance, Options};
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::{Flow, Meter, Stop};
use crate::base::outcome::Outcome;
use crate::index::SearchGraph;
use crate::labeling::packed::{self, Shape};

/// So many targets are searched one by one first, and at least so many must be left.
pub(super) const SAMPLES: usize = 2;
const LEAST_TARGETS: usize = 6;
/// The extensions of a label that take as long as a tick. A few samples say little, so this errs against the search.
const EXTENSIONS_PER_TICK: u64 = 1;

impl Instance {
    /// The part for the fronts after the [`SAMPLES`], which have given `samples` in so many ticks.
    pub(super) fn search_other_fronts(
        &self,
        (ends, options): (&Ends, &Options),
        (samples, ticks): (&[Part], u64),
        meter: &Meter,
    ) -> Result<Option<Part>> {
        let others = &ends.fronts[SAMPLES..];
        let is_plain = ends.sources.len() == 1
            && others.iter().all(|(_, ends)| matches!(&ends[..], [end] if end.values.0.is_empty()))
            && (options.best, options.epsilon, options.max_arcs) == (None, None, None);
        if others.len() < LEAST_TARGETS || !is_plain || samples.iter().any(|it| it.answer.outcome != Outcome::Complete)
        {
            return Ok(None);
        }
        let Some(Searches { instance, queries }) = ends.shared_searches(self, &[], options)? else { return Ok(None) };
        let targets = fallible::collect(others.iter().map(|front| instance.exit(front.0)))?;
        let budget = (ticks / SAMPLES as u64).saturating_mul(others.len() as u64);
        let front_size = samples.iter().map(|part| part.answer.len() as u64).sum::<u64>().div_ceil(SAMPLES as u64);
        let (source, options) = &queries[0];
        // Whatever goes wrong may lie off the way to the targets. If not, their own searches will meet it too.
        let searched = meter.attempt(|| {
            let part = instance.search_many(*source, &targets, options, (budget, front_size), meter);
            part.ok().flatten().filter(|part| part.answer.outcome == Outcome::Complete).ok_or(Stop::OverBudget)
        });
        Ok(searched.ok())
    }

    fn search_many(
        &self,
        source: u32,
        targets: &[u32],
        options: &Options,
        (budget, front_size): (u64, u64),
        meter: &Meter,
    ) -> Flow<Option<Part>> {
        let criteria = self.criteria_for(options)?;
        let problem = self.problem(&criteria, source, options, meter);
        let plan = self.plan(&problem, None, options, true)?.1;
        let (advice, variant, job) = (plan.advice.clone(), plan.shortcuts_to_targets, plan.into_job(None, options));
        let Some(shape) = Shape::of(&problem, &job)? else { return Ok(None) };
        let search = |graph: &SearchGraph<'_>| {
            let arcs = graph.adjacency.arc_counts().iter().sum::<usize>() as u64;
            if arcs.saturating_mul(front_size) / EXTENSIONS_PER_TICK > budget {
                return Ok(None);
            }
            Ok(meter.within_budget(budget, || packed::search(&problem, graph, &job, &shape)).0.ok())
        };
        let answer = match variant {
            Some(variant) => {
                self.contractions.of(variant).search((&problem, targets), options.turn.as_ref(), search, drop)
            }
            None => search(&SearchGraph::plain_to(&problem, targets)?),
        };
        Ok(answer?.map(|answer| Part::new(self, source, answer, advice, None)))
    }
}
