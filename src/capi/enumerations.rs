//! The numbered constants of the interface, their Rust counterparts and their names.

use std::ffi::{CStr, c_char};
use std::fmt::Display;
use std::mem::MaybeUninit;

use super::arguments::output;
use super::status::*;
use crate::base::error::{Error, Result};
use crate::base::message::message;
use crate::{Algorithm, Claim, Guarantee, Outcome, PathSet, Properties, Verdict};

/// In place of a vertex, where a function says so: every vertex.
pub const POSP_ALL_VERTICES: u32 = 0xFFFF_FFFF;

/// Property: there are finitely many efficient weights, and no endless descent.
pub const POSP_WELL_POSED: u32 = 1;
/// Property: p = q gives p+a = q+a, for paths p and q to one vertex and an arc a out of it.
pub const POSP_HISTORY_FREE: u32 = 2;
/// Property: p < q gives p+a < q+a.
pub const POSP_INDEPENDENT: u32 = 4;
/// Property: p < q gives p+a <= q+a.
pub const POSP_WEAKLY_INDEPENDENT: u32 = 8;
/// Property: p <= p+a.
pub const POSP_ARC_INCREASING: u32 = 16;
/// Property: p <= p+c for each cycle c.
pub const POSP_CYCLE_INCREASING: u32 = 32;
/// Property: never p+c < p for a cycle c.
pub const POSP_CYCLE_NON_DECREASING: u32 = 64;
/// Property: every prefix of an efficient path is efficient.
pub const POSP_SUBPATH_OPTIMAL: u32 = 128;
/// Property: every efficient weight has a path whose prefixes are all efficient.
pub const POSP_WEAKLY_SUBPATH_OPTIMAL: u32 = 256;
/// Property: for some m, every path of more than m arcs is strictly beaten by one of at most m.
pub const POSP_LENGTH_BOUNDED: u32 = 512;
/// Property: the linear order extends the partial one, and never puts p+a before p.
pub const POSP_MONOTONE_ORDER: u32 = 1024;

/// The fastest algorithm that is provably right.
pub const POSP_ALGORITHM_AUTO: i32 = 0;
/// Label-correcting; it needs no linear order.
pub const POSP_ALGORITHM_BELLMAN: i32 = 1;
/// Label-setting, with at most one queued label for each vertex.
pub const POSP_ALGORITHM_MDA: i32 = 2;
/// Label-setting, with all candidates in the queue.
pub const POSP_ALGORITHM_MARTINS: i32 = 3;

/// Exactly one path for each efficient weight.
pub const POSP_PATH_SET_MINIMAL: i32 = 0;
/// At least one path for each efficient weight.
pub const POSP_PATH_SET_COMPLETE: i32 = 1;
/// Every efficient path.
pub const POSP_PATH_SET_MAXIMAL: i32 = 2;

/// A path may repeat vertices and arcs.
pub const POSP_RULE_WALK: i32 = 0;
/// A path visits no vertex twice.
pub const POSP_RULE_ELEMENTARY: i32 = 1;
/// A path never goes straight back to the vertex that it came from.
pub const POSP_RULE_NO_U_TURN: i32 = 2;

/// The answer is complete, even if it has no path.
pub const POSP_OUTCOME_COMPLETE: i32 = 0;
/// The answer is proved to be infinite; see posp_result_cycle.
pub const POSP_OUTCOME_INFINITE: i32 = 1;
/// The limit on labels stopped the search.
pub const POSP_OUTCOME_LABEL_LIMIT: i32 = 2;
/// The time limit stopped the search.
pub const POSP_OUTCOME_TIME_LIMIT: i32 = 3;
/// The memory limit stopped the search.
pub const POSP_OUTCOME_MEMORY_LIMIT: i32 = 4;
/// A token or the progress callback stopped the search.
pub const POSP_OUTCOME_CANCELLED: i32 = 5;
/// The cap on labels per vertex dropped some, so efficient paths may be missing.
pub const POSP_OUTCOME_HEURISTIC: i32 = 6;
/// The search saw a declared property fail, so efficient paths may be missing.
pub const POSP_OUTCOME_REFUTED: i32 = 7;

