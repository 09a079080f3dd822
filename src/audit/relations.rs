//! How the states compare. A space is asked about each pair once.

use super::states::States;
use crate::base::meter::Flow;

/// How one state compares to another.
#[derive(Clone, Copy, Default)]
pub(super) struct Comparison {
    /// In the order of the product.
    pub leq: bool,
    /// In the order of the caller's space; true without one.
    pub space_leq: bool,
    /// In the relation that prunes.
    pub prunes: bool,
    /// In the space's linear order, if it has `no_later`.
    pub no_later: bool,
}

/// States that are all compared with each other.
pub(super) struct Group {
    /// By rising depth.
    pub members: Vec<u32>,
    comparisons: Vec<Comparison>,
}

impl Group {
    fn new(states: &States<'_>, members: Vec<u32>, is_at_one_vertex: bool) -> Flow<Self> {
        let (subject, meter) = (states.subject, states.meter);
        let ordered = subject.host.filter(|_| subject.applies(super::Claim::LinearOrder));
        let mut comparisons = Vec::new();
        meter.reserve(&mut comparisons, members.len().saturating_mul(members.len()))?;
        for a in members.iter().map(|&state| states.row(state)) {
            for b in members.iter().map(|&state| states.row(state)) {
                meter.tick()?;
                meter.count_comparison();
                let space_leq = subject.space_leq(a, b)?;
                let leq = space_leq && subject.criteria_leq(a, b)?;
                let prunes = leq && is_at_one_vertex && subject.may_prune(a, b)?;
                let no_later =
                    ordered.map_or(Ok(false), |host| host.resource.host.no_later(host.weight(a), host.weight(b)))?;
                comparisons.push(Comparison { leq, space_leq, prunes, no_later });
            }
        }
        Ok(Self { members, comparisons })
    }

    /// Compares two members, given by position.
    pub fn at(&self, a: usize, b: usize) -> Comparison {
        self.comparisons[a * self.members.len() + b]
    }
}

pub(super) struct Relations {
    /// The states at each vertex that has any.
    pub groups: Vec<Group>,
    /// The first states, at any vertices: a queue compares across them.
    pub mixed: Group,
    /// Each state's group and its position there.
    places: Vec<(usize, usize)>,
}

impl Relations {
    pub fn new(states: &States<'_>, mixed: usize) -> Flow<Self> {
        let meter = states.meter;
        let mut sorted = meter.collect(states.by_depth.iter().copied())?;
        sorted.sort_unstable_by_key(|&state| (states.vertex(state), states.depth(state), state));
        let (mut groups, mut places) = (Vec::new(), meter.filled((0, 0), states.all.len())?);
        for members in sorted.chunk_by(|&a, &b| states.vertex(a) == states.vertex(b)) {
            members.iter().enumerate().for_each(|(position, &state)| places[state as usize] = (groups.len(), position));
            meter.push(&mut groups, Group::new(states, meter.collect(members.iter().copied())?, true)?)?;
        }
        let mixed = Group::new(states, meter.collect(states.by_depth.iter().copied().take(mixed))?, false)?;
        Ok(Self { groups, mixed, places })
    }

    /// The states at the vertex of this one, by rising depth.
    pub fn rivals(&self, state: u32) -> &[u32] {
        &self.groups[self.places[state as usize].0].members
    }

    /// Compares two states at one vertex.
    pub fn compare(&self, a: u32, b: u32) -> Comparison {
        let ((group, a), (_, b)) = (self.places[a as usize], self.places[b as usize]);
        self.groups[group].at(a, b)
    }

    /// Whether `a` may prune `b`, and is strictly better.
    pub fn beats(&self, a: u32, b: u32) -> bool {
        self.compare(a, b).prunes && !self.compare(b, a).leq
    }

    /// The state of fewest arcs that beats this one.
    pub fn beater(&self, state: u32) -> Option<u32> {
        self.rivals(state).iter().copied().find(|&rival| self.beats(rival, state))
    }
}
