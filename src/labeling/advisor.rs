//! Which algorithm the properties justify, what it then guarantees, and why.

use std::fmt;

use crate::base::error::{Error, Result};
use crate::base::message::{Message, message};
use crate::weight::properties::Properties;

/// A search algorithm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest that the properties justify.
    #[default]
    Auto,
    /// Label-correcting, in rounds. It needs the least, but its work is not bounded by its output.
    Bellman,
    /// Label-setting with at most one queued label per vertex. Its work is bounded by its output.
    Mda,
    /// Label-setting with every open label in one queue.
    Martins,
}

impl Algorithm {
    /// The name that the command line uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Bellman => "bellman",
            Self::Mda => "mda",
            Self::Martins => "martins",
        }
    }
}

/// Which efficient paths are wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PathSet {
    /// Exactly one for each efficient weight.
    #[default]
    Minimal,
    /// At least one for each efficient weight.
    Complete,
    /// All of them.
    Maximal,
}

impl PathSet {
    /// The name that the command line uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Minimal => "minimal",
            Self::Complete => "complete",
            Self::Maximal => "maximal",
        }
    }
}

/// What an answer is, given the properties that were declared or assumed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guarantee {
    /// Exactly one path for each efficient weight.
    Minimal,
    /// At least one path for each efficient weight, and no other paths.
    Complete,
    /// Every efficient path.
    Maximal,
    /// Efficient paths, the first of which is best in the chosen criterion; none only if none exists.
    Best,
    /// Only that the paths are feasible.
    Feasible,
    /// For each efficient weight, a path that is within the factor 1 + epsilon in every sum, and no worse otherwise.
    Approximate,
    /// Efficient paths, no two of which share more than the overlap.
    Alternatives,
    /// The best feasible paths in the chosen criterion, efficient or not.
    Ranked,
}

impl Guarantee {
    /// The name that the command line prints.
    pub fn name(self) -> &'static str {
        match self {
            Self::Minimal => "minimal",
            Self::Complete => "complete",
            Self::Maximal => "maximal",
            Self::Best => "best",
            Self::Feasible => "feasible",
            Self::Approximate => "approximate",
            Self::Alternatives => "alternatives",
            Self::Ranked => "ranked",
        }
    }

    fn meaning(self) -> &'static str {
        match self {
            Self::Minimal => "exactly one path for each weight that no other beats",
            Self::Complete => "at least one path for each weight that no other beats",
            Self::Maximal => "every path that no other beats, ties included",
            Self::Best => "a path that is best in the chosen criterion and that no other beats",
            Self::Feasible => "the paths are feasible, but better ones may exist",
            Self::Approximate => "for each weight that no other beats, a path that comes within epsilon of it",
            Self::Alternatives => "a few paths that no other beats, and that differ from each other",
            Self::Ranked => "the best paths in the chosen criterion, even those that others beat",
        }
    }
}

/// An algorithm with the reasons for it. It prints as that reasoning, in plain words.
#[derive(Clone, Debug)]
pub struct Advice {
    pub(crate) algorithm: Algorithm,
    pub(crate) guarantee: Guarantee,
    pub(crate) properties: Properties,
    pub(crate) assumed: Properties,
    pub(crate) has_fewest_arcs: bool,
    /// What the algorithm relies on.
    relied_on: Properties,
    /// What label-setting would need besides.
    missing_for_setting: Properties,
    pub(crate) notes: Vec<Message>,
}

impl Advice {
    /// For a query that a limit stopped while the properties were still being established.
    pub(crate) fn undecided(wanted: Algorithm) -> Self {
        Self {
            algorithm: if wanted == Algorithm::Auto { Algorithm::Bellman } else { wanted },
            guarantee: Guarantee::Feasible,
            properties: Properties::NONE,
            assumed: Properties::NONE,
            has_fewest_arcs: false,
            relied_on: Properties::NONE,
            missing_for_setting: Properties::MONOTONE_ORDER,
            notes: vec!["The query stopped before its properties were known, and no search ran.".into()],
        }
    }

    /// The algorithm; never [`Algorithm::Auto`].
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// What a search that runs to its end returns.
    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    /// The properties that are known or declared, with all that they imply.
    pub fn properties(&self) -> Properties {
        self.properties
    }

    /// The properties that the guarantee needs although nothing has established them.
    pub fn assumed(&self) -> Properties {
        self.assumed
    }

    /// Whether each weight comes with a path of the fewest arcs.
    pub fn has_fewest_arcs(&self) -> bool {
        self.has_fewest_arcs
    }
}

/// Chooses an algorithm for a space with these properties, or checks the one that is asked for.
///
/// Bellman is never refused: it names what it must assume. A label-setting algorithm that the properties do not
/// justify is an [`Error::Unjustified`] that names the missing ones.
///
/// ```
/// use posp::{Algorithm, PathSet, Properties, advise};
///
/// let monoid = Properties::HISTORY_FREE | Properties::WEAKLY_INDEPENDENT | Properties::ARC_INCREASING;
/// assert_eq!(advise(monoid, PathSet::Minimal, Algorithm::Auto)?.algorithm(), Algorithm::Martins);
/// assert!(advise(Properties::HISTORY_FREE, PathSet::Minimal, Algorithm::Mda).is_err());
/// # Ok::<(), posp::Error>(())
/// ```
pub fn advise(properties: Properties, set: PathSet, algorithm: Algorithm) -> Result<Advice> {
    decide(properties.with_implied(), set, algorithm, &Message::default())
}