/// The answer has exactly one path for each efficient weight.
pub const POSP_GUARANTEE_MINIMAL: i32 = 0;
/// The answer has at least one path for each efficient weight.
pub const POSP_GUARANTEE_COMPLETE: i32 = 1;
/// The answer has every efficient path.
pub const POSP_GUARANTEE_MAXIMAL: i32 = 2;
/// The answer has the best path in the chosen criterion.
pub const POSP_GUARANTEE_BEST: i32 = 3;
/// The paths are feasible, and nothing more is promised.
pub const POSP_GUARANTEE_FEASIBLE: i32 = 4;
/// Each efficient weight has a path that is within the factor 1 + epsilon in every sum, and no worse otherwise.
pub const POSP_GUARANTEE_APPROXIMATE: i32 = 5;
/// The answer has efficient paths, no two of which share more than the overlap.
pub const POSP_GUARANTEE_ALTERNATIVES: i32 = 6;
/// The answer has the best feasible paths in the chosen criterion, efficient or not.
pub const POSP_GUARANTEE_RANKED: i32 = 7;

/// Made by posp_criterion_new_sum.
pub const POSP_CRITERION_SUM: i32 = 0;
/// Made by posp_criterion_new_bottleneck.
pub const POSP_CRITERION_BOTTLENECK: i32 = 1;
/// Made by posp_criterion_new_set.
pub const POSP_CRITERION_SET: i32 = 2;
/// Made by posp_criterion_new_interval.
pub const POSP_CRITERION_INTERVAL: i32 = 3;
/// Made by posp_criterion_new_arrival.
pub const POSP_CRITERION_ARRIVAL: i32 = 4;
/// Made by posp_criterion_new_battery.
pub const POSP_CRITERION_BATTERY: i32 = 5;
/// Made by posp_criterion_new_replenish.
pub const POSP_CRITERION_REPLENISH: i32 = 6;
/// Made by posp_criterion_new_best.
pub const POSP_CRITERION_BEST: i32 = 7;
/// Made by posp_criterion_new_table.
pub const POSP_CRITERION_TABLE: i32 = 8;

/// Every weight is `leq` itself.
pub const POSP_CLAIM_REFLEXIVE: i32 = 0;
/// `leq` is transitive.
pub const POSP_CLAIM_TRANSITIVE: i32 = 1;
/// POSP_HISTORY_FREE holds.
pub const POSP_CLAIM_HISTORY_FREE: i32 = 2;
/// POSP_INDEPENDENT holds.
pub const POSP_CLAIM_INDEPENDENT: i32 = 3;
/// POSP_WEAKLY_INDEPENDENT holds.
pub const POSP_CLAIM_WEAKLY_INDEPENDENT: i32 = 4;
/// POSP_ARC_INCREASING holds.
pub const POSP_CLAIM_ARC_INCREASING: i32 = 5;
/// POSP_CYCLE_INCREASING holds.
pub const POSP_CLAIM_CYCLE_INCREASING: i32 = 6;
/// POSP_CYCLE_NON_DECREASING holds.
pub const POSP_CLAIM_CYCLE_NON_DECREASING: i32 = 7;
/// POSP_SUBPATH_OPTIMAL holds.
pub const POSP_CLAIM_SUBPATH_OPTIMAL: i32 = 8;
/// POSP_WEAKLY_SUBPATH_OPTIMAL holds.
pub const POSP_CLAIM_WEAKLY_SUBPATH_OPTIMAL: i32 = 9;
/// POSP_WELL_POSED holds.
pub const POSP_CLAIM_WELL_POSED: i32 = 10;
/// POSP_LENGTH_BOUNDED holds.
pub const POSP_CLAIM_LENGTH_BOUNDED: i32 = 11;
/// `no_later` is a linear extension of `leq`.
pub const POSP_CLAIM_LINEAR_ORDER: i32 = 12;
/// POSP_MONOTONE_ORDER holds.
pub const POSP_CLAIM_MONOTONE_ORDER: i32 = 13;
/// The key agrees with `leq`.
pub const POSP_CLAIM_KEY: i32 = 14;
/// The bound never overestimates.
pub const POSP_CLAIM_BOUND: i32 = 15;
/// Whatever prunes an accepted weight is accepted too.
pub const POSP_CLAIM_ACCEPTANCE: i32 = 16;

