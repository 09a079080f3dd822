//! One search from one vertex: its plan, its graph and its encoding.

use super::part::Part;
use super::plan::Plan;
use super::{Instance, Options, Rule};
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::{Flow, Limits, Meter, Stop};
use crate::bounds::reverse::ReverseDistances;
use crate::index::{SearchGraph, Variant};
use crate::labeling::advisor::Advice;
use crate::labeling::answer::Answer;
use crate::labeling::general;
use crate::labeling::packed::{self, Shape};
use crate::weight::criteria::{Criterion, Sum};
use crate::weight::problem::{NamedCriterion, Problem};
use crate::weight::space::Declaration;
use crate::weight::space::expanded_host::ExpandedHost;
use crate::weight::space::host::Host;
use crate::weight::space::host_resource::HostResource;

impl Instance {
    /// What [`Self::search_once`] would do. The declaration is the caller's own, even on an expansion.
    pub(super) fn advise(
        &self,
        host: Option<Declaration>,
        source: u32,
        options: &Options,
        meter: &Meter,
    ) -> Result<Advice> {
        let (host, criteria) = (host.map(|declared| self.declaration_for(declared)), self.criteria_for(options)?);
        let problem = self.problem(&criteria, source, options, meter);
        self.plan(&problem, host, options, true).map(|(_, plan)| plan.advice).map_err(Stop::into_error)
    }

    fn declaration_for(&self, declared: Declaration) -> Declaration {
        self.expansion.as_ref().map_or(declared, |expansion| ExpandedHost::declaration_on(declared, expansion))
    }

    /// The query has been checked, and has no ends but its source and its target.
    pub(super) fn search_once(
        &self,
        host: Option<&dyn Host>,
        source: u32,
        options: &Options,
        meter: &Meter,
    ) -> Result<Part> {
        let declared = host.map(Host::declaration);
        let criteria = self.criteria_for(options)?;
        let problem = self.problem(&criteria, source, options, meter);
        let mut advice = None;
        let mut searched = self.search(&problem, host, options, true, &mut advice);
        if matches!(searched, Err(Stop::LengthExceeded)) {
            searched = self.search(&problem, host, options, false, &mut advice);
        }
        let answer = match searched {
            Ok(answer) => answer,
            Err(Stop::Halted(outcome)) => Answer::empty(outcome),
            Err(stop) => return Err(stop.into_error()),
        };
        let advice = advice.unwrap_or_else(|| Advice::undecided(options.algorithm));
        let key_length = declared.map(|declared| declared.key_length);
        Ok(Part::new(self, source, answer, advice, key_length))
    }

    /// If `may_assume_length`, a cap on arcs may be taken to cut off nothing, until a longer path turns up.
    pub(super) fn plan<'a>(
        &self,
        problem: &Problem<'a>,
        host: Option<Declaration>,
        options: &Options,
        may_assume_length: bool,
    ) -> Flow<(ReverseDistances<'a>, Plan)> {
        let reverse = ReverseDistances::new(problem, options.rule == Rule::Walk)?;
        let plan = Plan::new(problem, &reverse, host, options, may_assume_length)?;
        Ok((reverse, plan))
    }

    fn search(
        &self,
        problem: &Problem<'_>,
        host: Option<&dyn Host>,
        options: &Options,
        may_assume_length: bool,
        advice: &mut Option<Advice>,
    ) -> Flow<Answer> {
        let (reverse, plan) = self.plan(problem, host.map(Host::declaration), options, may_assume_length)?;
        *advice = Some(plan.advice.clone());
        problem.meter.poll()?;
        let (variant, resource) = (plan.shortcuts, host.map(|host| HostResource::new(host, plan.pruning)).transpose()?);
        let job = plan.into_job(resource.as_ref(), options);
        let in_general = |graph: &SearchGraph<'_>| general::search(problem, graph, &job, &reverse);
        if !job.is_pure_dominance {
            return in_general(&SearchGraph::plain(problem));
        }
        let criteria = self.with_arc_count(problem.criteria, options)?;
        let counted = Problem { criteria: &criteria, ..*problem };
        let shape = Shape::of(&counted, &job)?;
        let search = |graph: &SearchGraph<'_>| match &shape {
            Some(shape) => packed::search(&counted, graph, &job, shape),
            None => in_general(graph),
        };
        let searched = match variant {
            Some(variant) => {
                let discard = |answer: Answer| host.map_or((), |host| answer.release(host));
                let contracting = self.contractions.of(variant);
                let stands = |answer: &Answer, has_changed: &dyn Fn(u32) -> bool| {
                    (0..answer.tree.len() as u32).all(|label| !has_changed(answer.tree.link(label).arc))
                };
                // Only the packed encoding reads nothing but the hierarchy's own values.
                let as_before = shape.as_ref().and_then(|_| contracting.search_as_before(&counted, search, stands));
                as_before
                    .map_or_else(|| contracting.search((&counted, &[]), options.turn.as_ref(), search, discard), Ok)
            }
            None => problem.meter.attempt(|| search(&SearchGraph::plain(problem))),
        };
        if matches!(searched, Err(Stop::LaneOverflow)) { in_general(&SearchGraph::plain(problem)) } else { searched }
    }

    /// The criteria, and after them the count of arcs if that is capped. As a sum it has bounds and shortcuts too.
    pub(super) fn with_arc_count(&self, criteria: &[NamedCriterion], options: &Options) -> Result<Vec<NamedCriterion>> {
        let Some(cap) = options.max_arcs else { return Ok(criteria.to_vec()) };
        if self.arc_count.get().is_none() {
            let counts = |arc| self.expansion.as_ref().is_none_or(|expansion| expansion.given_arc(arc).is_some());
            let ones = Criterion::from(Sum::new(fallible::collect(
                (0..self.graph.arc_count()).map(|arc| i64::from(counts(arc))),
            )?));
            _ = self.arc_count.set(NamedCriterion::new("".into(), ones.compile(&self.graph)?));
        }
        let mut counted = Vec::from_iter(criteria.iter().chain(self.arc_count.get()).cloned());
        counted[criteria.len()].model = counted[criteria.len()].model.with_max(i64::from(cap).into())?;
        Ok(counted)
    }

    /// Does work without limits on the problem that a variant's hierarchy is built for.
    pub(super) fn with_problem(&self, variant: Variant, work: impl FnOnce(&Problem<'_>) -> Flow<()>) -> Result<()> {
        let (options, meter) = (Options::of_variant(variant), Meter::new(&Limits::default()));
        work(&self.problem(&self.with_arc_count(&self.criteria, &options)?, 0, &options, &meter))
            .map_err(Stop::into_error)
    }

    pub(super) fn problem<'a>(
        &'a self,
        criteria: &'a [NamedCriterion],
        source: u32,
        options: &Options,
        meter: &'a Meter,
    ) -> Problem<'a> {
        Problem {
            graph: &self.graph,
            network: &self.network,
            expansion: self.expansion.as_deref(),
            criteria,
            reported: self.criteria.len(),
            source,
            target: options.target,
            meter,
        }
    }
}