/// `known` is taken as it is: it lacks the monotone order where no linear order is at hand, as `no_order` says.
pub(crate) fn decide(known: Properties, set: PathSet, wanted: Algorithm, no_order: &Message) -> Result<Advice> {
    let is_history_free = known.contains(Properties::HISTORY_FREE);
    let merging = Properties::HISTORY_FREE | Properties::WEAKLY_INDEPENDENT;
    let mut sufficient = Vec::new();
    if is_history_free {
        // Under these two a search that ends has proved that the answer is finite.
        sufficient.push(merging);
        sufficient.push(Properties::HISTORY_FREE | Properties::WELL_POSED | Properties::WEAKLY_SUBPATH_OPTIMAL);
    }
    let prefixes =
        if set == PathSet::Maximal { Properties::SUBPATH_OPTIMAL } else { Properties::WEAKLY_SUBPATH_OPTIMAL };
    sufficient.push(Properties::LENGTH_BOUNDED | prefixes);
    let is_begun = |needs: &Properties| known.contains(*needs & (Properties::WEAKLY_SUBPATH_OPTIMAL | prefixes));
    let nearest =
        sufficient.iter().filter(|needs| is_begun(needs) && !needs.contains(merging)).chain(&sufficient).next();
    let needs = sufficient.iter().find(|&&needs| known.contains(needs)).or(nearest).copied().unwrap_or(merging);
    let missing_for_setting = (needs | Properties::MONOTONE_ORDER) - known;
    let algorithm = match wanted {
        Algorithm::Auto if missing_for_setting.is_empty() => Algorithm::Martins,
        Algorithm::Auto | Algorithm::Bellman => Algorithm::Bellman,
        _ if missing_for_setting.is_empty() => wanted,
        _ => {
            let missing: Vec<String> =
                missing_for_setting.iter().map(|property| format!("{property} ({})", meaning(property))).collect();
            let cause = if no_order.is_empty() || known.contains(Properties::MONOTONE_ORDER) {
                Message::default()
            } else {
                message!(" {no_order}")
            };
            let (name, missing) = (wanted.name(), missing.join("; "));
            return Err(Error::unjustified(message!(
                "{name} sets labels, which is not justified here. Missing: {missing}.{cause} Use bellman or auto."
            )));
        }
    };
    Ok(Advice {
        algorithm,
        guarantee: match set {
            PathSet::Maximal => Guarantee::Maximal,
            PathSet::Complete if !is_history_free => Guarantee::Complete,
            _ => Guarantee::Minimal,
        },
        properties: known,
        assumed: needs - known,
        has_fewest_arcs: algorithm == Algorithm::Bellman && set != PathSet::Maximal && known.contains(merging),
        relied_on: needs | Properties::MONOTONE_ORDER.when(algorithm != Algorithm::Bellman),
        missing_for_setting,
        notes: Vec::from_iter((!no_order.is_empty()).then(|| no_order.clone())),
    })
}

/// One property in plain words.
pub(crate) fn meaning(property: Properties) -> &'static str {
    match property {
        Properties::WELL_POSED => "there are only finitely many best weights",
        Properties::HISTORY_FREE => "paths of equal weight stay equal when both take the same arc",
        Properties::INDEPENDENT => "a better path stays strictly better when both take the same arc",
        Properties::WEAKLY_INDEPENDENT => "a better path stays at least as good when both take the same arc",
        Properties::ARC_INCREASING => "every arc leaves a weight the same or worse",
        Properties::CYCLE_INCREASING => "every cycle leaves a weight the same or worse",
        Properties::CYCLE_NON_DECREASING => "no cycle leaves a weight strictly better",
        Properties::SUBPATH_OPTIMAL => "a path that none beats is unbeaten at every vertex on its way",
        Properties::WEAKLY_SUBPATH_OPTIMAL => "each best weight has a path that is unbeaten at every vertex on its way",
        Properties::LENGTH_BOUNDED => "every path beyond some length is beaten by a shorter one",
        _ => "weights have a linear order in which better ones come first and no arc moves a path forward",
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |out: &mut fmt::Formatter<'_>, title: &str, properties: Properties| {
            if !properties.is_empty() {
                writeln!(out, "\n{title}")?;
            }
            properties.iter().try_for_each(|property| writeln!(out, "  {property}: {}", meaning(property)))
        };
        writeln!(out, "Algorithm: {}", self.algorithm.name())?;
        writeln!(out, "Guarantee: {} ({})", self.guarantee.name(), self.guarantee.meaning())?;
        list(out, "Properties that hold:", self.properties)?;
        list(
            out,
            "Assumed without proof; if one is false, paths may be missing (the audit can test it):",
            self.assumed,
        )?;
        writeln!(
            out,
            "\nWhy:\n  A search stays small by dropping a path when another one to the same vertex beats it."
        )?;
        writeln!(out, "  That loses nothing given these properties: {}.", self.relied_on - Properties::MONOTONE_ORDER)?;
        if self.algorithm != Algorithm::Bellman {
            writeln!(
                out,
                "  With the monotone order, paths are taken up best first and each is final at once (label-setting)."
            )?;
        } else if self.missing_for_setting.is_empty() {
            writeln!(
                out,
                "  Bellman was asked for. Label-setting (martins or mda) is justified too, and is usually faster."
            )?;
        } else {
            writeln!(
                out,
                "  Taking up paths best first (martins or mda) would also need: {}.",
                self.missing_for_setting
            )?;
            writeln!(out, "  So paths are improved in rounds until nothing changes (label-correcting).")?;
        }
        if self.has_fewest_arcs {
            writeln!(out, "  Each weight comes with a path of the fewest arcs.")?;
        }
        self.notes.iter().try_for_each(|note| writeln!(out, "  {note}"))
    }
}
