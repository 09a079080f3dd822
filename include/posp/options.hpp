// What a query asks for, its limits, progress and cancellation.
#ifndef POSP_OPTIONS_HPP
#define POSP_OPTIONS_HPP

#include <chrono>
#include <functional>
#include <optional>

#include "ends.hpp"
#include "enumerations.hpp"
#include "errors.hpp"
#include "lists.hpp"

namespace posp {

/// The work of a search: `seconds`, `labels`, `comparisons` and `memory`.
using Stats = posp_stats;

/// A flag that stops the solves and audits whose options have it. Any thread may set it.
class Token {
public:
    void cancel() const { detail::check(posp_token_cancel(raw())); }
    void reset() const { detail::check(posp_token_reset(raw())); }
    bool is_cancelled() const { return detail::check(posp_token_is_cancelled(raw())) != 0; }
    const posp_token* raw() const { return handle_.get(); }

private:
    detail::Owner<posp_token> handle_ = detail::make<posp_token>(posp_token_new);
};

/// The settings of a query, as a value. The functions `posp_options_...` in posp.h tell more about each.
class Options {
public:
    Options() : handle_(detail::make<posp_options>(posp_options_new)) {}
    Options(const Options& other)
        : handle_(detail::make<posp_options>(posp_options_clone, other.raw())),
          target_(other.target_),
          progress_(other.progress_) {}
    Options(Options&&) noexcept = default;
    Options& operator=(const Options& other) { return *this = Options(other); }
    Options& operator=(Options&&) noexcept = default;
    ~Options() = default;

    /// Asks for the paths to this vertex alone, or with std::nullopt for those to every vertex.
    Options& target(std::optional<Id> vertex) {
        vertex ? set_by(posp_options_set_target, *vertex) : set_by(posp_options_clear_target);
        target_ = vertex;
        return *this;
    }
    /// Lets a path start at any of these as well as at the solve's source. An entry for that source gives its values.
    /// They replace those of an earlier call.
    Options& sources(const Ends& ends) { return set_by(posp_options_clear_sources).add(posp_options_add_source, ends); }
    /// In place of target: asks for a front at each of these, in this order. They replace those of an earlier call.
    Options& targets(const Ends& ends) { return set_by(posp_options_clear_targets).add(posp_options_add_target, ends); }
    /// Asks for one front over all the targets, whose vertex is posp::any_target.
    Options& any_target(bool is_wanted = true) { return set_by(posp_options_set_any_target, is_wanted ? 1 : 0); }
    /// Asks for the paths of at least one arc from the source back to it. A path ends at its first return.
    Options& round_trip(bool is_wanted = true) { return set_by(posp_options_set_round_trip, is_wanted ? 1 : 0); }
    /// Starts a criterion with this value, such as a departure time or a charge, at each source that has none.
    Options& start(std::size_t criterion, Number value) {
        return set_by(posp_options_set_start, criterion, value.raw());
    }
    Options& algorithm(Algorithm choice) {
        return set_by(posp_options_set_algorithm, static_cast<std::int32_t>(choice));
    }
    Options& path_set(PathSet choice) { return set_by(posp_options_set_path_set, static_cast<std::int32_t>(choice)); }
    Options& rule(Rule choice) { return set_by(posp_options_set_rule, static_cast<std::int32_t>(choice)); }
    /// Chooses ng-routes as the rule, with a neighbourhood for each vertex.
    Options& ng_route(const Lists<std::uint32_t>& lists) {
        return set_by(posp_options_set_ng_route, lists.offsets().data(), lists.size(), lists.items().data(),
                      lists.items().size());
    }
    /// Lets only paths of at most so many arcs exist.
    Options& max_arcs(detail::Checked<std::uint32_t> arcs) { return set_by(posp_options_set_max_arcs, arcs); }
    /// Puts an upper limit on a sum or an arrival.
    Options& max(std::size_t criterion, Number limit) { return set_by(posp_options_set_max, criterion, limit.raw()); }
    /// Asks for one efficient path to the target that is best in the criterion.
    Options& best(std::size_t criterion) { return set_by(posp_options_set_best, criterion); }
    /// With best: asks for up to so many paths, the best first.
    Options& count(std::size_t paths) { return set_by(posp_options_set_count, paths); }
    /// With best: asks only for paths strictly below the threshold.
    Options& below(Number threshold) { return set_by(posp_options_set_below, threshold.raw()); }
    /// With best and count: asks for the best feasible paths, efficient or not.
    Options& ranked(bool is_wanted = true) { return set_by(posp_options_set_ranked, is_wanted ? 1 : 0); }
    /// Asks for few paths, such that each efficient weight has one that is within the factor 1 + `tolerance` in every
    /// sum, and no worse in the other criteria.
    Options& epsilon(double tolerance) { return set_by(posp_options_set_epsilon, tolerance); }
    /// Asks for at most so many efficient paths that differ from each other, with the best in each criterion first.
    Options& alternatives(detail::Checked<std::size_t> paths) { return set_by(posp_options_set_alternatives, paths); }
    /// With alternatives: the most that two paths may share, as a part of the shorter one's first sum; 0.8 by default.
    Options& overlap(double share) { return set_by(posp_options_set_overlap, share); }
    /// A cap for quick rounds; if it drops any label, the outcome is Outcome::Heuristic.
    Options& labels_per_vertex(std::size_t labels) { return set_by(posp_options_set_labels_per_vertex, labels); }
    /// Whether a query may contract the graph and use the shortcuts, as it does by default once that pays.
    Options& preprocess(bool is_allowed) { return set_by(posp_options_set_preprocess, is_allowed ? 1 : 0); }
    Options& max_labels(std::uint64_t labels) { return set_by(posp_options_set_max_labels, labels); }
    Options& time_limit(std::chrono::duration<double> time) {
        return set_by(posp_options_set_time_limit, time.count());
    }
    Options& max_memory(std::uint64_t bytes) { return set_by(posp_options_set_max_memory, bytes); }
    Options& max_audit_states(std::uint64_t states) { return set_by(posp_options_set_max_audit_states, states); }
    /// Lets the token stop the search. The options keep it alive.
    Options& token(const Token& flag) {
        flag.is_cancelled();  // Throws for a token that was moved from, whose NULL would mean no token.
        return set_by(posp_options_set_token, flag.raw());
    }
    Options& token(std::nullopt_t) { return set_by(posp_options_set_token, nullptr); }
    /// Has `watch(stats)` called at the start and then about 20 times a second, on the calling thread. It may return
    /// false, to stop the search with Outcome::Cancelled.
    template <class Watch>
    Options& progress(Watch watch) {
        progress_ = [shared = std::make_shared<Watch>(std::move(watch))](const Stats& stats) {
            return detail::goes_on(*shared, stats);
        };
        return *this;
    }
    Options& progress(std::nullopt_t) {
        progress_ = nullptr;
        return *this;
    }

    /// All but the progress function, which joins them anew in each call.
    const posp_options* raw() const { return handle_.get(); }

private:
    template <class>
    friend class detail::Call;
    friend class detail::GeneratorCall;

    template <class Function, class... Arguments>
    Options& set_by(Function function, Arguments... arguments) {
        detail::check(function(handle_.get(), arguments...));
        return *this;
    }

    template <class Function>
    Options& add(Function function, const Ends& ends) {
        for (const End& end : ends) set_by(function, end.vertex(), end.raw_values().data(), end.raw_values().size());
        return *this;
    }

    detail::Owner<posp_options> handle_;
    std::optional<Id> target_;
    std::function<bool(const Stats&)> progress_;
};

}  // namespace posp

#endif
