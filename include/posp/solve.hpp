// Preparing, solving, explaining and auditing.
#ifndef POSP_SOLVE_HPP
#define POSP_SOLVE_HPP

#include "audit.hpp"
#include "instance.hpp"
#include "result.hpp"

namespace posp {

/// One query of a batch. Without a target it has the target or targets of the options, or else wants every vertex.
struct Query {
    Id source;
    std::optional<Id> target = std::nullopt;
};

/// What `prepare` has done.
struct Preparation {
    /// Outcome::Complete, or the limit that stopped it. A later call, or a query, goes on from there.
    Outcome outcome;
    Stats stats;
    /// The vertices that are not contracted. If such queries cannot use shortcuts, those are all the graph's.
    std::uint32_t core_vertices;
};

namespace detail {

/// The C arguments of one call. It has its own copy of all that callbacks use, and its own slot for their exceptions,
/// so that calls on one instance can run at once or inside each other.
template <class Weight>
class Call {
public:
    Call(const Instance<Weight>& from, const Options& settings)
        : options(make<posp_options>(posp_options_clone, settings.raw())),
          target(settings.target_),
          progress_(settings.progress_),
          criterion_count_(from.criterion_count()) {
        Owner<posp_space> space;
        if constexpr (!std::is_void_v<Weight>) {
            context.space = from.space().callbacks_;
            if (!context.space.callables[Extend]) throw std::invalid_argument("the space was moved from");
            start_pointer_ = context.space.start.get();
            start = Storage<Weight>::in_place ? start_pointer_ : &start_pointer_;
            space = context.space.build(&context);
        }
        instance = make<posp_instance>(posp_instance_with_space, from.raw(), space.get());
        if (progress_) check(posp_options_set_progress(options.get(), report, this));
    }

    /// An instance whose space can tell weights apart. Only the audit needs that, so only it compiles their `==`.
    static Instance<Weight> with_equality(const Instance<Weight>& from) {
        if constexpr (!std::is_void_v<Weight>) {
            if (from.space().callbacks_.same) return from.clone();
            if constexpr (IsComparable<Weight>::value || Storage<Weight>::in_place) {
                return from.with_space(Space<Weight>(from.space()).same(same_content<Weight>));
            } else {
                throw std::invalid_argument("the audit must tell weights apart: give them an ==, or use Space::same");
            }
        } else {
            return from.clone();
        }
    }

    /// Calls a C function with the arguments of posp_solve.
    template <class Handle, class Function>
    Owner<Handle> run(Function function, std::uint32_t source) {
        Handle* handle = nullptr;
        const std::int32_t status = function(instance.get(), source, start, options.get(), &handle);
        Owner<Handle> owner(handle);
        context.exceptions.check(status);
        return owner;
    }

    /// The result outlives `context`, which is safe because dropping a weight does not use it.
    Result<Weight> wrap(Owner<posp_result> handle) const {
        return Result<Weight>(
            std::make_shared<const Answer<Weight>>(std::move(handle), context.space.start, criterion_count_));
    }

    Context context;
    Owner<posp_instance> instance;
    Owner<posp_options> options;
    std::optional<Id> target;
    const void* start = nullptr;

private:
    static std::int32_t report(void* user, const posp_stats* stats) noexcept {
        auto& call = *static_cast<Call*>(user);
        return call.context.exceptions.guard([&] { return call.progress_(*stats); });
    }

