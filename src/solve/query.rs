//! One query, from its options to its solution.

use super::plan::Plan;
use super::{Instance, Options, Solution};
use crate::base::error::Result;
use crate::base::meter::{Flow, Limits, Meter, Stop};
use crate::base::scalar::TOP;
use crate::labeling::advisor::Advice;
use crate::labeling::answer::Answer;
use crate::labeling::general::{self, Best, ReverseDistances};
use crate::labeling::packed;
use crate::weight::problem::{NamedCriterion, Problem};
use crate::weight::space::host::{Host, RustHost};
use crate::weight::space::host_resource::HostResource;
use crate::weight::space::{Declaration, Space};

impl Instance {
    /// Finds the efficient paths from `source` by the built-in criteria.
    ///
    /// A search that a limit stops is no error: its [`Solution::outcome`] says so.
    pub fn solve(&self, source: u32, options: &Options) -> Result<Solution> {
        self.solve_host(None, source, options)
    }

    /// Finds the efficient paths from `source` in a space of the caller's, times the built-in criteria if there are
    /// any. `start` is the space's weight of the path without arcs.
    pub fn solve_with<S: Space>(
        &self,
        space: &S,
        start: &S::Weight,
        source: u32,
        options: &Options,
    ) -> Result<Solution<S::Weight>> {
        let host = RustHost::new(space, start);
        let solution = self.solve_host(Some(&host), source, options)?;
        Ok(solution.with_slab(host.into_slab()))
    }

    /// What [`solve`](Self::solve) would do, and why.
    pub fn explain(&self, source: u32, options: &Options) -> Result<Advice> {
        self.explain_host(None, source, options)
    }

    /// What [`solve_with`](Self::solve_with) would do, and why.
    pub fn explain_with<S: Space>(&self, space: &S, source: u32, options: &Options) -> Result<Advice> {
        self.explain_host(Some(space.declaration()), source, options)
    }

    pub(crate) fn explain_host(&self, host: Option<Declaration>, source: u32, options: &Options) -> Result<Advice> {
        let (meter, criteria) = (Meter::new(&Limits::default()), self.criteria_for(host, source, options)?);
        let problem = self.problem(&criteria, source, options, &meter);
        let plan =
            ReverseDistances::new(&problem).and_then(|reverse| Plan::new(&problem, &reverse, host, options, true));
        plan.map(|plan| plan.advice).map_err(Stop::into_error)
    }

    pub(crate) fn solve_host(&self, host: Option<&dyn Host>, source: u32, options: &Options) -> Result<Solution> {
        let meter = Meter::new(&options.limits);
        self.with_query_models(&meter, |instance| instance.solve_once(host, source, options, &meter))
    }

    fn solve_once(&self, host: Option<&dyn Host>, source: u32, options: &Options, meter: &Meter) -> Result<Solution> {
        let declared = host.map(Host::declaration);
        let criteria = self.criteria_for(declared, source, options)?;
        let problem = self.problem(&criteria, source, options, meter);
        let mut advice = None;
        let mut searched = self.search(&problem, host, options, true, &mut advice);
        if matches!(searched, Err(Stop::Outgrown)) {
            searched = self.search(&problem, host, options, false, &mut advice);
        }
        let answer = match searched {
            Ok(answer) => answer,
            Err(Stop::Halted(outcome)) => Answer::empty(outcome),
            Err(stop) => return Err(stop.into_error()),
        };
        let advice = advice.unwrap_or_else(|| Advice::undecided(options.algorithm));
        let key_length = declared.map(|declared| declared.key_length);
        Ok(Solution::new(self, (source, options), answer, advice, key_length, meter.stats()))
    }

    /// If `is_hopeful`, the search may make assumptions that it can outgrow.
    fn search(
        &self,
        problem: &Problem<'_>,
        host: Option<&dyn Host>,
        options: &Options,
        is_hopeful: bool,
        advice: &mut Option<Advice>,
    ) -> Flow<Answer> {
        let reverse = ReverseDistances::new(problem)?;
        let plan = Plan::new(problem, &reverse, host.map(Host::declaration), options, is_hopeful)?;
        *advice = Some(plan.advice.clone());
        problem.meter.poll()?;
        if is_hopeful
            && host.is_none()
            && plan.is_plain(options)
            && let Some(whole_sums) = packed::whole_sums(problem)?
        {
            return packed::search(problem, &whole_sums, &self.hierarchy);
        }
        let best = options.best.map(|criterion| {
            let threshold = options.below.and_then(|below| problem.criteria[criterion].model.threshold_lane(below));
            Best {
                criterion,
                count: options.count.unwrap_or(1),
                ceiling: threshold.map_or(TOP, |lane| lane.saturating_sub(1)),
            }
        });
        let resource = host.map(|host| HostResource::new(host, plan.pruning)).transpose()?;
        general::search(problem, &plan.into_job(resource.as_ref(), best, options), reverse)
    }

    fn problem<'a>(
        &'a self,
        criteria: &'a [NamedCriterion],
        source: u32,
        options: &Options,
        meter: &'a Meter,
    ) -> Problem<'a> {
        Problem { graph: &self.graph, network: &self.network, criteria, source, target: options.target, meter }
    }
}
