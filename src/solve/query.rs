//! One query, from its options to its solution: its searches, and what is chosen from their answers.

use super::end::End;
use super::ends::{Ends, Searches};
use super::found::Found;
use super::many_targets::SAMPLES;
use super::part::Part;
use super::selection::Selection;
use super::{Instance, Options, Solution};
use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::{Flow, Limits, Meter, Stop};
use crate::base::outcome::Outcome;
use crate::labeling::advisor::Advice;
use crate::labeling::answer::Answer;
use crate::weight::space::expanded_host::ExpandedHost;
use crate::weight::space::host::{Host, RustHost};
use crate::weight::space::{Declaration, Space};
use crate::weight::tolerance::Tolerance;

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

    /// Where a query takes several searches, this explains the first.
    pub(crate) fn explain_host(&self, host: Option<Declaration>, source: u32, options: &Options) -> Result<Advice> {
        let (meter, ends) = (Meter::new(&Limits::default()), Ends::new(self, source, options)?);
        let (targets, plain) = (ends.targets().next().unwrap_or_default(), options.without_ends());
        self.check_query(host, !targets.is_empty(), options)?;
        let searches = ends.searches(self, targets, (&plain, host.is_some()), &meter).map_err(Stop::into_error)?;
        let (source, options) = &searches.queries[0];
        searches.instance.advise(host, *source, options, &meter)
    }

    pub(crate) fn solve_host(&self, host: Option<&dyn Host>, source: u32, options: &Options) -> Result<Solution> {
        self.solve_metered(host, source, options, &Meter::new(&options.limits))
    }

    pub(super) fn solve_metered(
        &self,
        host: Option<&dyn Host>,
        source: u32,
        options: &Options,
        meter: &Meter,
    ) -> Result<Solution> {
        let ends = Ends::new(self, source, options)?;
        self.check_query(host.map(Host::declaration), !ends.fronts.is_empty(), options)?;
        let release = |parts: &[Part]| {
            host.iter().for_each(|host| parts.iter().flat_map(Part::host_weights).for_each(|it| host.release(it)));
        };
        let (mut parts, plain) = (fallible::with_capacity(ends.targets().count())?, options.without_ends());
        let found = (self.search_fronts(host, (&ends, &plain), meter, &mut parts))
            .and_then(|()| fallible::collect(ends.fronts.iter().map(|front| front.0)))
            .and_then(|wanted| Found::new(&self.graph, &mut parts, wanted, options.best));
        let mut found = found.inspect_err(|_| release(&parts))?;
        let stopped = self.choose(&mut found, host, options, meter).inspect_err(|_| release(&found.parts))?;
        Ok(Solution::new(found, source, stopped, meter.stats()))
    }

    /// The options have no ends of their own.
    fn search_fronts(
        &self,
        host: Option<&dyn Host>,
        (ends, options): (&Ends, &Options),
        meter: &Meter,
        parts: &mut Vec<Part>,
    ) -> Result<()> {
        let began = meter.ticks();
        for (position, targets) in ends.targets().enumerate() {
            if (position, host.is_none()) == (SAMPLES, true)
                && let Some(others) =
                    self.search_other_fronts((ends, options), (parts, meter.ticks() - began), meter)?
            {
                return fallible::push(parts, others.starting_at(position));
            }
            let before = parts.len();
            meter.scoped(|| self.search_front(host, (ends, targets), options, meter, parts))?;
            parts[before..].iter_mut().for_each(|part| part.front = (!targets.is_empty()).then_some(position));
        }
        Ok(())
    }

    /// Adds the parts for one front, or for all fronts if there are no targets.
    fn search_front(
        &self,
        host: Option<&dyn Host>,
        (ends, targets): (&Ends, &[End]),
        options: &Options,
        meter: &Meter,
        parts: &mut Vec<Part>,
    ) -> Result<()> {
        let Searches { instance, queries } = match ends.searches(self, targets, (options, host.is_some()), meter) {
            Ok(searches) => searches,
            Err(Stop::Halted(outcome)) => {
                let (answer, advice) = (Answer::empty(outcome), Advice::undecided(options.algorithm));
                return fallible::push(parts, Part::new(self, ends.sources[0].vertex, answer, advice, None));
            }
            Err(stop) => return Err(stop.into_error()),
        };
        parts.try_reserve(queries.len())?;
        let expansion = instance.expansion.as_deref();
        let expanded_host = host.zip(expansion).map(|(host, expansion)| ExpandedHost::new(host, expansion));
        let host = expanded_host.as_ref().map(|host| host as &dyn Host).or(host);
        let searched = instance.with_query_models(meter, |instance| {
            let search = |(source, options): &(u32, Options)| instance.search_once(host, *source, options, meter);
            queries.iter().map(|query| meter.scoped(|| search(query))).collect::<Result<Vec<_>>>()
        });
        let mut searched = searched.map_err(|error| match expansion {
            Some(expansion) => error.rewritten(|message| expansion.restore_message(&message, &instance.graph)),
            None => error,
        })?;
        // What one search has left out may beat what another has found.
        let is_whole = |part: &Part| part.answer.outcome == Outcome::Complete && part.answer.relaxed.is_empty();
        if searched.len() > 1 && !searched.iter().all(is_whole) {
            searched.iter_mut().for_each(|part| part.answer.proved = false);
        }
        parts.append(&mut searched);
        Ok(())
    }

    /// Leaves the entries that the options ask for. Returns the limit that has stopped it, if any has.
    fn choose(
        &self,
        found: &mut Found,
        host: Option<&dyn Host>,
        options: &Options,
        meter: &Meter,
    ) -> Result<Option<Outcome>> {
        let (is_merged, tolerance) =
            (found.parts.len() > found.wanted.len().max(1), options.epsilon.and_then(Tolerance::new));
        if !is_merged && tolerance.is_none() && options.alternatives.is_none() {
            return Ok(None);
        }
        let narrow = |selection: &mut Selection<'_>| -> Flow<()> {
            tolerance.map_or(Ok(()), |tolerance| selection.keep_near(tolerance))?;
            if is_merged && !options.is_ranked {
                selection.keep_efficient()?;
            }
            options.alternatives.map_or(Ok(()), |count| selection.keep_different(self, count, options))
        };
        let most = options.best.map(|_| options.count.unwrap_or(1)).or(options.alternatives).unwrap_or(usize::MAX);
        let mut stopped = None;
        found.select(|found, front| {
            let mut chosen = None;
            let ended = meter.scoped(|| {
                stopped.map_or(Ok(()), |outcome| Err(Stop::Halted(outcome)))?;
                let mut selection = Selection::new(found, front, host, meter)?;
                let ended = narrow(&mut selection);
                chosen = Some(selection.chosen);
                ended
            });
            match ended {
                Ok(()) => {}
                Err(Stop::Halted(outcome)) => stopped = Some(outcome),
                Err(stop) => return Err(stop.into_error()),
            }
            match chosen {
                Some(chosen) => fallible::collect(chosen.iter().take(most).map(|&position| front[position])),
                None => fallible::collect(front.iter().take(most).copied()),
            }
        })?;
        if is_merged && stopped.is_some() {
            found.parts.iter_mut().for_each(|part| part.answer.proved = false);
        }
        Ok(stopped)
    }
}
