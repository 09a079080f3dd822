//! What an instance takes over from the one that it was changed from.

use super::budget::Contracting;
use super::carried::Carried;
use super::former::Former;
use super::repair::{Changes, Unrepaired};
use super::search_graph::SearchGraph;
use crate::base::fallible;
use crate::base::meter::{Flow, Stop};
use crate::weight::problem::Problem;

impl Contracting<'_> {
    /// Whether there is anything to inherit.
    pub fn has_legacy(&self) -> bool {
        self.core_vertices().is_some() || self.shared.builder.has_order()
    }

    /// Takes over the hierarchy of the first problem for the second if few arcs differ between them, and else its order.
    pub fn inherit(&self, old: &Self, before: &Problem<'_>, after: &Problem<'_>) -> Flow<()> {
        self.shared.builder.follow(&old.shared.builder)?;
        let (carried_before, carried) = (Carried::new(before, self.has_host)?, Carried::new(after, self.has_host)?);
        let Some(changes) = Changes::between((before, &carried_before), (after, &carried))? else { return Ok(()) };
        let (built, arcs) = match &*old.unrepaired() {
            Some(earlier) => {
                (earlier.built.clone(), fallible::collect(earlier.arcs.iter().chain(&changes.arcs).copied())?)
            }
            None => (old.shared.builder.built(usize::MAX), fallible::copied(&changes.arcs)?),
        };
        let earlier = old.former();
        if let Some(full) = earlier.map(|former| &former.hierarchy).or(built.full.as_ref())
            && let Some(former) = Former::new((full, earlier), &changes, (after, &carried))?
        {
            _ = self.shared.former.set(former);
        }
        *self.unrepaired() = Some(Unrepaired { built, arcs });
        // Most queries get by with a former hierarchy, so with one the repair can wait.
        if self.shared.former.get().is_none() { Ok(self.repair(after, &carried)?) } else { Ok(()) }
    }

    /// Does now what [`Self::inherit`] has put off.
    pub fn finish_inheriting(&self, problem: &Problem<'_>) -> Flow<()> {
        Ok(self.repair(problem, &Carried::new(problem, self.has_host)?)?)
    }

    fn former(&self) -> Option<&Former> {
        self.shared.former.get().filter(|_| self.shared.builder.built(usize::MAX).full.is_none())
    }

    /// Runs a search on the full hierarchy from before the changes, until there is a new one. The answer stands if
    /// `stands` says so, given a test of whether an arc has changed.
    pub fn search_as_before<T>(
        &self,
        problem: &Problem<'_>,
        search: impl Fn(&SearchGraph<'_>) -> Flow<T>,
        stands: impl Fn(&T, &dyn Fn(u32) -> bool) -> bool,
    ) -> Option<T> {
        let former = self.former()?;
        // What fails here is tried again on the changed graph, and fails there if it must.
        let tried = problem.meter.attempt(|| {
            let carried = Carried::new(problem, self.has_host)?;
            let answer = search(&SearchGraph::contracted((&former.hierarchy, Some(former)), (problem, &[]), &carried)?);
            answer.ok().filter(|answer| stands(answer, &|origin| former.is_void(origin))).ok_or(Stop::OverBudget)
        });
        tried.ok()
    }
}
