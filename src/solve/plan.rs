//! Works out the properties of a query's product, and from them the advice and the job for the search.

use super::{Options, Rule};
use crate::base::error::require;
use crate::base::message::{Message, message};
use crate::base::meter::Flow;
use crate::base::scalar::TOP;
use crate::bounds::reverse::ReverseDistances;
use crate::graph::expansion::Expansion;
use crate::index::Variant;
use crate::labeling::advisor::{self, Advice, Algorithm, Guarantee, PathSet};
use crate::labeling::general::order;
use crate::labeling::job::{Best, Job, Method, Restriction, TiePolicy};
use crate::weight::arithmetic::Arithmetic;
use crate::weight::model::{LowerBound, Trend};
use crate::weight::problem::{NamedCriterion, Problem};
use crate::weight::properties::Properties;
use crate::weight::space::Declaration;
use crate::weight::space::host_resource::{HostResource, Pruning};
use crate::weight::tolerance::Tolerance;

const MERGING: Properties =
    Properties::from_bits(Properties::HISTORY_FREE.bits() | Properties::WEAKLY_INDEPENDENT.bits()).unwrap();

pub(super) struct Plan {
    pub advice: Advice,
    pub pruning: Pruning,
    sequence: Vec<usize>,
    /// Whether no path of the answer can break the rule, so that the search need not know it.
    ignores_rule: bool,
    /// Whether the cap on arcs is taken to cut off nothing that would be kept.
    assumes_length: bool,
    ties: TiePolicy,
    prunes_by_order: bool,
    best: Option<Best>,
    cycles_never_pay: bool,
    is_pure_dominance: bool,
    /// The hierarchy that the search may run on.
    pub shortcuts: Option<Variant>,
    /// Likewise if, for want of a target, it is told which vertices are wanted.
    pub shortcuts_to_targets: Option<Variant>,
}

/// What a caller's space contributes.
struct HostFacts {
    declared: Declaration,
    /// The properties of the relation by which it prunes.
    searched: Properties,
    pruning: Pruning,
    assumes_length: bool,
    trend: Trend,
    has_order: bool,
    note: Option<&'static str>,
}

impl HostFacts {
    fn new(declared: Declaration, is_alone: bool, options: &Options, may_assume_length: bool) -> Self {
        let known = declared.promised().with_implied();
        let prefixes = if options.set == PathSet::Maximal {
            Properties::SUBPATH_OPTIMAL
        } else {
            Properties::WEAKLY_SUBPATH_OPTIMAL
        };
        let is_capped = options.max_arcs.is_some();
        let assumes_length = is_capped
            && is_alone
            && may_assume_length
            && known.contains(Properties::LENGTH_BOUNDED | prefixes)
            && !known.contains(MERGING);
        // A relation that merges no ties is history-free, whatever the weights are.
        let finer = MERGING | (known & (Properties::MONOTONE_ORDER | Properties::CYCLE_NON_DECREASING));
        let (pruning, searched, note) = if known.contains(Properties::HISTORY_FREE) {
            (Pruning::Weak, known, None)
        } else if assumes_length || (is_alone && !is_capped) {
            (
                Pruning::Strict,
                known,
                Some("Equal weights may extend differently, so a path is dropped only for a strictly better one."),
            )
        } else if known.contains(Properties::INDEPENDENT) {
            (
                Pruning::Strict,
                finer,
                Some("A path is dropped only for one that is strictly better in the space, a lead that lasts."),
            )
        } else {
            (
                Pruning::Never,
                finer,
                Some("Nothing declared makes it safe to drop a path on the way, so all are tried and then filtered."),
            )
        };
        let has_order = (declared.order || declared.exact_key) && !declared.quasi_transitive;
        let trend = if known.contains(Properties::MONOTONE_ORDER) { Trend::Holds } else { Trend::Improves };
        Self { declared, searched, pruning, assumes_length, trend, has_order, note }
    }

    /// Inlined, this is also computed where there is no space, which valgrind reports to every host that runs it.
    #[inline(never)]
    fn needs_no_cycles(&self) -> bool {
        self.searched.contains(MERGING | Properties::CYCLE_INCREASING)
    }
}