    std::function<bool(const Stats&)> progress_;
    std::size_t criterion_count_;
    const void* start_pointer_ = nullptr;
};

}  // namespace detail

/// Contracts the graph now for queries to a target with these options, on `threads` threads (0 for all cores), and not
/// only once their searches have cost as much. The limits on time and memory hold, and so do the token and progress.
template <class Weight>
Preparation prepare(const Instance<Weight>& instance, const Options& options = {}, std::size_t threads = 0) {
    detail::Call<Weight> call(instance, options);
    posp_preparation done{};
    call.context.exceptions.check(posp_prepare(call.instance.get(), call.options.get(), threads, &done));
    return {static_cast<Outcome>(done.outcome), done.stats, done.core_vertices};
}

/// Finds the efficient paths from the source. A search that a limit stops has not failed: see Result::outcome.
template <class Weight>
Result<Weight> solve(const Instance<Weight>& instance, Id source, const Options& options = {}) {
    detail::Call<Weight> call(instance, options);
    return call.wrap(call.template run<posp_result>(posp_solve, source));
}

template <class Weight>
Result<Weight> solve(const Graph& graph, const Space<Weight>& space, Id source, const Options& options = {}) {
    return solve(Instance<Weight>(graph, space), source, options);
}

/// Solves many queries on `threads` threads (0 for all cores), with only a few results in memory at a time. In the
/// order of the queries and on the calling thread, it calls `each(index, result)`, or `failed(index, exception_ptr)`
/// for a query that the library refuses; either may return false to end the batch. An exception from any callback ends
/// it too. Unless `threads` is 1, the space's callables run on several threads at once.
template <class Weight, class Each, class Failed>
void solve_each(const Instance<Weight>& instance, const std::vector<Query>& queries, const Options& options,
                std::size_t threads, Each each, Failed failed) {
    detail::Call<Weight> call(instance, options);
    std::vector<std::uint32_t> sources, targets;
    for (const Query& query : queries) {
        const std::optional<Id> target = query.target ? query.target : call.target;
        if (target && *target == POSP_ALL_VERTICES) {
            throw std::invalid_argument("query " + std::to_string(sources.size()) + ": its target is out of range");
        }
        sources.push_back(query.source);
        targets.push_back(target.value_or(POSP_ALL_VERTICES));
    }
    auto take = [&](std::size_t index, std::int32_t status, posp_result* handle) {
        detail::Owner<posp_result> owner(handle);
        return call.context.exceptions.guard([&] {
            if (status == POSP_ERROR_CALLBACK) return false;
            if (status == POSP_OK) return detail::goes_on(each, index, call.wrap(std::move(owner)));
            return detail::goes_on(failed, index, detail::exception_for(status, index));
        });
    };
    const posp_deliver_fn deliver = [](void* user, std::size_t index, std::int32_t status,
                                       posp_result* handle) noexcept {
        return (*static_cast<decltype(take)*>(user))(index, status, handle);
    };
    call.context.exceptions.check(posp_solve_each(call.instance.get(), sources.data(), targets.data(), sources.size(),
                                                  call.start, call.options.get(), threads, deliver, &take));
}

/// The same, but throws for the first query that fails.
template <class Weight, class Each>
void solve_each(const Instance<Weight>& instance, const std::vector<Query>& queries, const Options& options,
                std::size_t threads, Each each) {
    solve_each(instance, queries, options, threads, std::move(each),
               [](std::size_t, std::exception_ptr error) { std::rethrow_exception(error); });
}

/// Like solve_each, but returns all results. It uses all cores by default, unless the instance has a space.
template <class Weight>
std::vector<Result<Weight>> solve_batch(const Instance<Weight>& instance, const std::vector<Query>& queries,
                                        const Options& options = {},
                                        std::size_t threads = std::is_void_v<Weight> ? 0 : 1) {
    std::vector<Result<Weight>> results;
    solve_each(instance, queries, options, threads,
               [&](std::size_t, Result<Weight> result) { results.push_back(std::move(result)); });
    return results;
}

/// Like solve_batch, with a query from each source to all the targets: `rows[i].front(target)` is one cell.
template <class Weight>
std::vector<Result<Weight>> solve_matrix(const Instance<Weight>& instance, const Ids& sources, const Ends& targets,
                                         const Options& options = {},
                                         std::size_t threads = std::is_void_v<Weight> ? 0 : 1) {
    // To the options, no targets would mean every vertex.
    if (targets.empty()) throw std::invalid_argument("a matrix needs at least one target");
    std::vector<Query> queries;
    for (const std::uint32_t source : Span(sources.data(), sources.size())) queries.push_back({source});
    return solve_batch(instance, queries, Options(options).targets(targets), threads);
}

/// Tells what a solve would do and why, without solving.
template <class Weight>
Advice explain(const Instance<Weight>& instance, Id source, const Options& options = {}) {
    const detail::Call<Weight> call(instance, options);
    return Advice(detail::make<posp_advice>(posp_explain, call.instance.get(), source, call.options.get()).get());
}

template <class Weight>
Advice explain(const Graph& graph, const Space<Weight>& space, Id source, const Options& options = {}) {
    return explain(Instance<Weight>(graph, space), source, options);
}

/// Tests the order's axioms, each property, and the space's linear order, key, bound and acceptance on the paths from
/// the source, within Options::max_audit_states.
template <class Weight>
Audit audit(const Instance<Weight>& instance, Id source, const Options& options = {}) {
    detail::Call<Weight> call(detail::Call<Weight>::with_equality(instance), options);
    return Audit(call.template run<posp_audit>(posp_audit_new, source).get());
}

template <class Weight>
Audit audit(const Graph& graph, const Space<Weight>& space, Id source, const Options& options = {}) {
    return audit(Instance<Weight>(graph, space), source, options);
}

}  // namespace posp

#endif
