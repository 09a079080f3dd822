//! Checks a query's options against its instance, before any search.

use std::fmt::Display;
use std::sync::Arc;

use super::{Instance, Options, Rule};
use crate::base::error::{Error, Result, require};
use crate::base::message::{Role, message};
use crate::labeling::advisor::PathSet;
use crate::weight::problem::NamedCriterion;
use crate::weight::space::Declaration;

fn option(name: &str) -> impl Display + Copy {
    Role::Option.named(name)
}

/// Checks the options that ask for fewer paths than a whole front, or for others.
fn check_selection(options: &Options) -> Result<()> {
    let [epsilon, alternatives, overlap, best, set, ranked, cap] =
        ["epsilon", "alternatives", "overlap", "best", "set", "ranked", "labels per vertex"].map(option);
    if let Some(value) = options.epsilon {
        require!(value >= 0.0 && value.is_finite(), "{epsilon} is {value}, but must be a finite number of 0 or more");
    }
    if let Some(value) = options.overlap {
        require!((0.0..=1.0).contains(&value), "{overlap} is {value}, but must be from 0 to 1");
        require!(options.alternatives.is_some(), "{overlap} needs {alternatives}");
    }
    require!(options.alternatives != Some(0), "{alternatives} must be at least 1");
    for (name, is_given) in [(epsilon, options.epsilon.is_some()), (alternatives, options.alternatives.is_some())] {
        require!(!is_given || options.best.is_none(), "{name} contradicts {best}: each chooses paths in its own way");
        require!(!is_given || options.set != PathSet::Maximal, "{name} contradicts the maximal {set}");
    }
    require!(!options.is_ranked || options.labels_per_vertex.is_none(), "a cap on {cap} contradicts {ranked}");
    Ok(())
}

impl Instance {
    /// Checks all of a query but its ends.
    pub(super) fn check_query(&self, host: Option<Declaration>, has_target: bool, options: &Options) -> Result<()> {
        require!(host.is_some() || !self.criteria.is_empty(), "the instance has no criterion, and there is no space");
        if host.is_some_and(|declared| declared.quasi_transitive) && !self.criteria.is_empty() {
            let why =
                "a quasi-transitive space must be used alone: its product with a criterion is not quasi-transitive";
            return Err(Error::Unjustified(why.to_owned()));
        }
        self.check_goal(has_target, options)?;
        check_selection(options)?;
        self.check_rule(&options.rule)?;
        self.criteria_with_maxima(options).map(drop)
    }

    fn criteria_with_maxima(&self, options: &Options) -> Result<Vec<NamedCriterion>> {
        let mut criteria = self.criteria.to_vec();
        for &(index, max) in &options.maxima {
            let place = NamedCriterion::describe(&self.criterion(index)?.name, index);
            require!(!max.to_f64().is_nan(), "{place}: its {} is NaN", option("max"));
            if max.to_f64() != f64::INFINITY {
                criteria[index].model = criteria[index].model.with_max(max).map_err(|error| error.at(&place))?;
            }
        }
        Ok(criteria)
    }

    /// The criteria with the limits of one search, its start values and its end values; `None` if they cannot take
    /// those without being made anew.
    fn try_criteria_for(&self, options: &Options) -> Result<Option<Vec<NamedCriterion>>> {
        let mut criteria = self.criteria_with_maxima(options)?;
        for &(index, start) in &options.starts.0 {
            let Some(model) = criteria[index].model.with_start(start)? else { return Ok(None) };
            criteria[index].model = model;
        }
        for &(index, value) in options.end_values.0.iter() {
            let Some(model) = criteria[index].model.with_end(value) else { return Ok(None) };
            criteria[index].model = model;
        }
        for criterion in criteria.iter_mut().filter(|_| options.target.is_none()) {
            criterion.model = criterion.model.without_target().unwrap_or_else(|| Arc::clone(&criterion.model));
        }
        Ok(Some(criteria))
    }

    /// Only criteria that have fallen back to floats can refuse what [`Self::takes_ends`] has allowed.
    pub(super) fn criteria_for(&self, options: &Options) -> Result<Vec<NamedCriterion>> {
        let overflow = || Error::Overflow("a sum overflows with these start and end values".into());
        self.try_criteria_for(options)?.ok_or_else(overflow)
    }

    /// Whether a search of this instance can have the options' start values and end values.
    pub(super) fn takes_ends(&self, source: u32, options: &Options) -> Result<bool> {
        let Some(criteria) = self.try_criteria_for(options)? else { return Ok(false) };
        // An end value is added at the start, where no limit binds. It must, if the path has no arcs.
        let mut start = [0];
        for model in options.end_values.0.iter().map(|&(index, _)| &criteria[index].model) {
            let is_empty = options.target == Some(self.exit(source));
            if is_empty && model.start(source, &mut start)? && start[0] > model.range(source).ceiling {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn check_goal(&self, has_target: bool, options: &Options) -> Result<()> {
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
            require!(!options.is_ranked, "{} needs {best}, to say which criterion ranks the paths", option("ranked"));
            return Ok(());
        };
        let NamedCriterion { name, model, .. } = self.criterion(index)?;
        if model.threshold_lane(0.into()).is_none() {
            let (place, kind) = (NamedCriterion::describe(name, index), model.kind());
            return Err(Error::invalid(message!(
                "{best} needs a criterion that is one number, but {place} is a {kind}"
            )));
        }
        require!(has_target, "{best} needs a {target}");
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
