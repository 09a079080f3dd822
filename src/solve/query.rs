//! One query, from its options to its solution.

use std::sync::Arc;

use super::plan::Plan;
use super::{Instance, Options, Rule, Solution};
use crate::base::error::{Error, Result, require};
use crate::base::meter::{Flow, Limits, Meter, Stop};
use crate::base::scalar::TOP;
use crate::labeling::advisor::{Advice, PathSet};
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
        let (meter, declared) = (Meter::new(&options.limits), host.map(Host::declaration));
        let criteria = self.criteria_for(declared, source, options)?;
        let problem = self.problem(&criteria, source, options, &meter);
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

    /// Checks a query, and returns the criteria with its limits.
    pub(crate) fn criteria_for(
        &self,
        host: Option<Declaration>,
        source: u32,
        options: &Options,
    ) -> Result<Vec<NamedCriterion>> {
        require!(host.is_some() || !self.criteria.is_empty(), "the instance has no criterion, and there is no space");
        if host.is_some_and(|declared| declared.quasi_transitive) && !self.criteria.is_empty() {
            let why =
                "a quasi-transitive space must be used alone: its product with a criterion is not quasi-transitive";
            return Err(Error::Unjustified(why.to_owned()));
        }
        self.graph.check_vertex("source", source)?;
        options.target.map_or(Ok(()), |target| self.graph.check_vertex("target", target))?;
        self.check_goal(options)?;
        self.check_rule(&options.rule)?;
        let mut criteria = self.criteria.to_vec();
        for &(index, max) in &options.maxima {
            let place = NamedCriterion::describe(&self.criterion(index)?.name, index);
            require!(!max.to_f64().is_nan(), "{place}: its max is NaN");
            if max.to_f64() != f64::INFINITY {
                criteria[index].model = criteria[index].model.with_max(max).map_err(|error| error.at(&place))?;
            }
        }
        for criterion in criteria.iter_mut().filter(|_| options.target.is_none()) {
            criterion.model = criterion.model.without_target().unwrap_or_else(|| Arc::clone(&criterion.model));
        }
        Ok(criteria)
    }

    fn check_goal(&self, options: &Options) -> Result<()> {
        require!(options.labels_per_vertex != Some(0), "labels per vertex must be at least 1");
        require!(
            options.labels_per_vertex.is_none() || options.set != PathSet::Maximal,
            "a cap on labels per vertex contradicts the maximal set"
        );
        let Some(best) = options.best else {
            require!(options.count.is_none(), "count needs best, to say which criterion ranks the paths");
            require!(options.below.is_none(), "below needs best, to say which criterion it limits");
            return Ok(());
        };
        let NamedCriterion { name, model, .. } = self.criterion(best)?;
        if model.threshold_lane(0.into()).is_none() {
            let (place, kind) = (NamedCriterion::describe(name, best), model.kind());
            return Err(Error::Invalid(format!("best needs a criterion that is one number, but {place} is a {kind}")));
        }
        require!(options.target.is_some(), "best needs a target");
        require!(
            options.set != PathSet::Maximal,
            "best contradicts the maximal set: one asks for a single path, the other for all"
        );
        require!(options.count != Some(0), "count must be at least 1");
        require!(options.below.is_none_or(|below| !below.to_f64().is_nan()), "below is NaN");
        Ok(())
    }

    fn check_rule(&self, rule: &Rule) -> Result<()> {
        let Rule::NgRoute(lists) = rule else { return Ok(()) };
        let vertices = self.graph.vertex_count();
        require!(
            lists.len() == vertices as usize,
            "ng-routes have {} neighbourhoods, but need {vertices}: one for each vertex",
            lists.len()
        );
        for (vertex, list) in lists.iter().enumerate() {
            let check = |&other: &u32| self.graph.check_vertex("vertex", other);
            list.iter()
                .try_for_each(check)
                .map_err(|error| error.at(&format!("the neighbourhood of vertex {vertex}")))?;
        }
        Ok(())
    }
}