impl Plan {
    pub fn new(
        problem: &Problem<'_>,
        reverse: &ReverseDistances<'_>,
        host: Option<Declaration>,
        options: &Options,
        may_assume_length: bool,
    ) -> Flow<Self> {
        let has_rule = options.rule != Rule::Walk;
        let is_alone = problem.criteria.is_empty() && !has_rule;
        let host = host.map(|declared| HostFacts::new(declared, is_alone, options, may_assume_length));
        if let Some(declared) = host.as_ref().map(|host| host.declared).filter(|declared| declared.whole_path) {
            let is_finite = options.max_arcs.is_some()
                || options.rule == Rule::Elementary
                || (is_alone && declared.properties.contains(Properties::LENGTH_BOUNDED));
            require!(
                is_finite,
                "weights that depend on the whole path need a bound on its length: set max arcs, or declare the space length-bounded and use it alone"
            );
        }
        let assumes_length = host.as_ref().is_some_and(|host| host.assumes_length);
        let mut notes = Vec::from_iter(host.as_ref().and_then(|host| host.note).map(Message::from));
        let (own, searched) = properties(problem, reverse, host.as_ref(), &mut notes);
        let prunes_by_order = problem.criteria.iter().all(|criterion| criterion.model.properties().contains(MERGING))
            && host.as_ref().is_none_or(|host| host.pruning == Pruning::Weak && !host.declared.pruning);
        // A false declaration must not put a forbidden path in the answer, so only one that the search verifies counts.
        let is_verified = |host: &HostFacts| {
            let sets_labels = host.has_order && options.algorithm != Algorithm::Bellman;
            host.declared.properties.contains(Properties::ARC_INCREASING) && (sets_labels || problem.target.is_some())
        };
        // A cycle that gets round a turn is none in the graph that is searched, and a ranking lists beaten paths too.
        let ignores_rule = prunes_by_order
            && !(has_rule && (options.is_ranked || problem.expansion.is_some_and(Expansion::has_turns)))
            && (!has_rule || host.as_ref().is_none_or(is_verified))
            && own.contains(MERGING | Properties::CYCLE_INCREASING)
            && (options.set != PathSet::Maximal || every_cycle_costs(problem, own));
        let restrict = |properties: Properties| match (has_rule && !ignores_rule)
            || (options.max_arcs.is_some() && !assumes_length)
        {
            true => properties.product(MERGING | Properties::ARC_INCREASING.when(ignores_rule || !has_rule)),
            false => properties,
        };
        let sequence = match &host {
            Some(host) if !host.has_order => None,
            _ => order::sequence(problem, reverse, host.as_ref().map(|host| host.trend), options.best)?,
        };
        let ordered = |properties: Properties| match sequence {
            Some(_) => (properties | Properties::MONOTONE_ORDER).with_implied(),
            None => properties.with_implied() - Properties::MONOTONE_ORDER,
        };
        let no_order = if sequence.is_some() { "".into() } else { why_no_order(problem, reverse, host.as_ref()) };
        let mut advice = advisor::decide(ordered(restrict(searched)), options.set, options.algorithm, &no_order)?;
        advice.properties = ordered(own);
        let ties = match &host {
            _ if options.is_ranked => TiePolicy::Merge,
            Some(host) if host.declared.quasi_transitive => TiePolicy::Keep,
            Some(host) if host.pruning != Pruning::Weak && options.set != PathSet::Minimal => TiePolicy::Keep,
            _ if options.set == PathSet::Maximal => {
                TiePolicy::List { independent: independent_parts(problem, host.as_ref(), is_alone, &mut advice) }
            }
            _ => TiePolicy::Merge,
        };
        if ties == TiePolicy::Keep && options.set != PathSet::Maximal {
            advice.guarantee = Guarantee::Complete;
        }
        // Where a tie can be pruned in one direction only, a longer path may take the place of a shorter one.
        advice.has_fewest_arcs &=
            host.as_ref().is_none_or(|host| host.pruning == Pruning::Weak && !host.declared.pruning)
                && (!has_rule || ignores_rule)
                && !problem.expansion.is_some_and(Expansion::has_turns)
                && options.labels_per_vertex.is_none();
        advice.notes.append(&mut notes);
        advice.notes.extend(arithmetic_notes(problem));
        describe_goal(&mut advice, options, ignores_rule, &ties);
        let sequence = sequence.filter(|_| advice.algorithm != Algorithm::Bellman).unwrap_or_default();
        let best = options.best.map(|criterion| {
            let threshold = options.below.and_then(|below| problem.criteria[criterion].model.threshold_lane(below));
            let ceiling = threshold.map_or(TOP, |lane| lane.saturating_sub(1));
            Best { criterion, count: options.count.unwrap_or(1), ceiling, is_ranked: options.is_ranked }
        });
        let is_pure_dominance = advice.algorithm != Algorithm::Bellman
            && ties == TiePolicy::Merge
            && prunes_by_order
            && (ignores_rule || !has_rule)
            && !assumes_length
            && !options.is_ranked
            && options.labels_per_vertex.is_none()
            && reverse.rules_out_negative_cycles(problem)
            && has_limits_in_scale(problem, best.as_ref())?;
        let cycles_never_pay = host.is_none()
            && own.contains(Properties::CYCLE_INCREASING)
            && problem.criteria.iter().all(|criterion| criterion.model.shape().exact);
        // Contraction drops every trip there and back that no criterion needs, so a space must need none either.
        // And two shortcuts may cross, which only a cycle that can be cut out reconciles with a rule.
        let allows_shortcuts = is_pure_dominance
            && !options.forbids_preprocessing
            && host.as_ref().is_none_or(HostFacts::needs_no_cycles)
            && (cycles_never_pay || !has_rule);
        let variant = Variant { counts_arcs: options.max_arcs.is_some(), has_host: host.is_some() };
        Ok(Self {
            advice,
            pruning: host.map_or(Pruning::Weak, |host| host.pruning),
            sequence,
            ignores_rule,
            assumes_length,
            ties,
            prunes_by_order,
            best,
            cycles_never_pay,
            is_pure_dominance,
            shortcuts: problem.target.and(allows_shortcuts.then_some(variant)),
            shortcuts_to_targets: allows_shortcuts.then_some(variant),
        })
    }