/// The audit found paths that break the claim.
pub const POSP_VERDICT_REFUTED: i32 = 0;
/// The audit ran out of new states, and the claim held in all.
pub const POSP_VERDICT_PROVED: i32 = 1;
/// The claim held as far as the budget reached.
pub const POSP_VERDICT_NOT_REFUTED: i32 = 2;

/// Each enumerator's number, its counterpart in Rust and its name.
pub(super) struct Enumeration<T: 'static>(&'static [(i32, T, &'static CStr)]);

impl<T: Copy + PartialEq> Enumeration<T> {
    pub(super) fn decode(&self, number: i32, what: impl Display) -> Result<T> {
        let row = self.0.iter().find(|row| row.0 == number);
        row.map(|row| row.1).ok_or_else(|| Error::invalid(message!("{number} is no {what}")))
    }

    pub(super) fn encode(&self, value: T) -> i32 {
        self.0.iter().find(|row| row.1 == value).expect("every enumerator has a number").0
    }

    fn name(&self, number: i32) -> *const c_char {
        self.0.iter().find(|row| row.0 == number).map_or(c"", |row| row.2).as_ptr()
    }
}

const STATUSES: Enumeration<()> = Enumeration(&[
    (POSP_OK, (), c"ok"),
    (POSP_ERROR_INVALID, (), c"invalid"),
    (POSP_ERROR_UNJUSTIFIED, (), c"unjustified"),
    (POSP_ERROR_OVERFLOW, (), c"overflow"),
    (POSP_ERROR_CALLBACK, (), c"callback"),
    (POSP_ERROR_OUT_OF_MEMORY, (), c"out_of_memory"),
    (POSP_ERROR_INTERNAL, (), c"internal"),
    (POSP_ERROR_IO, (), c"io"),
]);

const PROPERTIES: Enumeration<Properties> = Enumeration(&[
    (POSP_WELL_POSED as i32, Properties::WELL_POSED, c"well_posed"),
    (POSP_HISTORY_FREE as i32, Properties::HISTORY_FREE, c"history_free"),
    (POSP_INDEPENDENT as i32, Properties::INDEPENDENT, c"independent"),
    (POSP_WEAKLY_INDEPENDENT as i32, Properties::WEAKLY_INDEPENDENT, c"weakly_independent"),
    (POSP_ARC_INCREASING as i32, Properties::ARC_INCREASING, c"arc_increasing"),
    (POSP_CYCLE_INCREASING as i32, Properties::CYCLE_INCREASING, c"cycle_increasing"),
    (POSP_CYCLE_NON_DECREASING as i32, Properties::CYCLE_NON_DECREASING, c"cycle_non_decreasing"),
    (POSP_SUBPATH_OPTIMAL as i32, Properties::SUBPATH_OPTIMAL, c"subpath_optimal"),
    (POSP_WEAKLY_SUBPATH_OPTIMAL as i32, Properties::WEAKLY_SUBPATH_OPTIMAL, c"weakly_subpath_optimal"),
    (POSP_LENGTH_BOUNDED as i32, Properties::LENGTH_BOUNDED, c"length_bounded"),
    (POSP_MONOTONE_ORDER as i32, Properties::MONOTONE_ORDER, c"monotone_order"),
]);

pub(super) const ALGORITHMS: Enumeration<Algorithm> = Enumeration(&[
    (POSP_ALGORITHM_AUTO, Algorithm::Auto, c"auto"),
    (POSP_ALGORITHM_BELLMAN, Algorithm::Bellman, c"bellman"),
    (POSP_ALGORITHM_MDA, Algorithm::Mda, c"mda"),
    (POSP_ALGORITHM_MARTINS, Algorithm::Martins, c"martins"),
]);

pub(super) const PATH_SETS: Enumeration<PathSet> = Enumeration(&[
    (POSP_PATH_SET_MINIMAL, PathSet::Minimal, c"minimal"),
    (POSP_PATH_SET_COMPLETE, PathSet::Complete, c"complete"),
    (POSP_PATH_SET_MAXIMAL, PathSet::Maximal, c"maximal"),
]);

const RULES: Enumeration<()> = Enumeration(&[
    (POSP_RULE_WALK, (), c"walk"),
    (POSP_RULE_ELEMENTARY, (), c"elementary"),
    (POSP_RULE_NO_U_TURN, (), c"no_u_turn"),
]);

pub(super) const OUTCOMES: Enumeration<Outcome> = Enumeration(&[
    (POSP_OUTCOME_COMPLETE, Outcome::Complete, c"complete"),
    (POSP_OUTCOME_INFINITE, Outcome::Infinite, c"infinite"),
    (POSP_OUTCOME_LABEL_LIMIT, Outcome::LabelLimit, c"label_limit"),
    (POSP_OUTCOME_TIME_LIMIT, Outcome::TimeLimit, c"time_limit"),
    (POSP_OUTCOME_MEMORY_LIMIT, Outcome::MemoryLimit, c"memory_limit"),
    (POSP_OUTCOME_CANCELLED, Outcome::Cancelled, c"cancelled"),
    (POSP_OUTCOME_HEURISTIC, Outcome::Heuristic, c"heuristic"),
    (POSP_OUTCOME_REFUTED, Outcome::Refuted, c"refuted"),
]);

pub(super) const GUARANTEES: Enumeration<Guarantee> = Enumeration(&[
    (POSP_GUARANTEE_MINIMAL, Guarantee::Minimal, c"minimal"),
    (POSP_GUARANTEE_COMPLETE, Guarantee::Complete, c"complete"),
    (POSP_GUARANTEE_MAXIMAL, Guarantee::Maximal, c"maximal"),
    (POSP_GUARANTEE_BEST, Guarantee::Best, c"best"),
    (POSP_GUARANTEE_FEASIBLE, Guarantee::Feasible, c"feasible"),
    (POSP_GUARANTEE_APPROXIMATE, Guarantee::Approximate, c"approximate"),
    (POSP_GUARANTEE_ALTERNATIVES, Guarantee::Alternatives, c"alternatives"),
    (POSP_GUARANTEE_RANKED, Guarantee::Ranked, c"ranked"),
]);

pub(super) const CRITERION_KINDS: Enumeration<&str> = Enumeration(&[
    (POSP_CRITERION_SUM, "sum", c"sum"),
    (POSP_CRITERION_BOTTLENECK, "bottleneck", c"bottleneck"),
    (POSP_CRITERION_SET, "set", c"set"),
    (POSP_CRITERION_INTERVAL, "interval", c"interval"),
    (POSP_CRITERION_ARRIVAL, "arrival", c"arrival"),
    (POSP_CRITERION_BATTERY, "battery", c"battery"),
    (POSP_CRITERION_REPLENISH, "replenish", c"replenish"),
    (POSP_CRITERION_BEST, "best", c"best"),
    (POSP_CRITERION_TABLE, "table", c"table"),
]);

pub(super) const CLAIMS: Enumeration<Claim> = Enumeration(&[
    (POSP_CLAIM_REFLEXIVE, Claim::Reflexive, c"reflexive"),
    (POSP_CLAIM_TRANSITIVE, Claim::Transitive, c"transitive"),
    (POSP_CLAIM_HISTORY_FREE, Claim::HistoryFree, c"history_free"),
    (POSP_CLAIM_INDEPENDENT, Claim::Independent, c"independent"),
    (POSP_CLAIM_WEAKLY_INDEPENDENT, Claim::WeaklyIndependent, c"weakly_independent"),
    (POSP_CLAIM_ARC_INCREASING, Claim::ArcIncreasing, c"arc_increasing"),
    (POSP_CLAIM_CYCLE_INCREASING, Claim::CycleIncreasing, c"cycle_increasing"),
    (POSP_CLAIM_CYCLE_NON_DECREASING, Claim::CycleNonDecreasing, c"cycle_non_decreasing"),
    (POSP_CLAIM_SUBPATH_OPTIMAL, Claim::SubpathOptimal, c"subpath_optimal"),
    (POSP_CLAIM_WEAKLY_SUBPATH_OPTIMAL, Claim::WeaklySubpathOptimal, c"weakly_subpath_optimal"),
    (POSP_CLAIM_WELL_POSED, Claim::WellPosed, c"well_posed"),
    (POSP_CLAIM_LENGTH_BOUNDED, Claim::LengthBounded, c"length_bounded"),
    (POSP_CLAIM_LINEAR_ORDER, Claim::LinearOrder, c"linear_order"),
    (POSP_CLAIM_MONOTONE_ORDER, Claim::MonotoneOrder, c"monotone_order"),
    (POSP_CLAIM_KEY, Claim::Key, c"key"),
    (POSP_CLAIM_BOUND, Claim::Bound, c"bound"),
    (POSP_CLAIM_ACCEPTANCE, Claim::Acceptance, c"acceptance"),
]);

pub(super) const VERDICTS: Enumeration<Verdict> = Enumeration(&[
    (POSP_VERDICT_REFUTED, Verdict::Refuted, c"refuted"),
    (POSP_VERDICT_PROVED, Verdict::Proved, c"proved"),
    (POSP_VERDICT_NOT_REFUTED, Verdict::NotRefuted, c"not_refuted"),
]);

/// The static name of POSP_OK or a POSP_ERROR_ code, such as "invalid"; empty for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_status_name(status: i32) -> *const c_char {
    STATUSES.name(status)
}

/// The static name of one property, such as "arc_increasing"; empty for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_property_name(property: u32) -> *const c_char {
    PROPERTIES.name(property as i32)
}

