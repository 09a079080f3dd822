//! The ends of a query, and the plain searches from one vertex that answer it.
//!
//! A few pairs of a source and a target are searched one by one, on the graph and the hierarchy that all queries
//! share. Anything else gets an expansion of its own, which costs a pass over the arcs and has no hierarchy yet.

use std::borrow::Cow;

use super::added::Use;
use super::end::{ANY_TARGET, End};
use super::values::Values;
use super::{Instance, Options};
use crate::base::error::{Result, require};
use crate::base::fallible;
use crate::base::message::{Role, message};
use crate::base::meter::{Flow, Meter};
use crate::labeling::advisor::PathSet;

/// With more pairs than this, one search of an expansion is the quicker.
const MOST_PAIRS: usize = 32;

pub(super) struct Ends {
    /// Each has the query's start values too.
    pub sources: Vec<End>,
    /// For each front that is wanted, its vertex and its targets. Empty if every vertex is wanted.
    pub fronts: Vec<(u32, Vec<End>)>,
    pub is_round_trip: bool,
}

/// Searches of one instance whose answers together hold one front, or all fronts.
pub(super) struct Searches<'a> {
    pub instance: Cow<'a, Instance>,
    pub queries: Vec<(u32, Options)>,
}

/// The ends in the order of their first mention, with those at one vertex side by side and none twice.
fn grouped(ends: impl Iterator<Item = End>) -> Result<Vec<Vec<End>>> {
    let mut ends = fallible::collect(ends.enumerate())?;
    ends.sort_unstable_by_key(|(position, end)| (end.vertex, *position));
    let mut groups = fallible::collect(ends.chunk_by(|a, b| a.1.vertex == b.1.vertex))?;
    groups.sort_unstable_by_key(|group| group[0].0);
    fallible::collect(groups.into_iter().map(|group| {
        let is_new = |at: &usize| group[..*at].iter().all(|earlier| earlier.1 != group[*at].1);
        (0..group.len()).filter(is_new).map(|at| group[at].1.clone()).collect()
    }))
}

impl Ends {
    pub fn new(instance: &Instance, source: u32, options: &Options) -> Result<Self> {
        let [target, targets, any_target, round_trip] =
            ["target", "targets", "any target", "round trip"].map(|name| Role::Option.named(name));
        instance.graph.check_vertex(Role::Argument.named("source"), source)?;
        options.target.map_or(Ok(()), |vertex| instance.graph.check_vertex(target, vertex))?;
        instance.check_values(&options.starts, Use::Start).map_err(|error| error.at(&Role::Option.named("start")))?;
        for (name, ends, used_as) in [("source", &options.sources, Use::Start), ("target", &options.targets, Use::Arc)]
        {
            for End { vertex, values } in ends.iter() {
                instance.graph.check_vertex(name, *vertex)?;
                let place = || message!("{name} {}", Role::Vertex.id(*vertex));
                instance.check_values(values, used_as).map_err(|error| error.at(&place()))?;
            }
        }
        require!(options.target.is_none() || options.targets.is_empty(), "there are both a {target} and {targets}");
        let own = options.sources.iter().all(|end| end.vertex != source).then(|| End::new(source));
        let with_starts = |end: End| {
            let values = options.starts.clone();
            end.values.0.into_iter().fold(End { values, ..end }, |end, (criterion, start)| end.value(criterion, start))
        };
        let sources = grouped(own.into_iter().chain(options.sources.iter().cloned()).map(with_starts))?;
        let only = options.target.or((options.is_round_trip && options.targets.is_empty()).then_some(source));
        let wanted = grouped(only.map(End::new).into_iter().chain(options.targets.iter().cloned()))?;
        require!(!options.wants_any_target || !wanted.is_empty(), "{any_target} needs {targets}");
        let is_home = |group: &Vec<End>| group[0].vertex == source;
        require!(
            !options.is_round_trip || sources.iter().chain(&wanted).all(is_home),
            "a {round_trip} starts and ends at one vertex, but this query has others"
        );
        let fronts = match options.wants_any_target {
            true => vec![(ANY_TARGET, fallible::collect(wanted.into_iter().flatten())?)],
            false => fallible::collect(wanted.into_iter().map(|group| (group[0].vertex, group)))?,
        };
        Ok(Self {
            sources: fallible::collect(sources.into_iter().flatten())?,
            fronts,
            is_round_trip: options.is_round_trip,
        })
    }

    /// The targets of each front. Where every vertex is wanted, that is one empty list.
    pub fn targets(&self) -> impl Iterator<Item = &[End]> {
        self.fronts.iter().map(|front| &front.1[..]).chain(self.fronts.is_empty().then_some(&[][..]))
    }

    /// The options have no ends of their own.
    pub fn searches<'a>(
        &self,
        instance: &'a Instance,
        targets: &[End],
        (options, has_host): (&Options, bool),
        meter: &Meter,
    ) -> Flow<Searches<'a>> {
        if self.splits_into_pairs(targets, options, has_host)
            && let Some(searches) = self.shared_searches(instance, targets, options)?
        {
            return Ok(searches);
        }
        meter.poll()?;
        meter.charge(instance.expansion_bytes())?;
        let expanded = instance.expanded(&self.sources, targets, self.is_round_trip)?;
        let (source, target) = expanded.expansion.as_ref().map_or((None, None), |own| (own.source, own.target));
        let target = target.or(targets.first().map(|end| expanded.exit(end.vertex)));
        let queries =
            vec![(source.unwrap_or(self.sources[0].vertex), Options { turn: None, ..options.clone().target(target) })];
        Ok(Searches { instance: Cow::Owned(expanded), queries })
    }

    /// Whether the efficient weights among the pairs' answers are the answer.
    fn splits_into_pairs(&self, targets: &[End], options: &Options, has_host: bool) -> bool {
        let pairs = self.sources.len().saturating_mul(targets.len().max(1));
        let can_merge = !targets.is_empty()
            && !has_host
            && options.set != PathSet::Maximal
            && options.count.is_none_or(|count| count == 1)
            && options.labels_per_vertex.is_none();
        !self.is_round_trip && (pairs == 1 || (pairs <= MOST_PAIRS && can_merge))
    }

    /// A search for each pair, on the graph that all queries share. `None` if some value needs criteria of its own.
    pub fn shared_searches<'a>(
        &self,
        instance: &'a Instance,
        targets: &[End],
        options: &Options,
    ) -> Result<Option<Searches<'a>>> {
        let (shared, mut queries) = (instance.searched()?, Vec::new());
        for source in &self.sources {
            for target in targets.iter().map(Some).chain(targets.is_empty().then_some(None)) {
                let end_values = target.map_or_else(Values::default, |target| target.values.clone());
                let own = options.clone().target(target.map(|target| shared.exit(target.vertex)));
                let own = Options { starts: source.values.clone(), end_values, ..own };
                if !shared.takes_ends(source.vertex, &own)? {
                    return Ok(None);
                }
                queries.push((source.vertex, own));
            }
        }
        Ok(Some(Searches { instance: Cow::Borrowed(shared), queries }))
    }
}