    pub fn into_job<'a>(self, host: Option<&'a HostResource<'a>>, options: &'a Options) -> Job<'a> {
        let known = self.advice.properties;
        let tolerates_beaten = known.contains(Properties::INDEPENDENT | Properties::ARC_INCREASING)
            && self.prunes_by_order
            && self.advice.algorithm == Algorithm::Martins
            && self.ties == TiePolicy::Merge
            && options.target.is_some()
            && options.rule == Rule::Walk
            && options.labels_per_vertex.is_none();
        Job {
            host,
            method: match self.advice.algorithm {
                Algorithm::Mda => Method::Mda,
                Algorithm::Martins => Method::Martins,
                _ => Method::Bellman,
            },
            sequence: self.sequence,
            restriction: match &options.rule {
                _ if self.ignores_rule => Restriction::None,
                Rule::Walk => Restriction::None,
                Rule::Elementary => Restriction::Elementary,
                Rule::NoUTurn => Restriction::NoUTurn,
                Rule::NgRoute(lists) => Restriction::Neighbourhoods(lists),
            },
            arc_cap: options.max_arcs.filter(|_| !self.assumes_length),
            assumed_length: options.max_arcs.filter(|_| self.assumes_length),
            ties: self.ties,
            prunes_by_order: self.prunes_by_order,
            is_arc_increasing: known.contains(Properties::ARC_INCREASING),
            tolerates_beaten,
            best: self.best,
            cycles_never_pay: self.cycles_never_pay,
            is_pure_dominance: self.is_pure_dominance,
            labels_per_vertex: options.labels_per_vertex,
            tolerance: options.epsilon.and_then(Tolerance::new),
        }
    }
}

