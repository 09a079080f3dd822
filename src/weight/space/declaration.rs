//! What a space promises about itself.

use crate::weight::properties::Properties;

/// The properties of a [`Space`](crate::Space) and the optional methods that it has.
///
/// A solve trusts these promises; [`Instance::audit_with`](crate::Instance::audit_with) tests them.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Declaration {
    pub(crate) properties: Properties,
    pub(crate) order: bool,
    pub(crate) key_length: usize,
    pub(crate) exact_key: bool,
    pub(crate) bound: bool,
    pub(crate) consistent_bound: bool,
    pub(crate) acceptance: bool,
    pub(crate) pruning: bool,
    pub(crate) whole_path: bool,
    pub(crate) quasi_transitive: bool,
}

impl Declaration {
    /// Promises only that equal weights extend alike.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds properties that hold.
    pub fn properties(mut self, properties: Properties) -> Self {
        self.properties |= properties;
        self
    }

    /// Announces `no_later`: a total preorder that puts `a` strictly before `b` whenever `a` is strictly better.
    /// Label-setting needs this or an exact key.
    pub fn order(mut self) -> Self {
        self.order = true;
        self
    }

    /// Announces `key`: `length` numbers such that `a <= b` gives `key(a) <= key(b)` in each. If `exact`, the
    /// converse holds too: `leq` is then never called, and the keys' lexicographic order serves as the linear order.
    pub fn key(mut self, length: usize, exact: bool) -> Self {
        (self.key_length, self.exact_key) = (length, exact && length > 0);
        self
    }

    /// Announces `bound`, which prunes against the paths that have reached the target. If `consistent`, it also
    /// steers the search there. That needs a bound that never improves along an arc, is no worse for a better
    /// weight, and is the weight itself at the target.
    pub fn bound(mut self, consistent: bool) -> Self {
        (self.bound, self.consistent_bound) = (true, consistent);
        self
    }

    /// Announces `accepts`. Whatever prunes an accepted weight must be accepted too, so a lower limit also needs
    /// [`pruning`](Self::pruning). Without a target every weight is accepted.
    pub fn acceptance(mut self) -> Self {
        self.acceptance = true;
        self
    }

    /// Announces `prunes`, for an order that is not safe to prune with: `a` then prunes `b` only if both `leq` and
    /// `prunes` say so, and the answer is filtered by `leq` alone. Independence refers to the stricter relation.
    pub fn pruning(mut self) -> Self {
        self.pruning = true;
        self
    }

    /// Announces `extend_path`, which is called in place of `extend`. Equal weights are then not merged, and the
    /// solve needs [`Options::max_arcs`](crate::Options::max_arcs) or [`Properties::LENGTH_BOUNDED`].
    pub fn whole_path(mut self) -> Self {
        self.whole_path = true;
        self
    }

    /// Says that only the strict part of `leq` is transitive, as when small differences count as ties.
    /// Such a space is solved by Bellman, which merges no ties.
    pub fn quasi_transitive(mut self) -> Self {
        self.quasi_transitive = true;
        self
    }

    /// The declared properties, with history-freeness where it goes without saying.
    pub(crate) fn promised(&self) -> Properties {
        self.properties | Properties::HISTORY_FREE.when(!self.whole_path && !self.quasi_transitive)
    }
}