/// The static name of a POSP_ALGORITHM_ constant, such as "auto"; empty for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_algorithm_name(algorithm: i32) -> *const c_char {
    ALGORITHMS.name(algorithm)
}

/// The static name of a POSP_PATH_SET_ constant, such as "minimal"; empty for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_path_set_name(path_set: i32) -> *const c_char {
    PATH_SETS.name(path_set)
}

/// The static name of a POSP_RULE_ constant, such as "walk"; empty for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_rule_name(rule: i32) -> *const c_char {
    RULES.name(rule)
}

/// The static name of a POSP_OUTCOME_ constant, such as "complete"; empty for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_outcome_name(outcome: i32) -> *const c_char {
    OUTCOMES.name(outcome)
}

/// The static name of a POSP_GUARANTEE_ constant, such as "minimal"; empty for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_guarantee_name(guarantee: i32) -> *const c_char {
    GUARANTEES.name(guarantee)
}

/// The static name of a POSP_CRITERION_ constant, such as "sum"; empty for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_criterion_kind_name(kind: i32) -> *const c_char {
    CRITERION_KINDS.name(kind)
}

/// The static name of a POSP_CLAIM_ constant, such as "reflexive"; empty for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_claim_name(claim: i32) -> *const c_char {
    CLAIMS.name(claim)
}