/// Whether each limit on a float lies where its rounding is known, so that a bound can be held against it.
fn has_limits_in_scale(problem: &Problem<'_>, best: Option<&Best>) -> Flow<bool> {
    for (index, criterion) in problem.criteria.iter().enumerate() {
        if let LowerBound::Steps(costs) | LowerBound::StepsBetweenResets(costs) = criterion.model.lower_bound()? {
            let (ceiling, [least, most]) =
                (criterion.model.range(problem.target.unwrap_or(problem.source)).ceiling, costs.range());
            let wanted = best.filter(|best| best.criterion == index).map_or(TOP, |best| best.ceiling);
            if [ceiling, wanted].iter().any(|limit| *limit != TOP && !(least..=most).contains(limit)) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// The properties of the product in its own order, and in the relation by which it prunes.
fn properties(
    problem: &Problem<'_>,
    reverse: &ReverseDistances<'_>,
    host: Option<&HostFacts>,
    notes: &mut Vec<Message>,
) -> (Properties, Properties) {
    let criteria = problem.criteria.iter().enumerate().map(|(index, criterion)| {
        let rising = Properties::ARC_INCREASING.when(criterion.holds(problem.graph))
            | Properties::CYCLE_INCREASING.when(reverse.rising_estimate(index).is_some());
        let own = criterion.model.properties() | rising;
        if own.contains(MERGING) {
            return (own, own);
        }
        notes.push(message!(
            "In {} a better path can end up worse, so it drops fewer others, and the answer is filtered at the end.",
            problem.describe(index)
        ));
        (own, MERGING)
    });
    let resources: Vec<_> = criteria.chain(host.map(|host| (host.declared.promised(), host.searched))).collect();
    let (own, searched) =
        resources.into_iter().reduce(|a, b| (a.0.product(b.0), a.1.product(b.1))).unwrap_or((MERGING, MERGING));
    (own.with_implied(), searched.with_implied() - (Properties::CYCLE_NON_DECREASING | Properties::MONOTONE_ORDER))
}

/// Whether a path with a cycle is strictly beaten by the one without.
fn every_cycle_costs(problem: &Problem<'_>, own: Properties) -> bool {
    let is_strict = |criterion: &NamedCriterion| {
        criterion.model.properties().contains(Properties::INDEPENDENT)
            && criterion.least_trend(problem.graph) == Trend::Worsens
    };
    own.contains(Properties::CYCLE_INCREASING) && problem.criteria.iter().any(is_strict)
}

/// The resources in which a strict lead lasts. A space that has declared nothing is assumed to be one.
fn independent_parts(
    problem: &Problem<'_>,
    host: Option<&HostFacts>,
    is_alone: bool,
    advice: &mut Advice,
) -> Vec<usize> {
    let is_independent = |index: &usize| {
        let model = &problem.criteria[*index].model;
        model.without_target().as_ref().unwrap_or(model).properties().contains(Properties::INDEPENDENT)
    };
    let mut resources: Vec<usize> = (0..problem.criteria.len()).filter(is_independent).collect();
    if let Some(host) = host {
        let is_assumed = advice.assumed.contains(Properties::WEAKLY_INDEPENDENT);
        advice.assumed |= Properties::INDEPENDENT.when(is_assumed);
        let leads = host.searched.contains(Properties::INDEPENDENT)
            || (is_alone && host.searched.contains(Properties::SUBPATH_OPTIMAL));
        resources.extend((leads || is_assumed).then_some(problem.criteria.len()));
    }
    resources
}

fn why_no_order(problem: &Problem<'_>, reverse: &ReverseDistances<'_>, host: Option<&HostFacts>) -> Message {
    let improves =
        |&index: &usize| !problem.criteria[index].holds(problem.graph) && reverse.rising_estimate(index).is_none();
    let improving: Vec<Message> =
        (0..problem.criteria.len()).filter(improves).map(|index| problem.describe(index)).collect();
    match host {
        Some(host) if host.declared.quasi_transitive => {
            "A relation that is only quasi-transitive has no linear order.".into()
        }
        Some(host) if !host.has_order => "The space has neither a linear order nor an exact key.".into(),
        _ if improving.is_empty() => {
            "The space is declared neither arc-increasing nor to have a monotone order.".into()
        }
        _ => message!(
            "Some arcs improve {}, and no other criterion gets strictly worse on all of them.",
            Message::join(improving, " and ")
        ),
    }
}

/// How each criterion computes that adds anything but integers.
fn arithmetic_notes(problem: &Problem<'_>) -> impl Iterator<Item = Message> {
    problem.criteria.iter().enumerate().filter_map(|(index, criterion)| {
        let arithmetic = criterion.model.arithmetic().filter(|&arithmetic| arithmetic != Arithmetic::Integer)?;
        Some(message!("The arithmetic of {} is {arithmetic}.", problem.describe(index)))
    })
}

fn describe_goal(advice: &mut Advice, options: &Options, ignores_rule: bool, ties: &TiePolicy) {
    let rule = match options.rule {
        Rule::Walk => None,
        _ if ignores_rule => Some("No cycle pays, so the paths found obey the rule without being made to."),
        Rule::Elementary => Some(
            "For elementary paths, a path drops another only if it has visited nothing that the other could still visit.",
        ),
        Rule::NoUTurn => Some("Without U-turns, a path drops another only if both came from the same vertex."),
        Rule::NgRoute(_) => {
            Some("For ng-routes, a path drops another only if it remembers no vertex that the other has forgotten.")
        }
    };
    let listing = matches!(ties, TiePolicy::List { .. })
        .then_some("A first search finds the best weights, and a second one every path that has one.");
    let capped = options
        .labels_per_vertex
        .map(|_| "The cap on labels per vertex is a heuristic: the guarantee holds only if it drops none.");
    advice.notes.extend([rule, listing, capped].into_iter().flatten().map(Message::from));
    advice.guarantee = match options {
        Options { is_ranked: true, .. } => Guarantee::Ranked,
        Options { best: Some(_), .. } => Guarantee::Best,
        Options { alternatives: Some(_), .. } => Guarantee::Alternatives,
        Options { epsilon: Some(_), .. } => Guarantee::Approximate,
        _ => advice.guarantee,
    };
}
