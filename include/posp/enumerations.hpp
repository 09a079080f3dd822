// The constants of posp.h, which documents them, as scoped enumerations.
#ifndef POSP_ENUMERATIONS_HPP
#define POSP_ENUMERATIONS_HPP

#include <cstdint>
#include <ostream>
#include <string_view>

#include "errors.hpp"

namespace posp {

enum class Algorithm : std::int32_t {
    Auto = POSP_ALGORITHM_AUTO,
    Bellman = POSP_ALGORITHM_BELLMAN,
    Mda = POSP_ALGORITHM_MDA,
    Martins = POSP_ALGORITHM_MARTINS,
};

enum class PathSet : std::int32_t {
    Minimal = POSP_PATH_SET_MINIMAL,
    Complete = POSP_PATH_SET_COMPLETE,
    Maximal = POSP_PATH_SET_MAXIMAL,
};

enum class Rule : std::int32_t {
    Walk = POSP_RULE_WALK,
    Elementary = POSP_RULE_ELEMENTARY,
    NoUTurn = POSP_RULE_NO_U_TURN,
};

enum class Outcome : std::int32_t {
    Complete = POSP_OUTCOME_COMPLETE,
    Infinite = POSP_OUTCOME_INFINITE,
    LabelLimit = POSP_OUTCOME_LABEL_LIMIT,
    TimeLimit = POSP_OUTCOME_TIME_LIMIT,
    MemoryLimit = POSP_OUTCOME_MEMORY_LIMIT,
    Cancelled = POSP_OUTCOME_CANCELLED,
    Heuristic = POSP_OUTCOME_HEURISTIC,
    Refuted = POSP_OUTCOME_REFUTED,
};

enum class Guarantee : std::int32_t {
    Minimal = POSP_GUARANTEE_MINIMAL,
    Complete = POSP_GUARANTEE_COMPLETE,
    Maximal = POSP_GUARANTEE_MAXIMAL,
    Best = POSP_GUARANTEE_BEST,
    Feasible = POSP_GUARANTEE_FEASIBLE,
    Approximate = POSP_GUARANTEE_APPROXIMATE,
    Alternatives = POSP_GUARANTEE_ALTERNATIVES,
    Ranked = POSP_GUARANTEE_RANKED,
};

enum class CriterionKind : std::int32_t {
    Sum = POSP_CRITERION_SUM,
    Bottleneck = POSP_CRITERION_BOTTLENECK,
    Set = POSP_CRITERION_SET,
    Interval = POSP_CRITERION_INTERVAL,
    Arrival = POSP_CRITERION_ARRIVAL,
    Battery = POSP_CRITERION_BATTERY,
    Replenish = POSP_CRITERION_REPLENISH,
    Best = POSP_CRITERION_BEST,
    Table = POSP_CRITERION_TABLE,
};

enum class ValueKind : std::int32_t {
    Number = POSP_VALUE_NUMBER,
    Unbounded = POSP_VALUE_UNBOUNDED,
    Set = POSP_VALUE_SET,
    Interval = POSP_VALUE_INTERVAL,
};

enum class Claim : std::int32_t {
    Reflexive = POSP_CLAIM_REFLEXIVE,
    Transitive = POSP_CLAIM_TRANSITIVE,
    HistoryFree = POSP_CLAIM_HISTORY_FREE,
    Independent = POSP_CLAIM_INDEPENDENT,
    WeaklyIndependent = POSP_CLAIM_WEAKLY_INDEPENDENT,
    ArcIncreasing = POSP_CLAIM_ARC_INCREASING,
    CycleIncreasing = POSP_CLAIM_CYCLE_INCREASING,
    CycleNonDecreasing = POSP_CLAIM_CYCLE_NON_DECREASING,
    SubpathOptimal = POSP_CLAIM_SUBPATH_OPTIMAL,
    WeaklySubpathOptimal = POSP_CLAIM_WEAKLY_SUBPATH_OPTIMAL,
    WellPosed = POSP_CLAIM_WELL_POSED,
    LengthBounded = POSP_CLAIM_LENGTH_BOUNDED,
    LinearOrder = POSP_CLAIM_LINEAR_ORDER,
    MonotoneOrder = POSP_CLAIM_MONOTONE_ORDER,
    Key = POSP_CLAIM_KEY,
    Bound = POSP_CLAIM_BOUND,
    Acceptance = POSP_CLAIM_ACCEPTANCE,
};

enum class Verdict : std::int32_t {
    Refuted = POSP_VERDICT_REFUTED,
    Proved = POSP_VERDICT_PROVED,
    NotRefuted = POSP_VERDICT_NOT_REFUTED,
};

/// A set of properties, joined with `|`. `Properties{}` is the empty one.
enum class Properties : std::uint32_t {
    WellPosed = POSP_WELL_POSED,
    HistoryFree = POSP_HISTORY_FREE,
    Independent = POSP_INDEPENDENT,
    WeaklyIndependent = POSP_WEAKLY_INDEPENDENT,
    ArcIncreasing = POSP_ARC_INCREASING,
    CycleIncreasing = POSP_CYCLE_INCREASING,
    CycleNonDecreasing = POSP_CYCLE_NON_DECREASING,
    SubpathOptimal = POSP_SUBPATH_OPTIMAL,
    WeaklySubpathOptimal = POSP_WEAKLY_SUBPATH_OPTIMAL,
    LengthBounded = POSP_LENGTH_BOUNDED,
    MonotoneOrder = POSP_MONOTONE_ORDER,
};

constexpr Properties operator|(Properties a, Properties b) {
    return static_cast<Properties>(static_cast<std::uint32_t>(a) | static_cast<std::uint32_t>(b));
}

constexpr Properties operator&(Properties a, Properties b) {
    return static_cast<Properties>(static_cast<std::uint32_t>(a) & static_cast<std::uint32_t>(b));
}

constexpr Properties& operator|=(Properties& set, Properties members) { return set = set | members; }

constexpr bool contains(Properties set, Properties members) { return (set & members) == members; }

/// The properties together with all that follows from them.
inline Properties implied(Properties set) {
    return static_cast<Properties>(
        detail::get<std::uint32_t>(posp_properties_implied, static_cast<std::uint32_t>(set)));
}

/// The name of a constant in snake_case. Of properties, only single ones have a name.
inline std::string_view name(Properties value) { return posp_property_name(static_cast<std::uint32_t>(value)); }
inline std::string_view name(Algorithm value) { return posp_algorithm_name(static_cast<std::int32_t>(value)); }
inline std::string_view name(PathSet value) { return posp_path_set_name(static_cast<std::int32_t>(value)); }
inline std::string_view name(Rule value) { return posp_rule_name(static_cast<std::int32_t>(value)); }
inline std::string_view name(Outcome value) { return posp_outcome_name(static_cast<std::int32_t>(value)); }
inline std::string_view name(Guarantee value) { return posp_guarantee_name(static_cast<std::int32_t>(value)); }
inline std::string_view name(CriterionKind value) { return posp_criterion_kind_name(static_cast<std::int32_t>(value)); }
inline std::string_view name(Claim value) { return posp_claim_name(static_cast<std::int32_t>(value)); }
inline std::string_view name(Verdict value) { return posp_verdict_name(static_cast<std::int32_t>(value)); }
inline std::string_view name(Role value) { return posp_role_name(static_cast<std::int32_t>(value)); }

/// Prints a constant's name.
template <class Constant, std::enable_if_t<std::is_enum_v<Constant>, int> = 0,
          class = decltype(posp::name(std::declval<Constant>()))>
std::ostream& operator<<(std::ostream& out, Constant value) {
    return out << posp::name(value);
}

/// Prints the names of the properties, with commas between them.
inline std::ostream& operator<<(std::ostream& out, Properties set) {
    const char* separator = "";
    for (std::uint32_t bit = 1; bit != 0; bit <<= 1) {
        const auto property = static_cast<Properties>(bit);
        if (contains(set, property)) out << std::exchange(separator, ", ") << name(property);
    }
    return out;
}

/// The version of the library that is loaded.
inline std::string_view version() { return posp_version(); }

}  // namespace posp

#endif
