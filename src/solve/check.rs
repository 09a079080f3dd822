//! Checks a query's options against its instance, before any search.

use std::fmt::Display;
use std::sync::Arc;

use super::{Instance, Options, Rule};
use crate::base::error::{Error, Result, require};
use crate::base::message::{Role, message};
use crate::labeling::advisor::PathSet;
use crate::weight::problem::NamedCriterion;
use crate::weight::space::Declaration;

fn option(name: &str) -> impl Display {
    Role::Option.named(name)
}

impl Instance {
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
        self.graph.check_vertex(Role::Argument.named("source"), source)?;
        options.target.map_or(Ok(()), |target| self.graph.check_vertex(option("target"), target))?;
        self.check_goal(options)?;
        self.check_rule(&options.rule)?;
        let mut criteria = self.criteria.to_vec();
        for &(index, max) in &options.maxima {
            let place = NamedCriterion::describe(&self.criterion(index)?.name, index);
            require!(!max.to_f64().is_nan(), "{place}: its {} is NaN", option("max"));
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
        let [cap, set, best, count, below, target] =
            ["labels per vertex", "set", "best", "count", "below", "target"].map(option);
        require!(options.labels_per_vertex != Some(0), "{cap} must be at least 1");
        require!(
            options.labels_per_vertex.is_none() || options.set != PathSet::Maximal,
            "a cap on {cap} contradicts the maximal {set}"
        );
        let Some(index) = options.best else {
            require!(options.count.is_none(), "{count} needs {best}, to say which criterion ranks the paths");
            require!(options.below.is_none(), "{below} needs {best}, to say which criterion it limits");
            return Ok(());
        };
        let NamedCriterion { name, model, .. } = self.criterion(index)?;
        if model.threshold_lane(0.into()).is_none() {
            let (place, kind) = (NamedCriterion::describe(name, index), model.kind());
            return Err(Error::invalid(message!(
                "{best} needs a criterion that is one number, but {place} is a {kind}"
            )));
        }
        require!(options.target.is_some(), "{best} needs a {target}");
        require!(
            options.set != PathSet::Maximal,
            "{best} contradicts the maximal {set}: one asks for a single path, the other for all"
        );
        require!(options.count != Some(0), "{count} must be at least 1");
        require!(options.below.is_none_or(|below| !below.to_f64().is_nan()), "{below} is NaN");
        Ok(())
    }

    fn check_rule(&self, rule: &Rule) -> Result<()> {
        let Rule::NgRoute(lists) = rule else { return Ok(()) };
        let vertices = self.graph.vertex_count();
        require!(
            lists.len() == vertices as usize,
            "ng-routes have {} neighbourhoods, but need {}: one for each vertex",
            Role::Length.id(lists.len()),
            Role::NeededLength.id(vertices)
        );
        for (vertex, list) in lists.iter().enumerate() {
            let check = |&other: &u32| self.graph.check_vertex("vertex", other);
            list.iter()
                .try_for_each(check)
                .map_err(|error| error.at(&message!("the neighbourhood of vertex {}", Role::Vertex.id(vertex))))?;
        }
        Ok(())
    }
}