/// The static name of a POSP_VERDICT_ constant, such as "refuted"; empty for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_verdict_name(verdict: i32) -> *const c_char {
    VERDICTS.name(verdict)
}

pub(super) fn decode_properties(bits: u32) -> Result<Properties> {
    Properties::from_bits(bits).ok_or_else(|| Error::Invalid(format!("{bits:#x} has a bit that names no property")))
}

/// Writes the properties together with all that follows from them.
/// Errors: POSP_ERROR_INVALID for a bit that names no property.
#[unsafe(no_mangle)]
pub extern "C" fn posp_properties_implied(properties: u32, out: Option<&mut MaybeUninit<u32>>) -> i32 {
    output(out, || Ok(decode_properties(properties)?.with_implied().bits()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check<T: Copy>(enumeration: Enumeration<T>, name: fn(T) -> &'static str) {
        for (index, &(number, value, c_name)) in enumeration.0.iter().enumerate() {
            assert_eq!((number, c_name.to_str().unwrap()), (index as i32, name(value)));
        }
    }

    #[test]
    fn names_are_those_of_the_rust_api() {
        check(ALGORITHMS, |value| value.name());
        check(PATH_SETS, |value| value.name());
        check(OUTCOMES, |value| value.name());
        check(GUARANTEES, |value| value.name());
        check(CLAIMS, |value| value.name());
        check(VERDICTS, |value| value.name());
        check(CRITERION_KINDS, |value| value);
    }

    #[test]
    fn properties_have_the_bits_of_the_rust_api() {
        assert!(PROPERTIES.0.iter().all(|row| row.0 as u32 == row.1.bits()));
        assert!(Properties::from_bits(1 << PROPERTIES.0.len()).is_none());
    }
}
