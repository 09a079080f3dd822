// Searching a generator.
#ifndef POSP_EXPLORE_HPP
#define POSP_EXPLORE_HPP

#include "exploration.hpp"

namespace posp {
namespace detail {

/// The state of one call. Like Call, it has its own copy of all that callbacks use, and a slot for their exceptions.
class GeneratorCall {
public:
    GeneratorCall(Generator generator, Options options)
        : generator_(std::move(generator)), options_(std::move(options)) {}

    Exploration run(std::uint64_t source, std::optional<std::uint64_t> target) {
        if (!generator_.arcs_) throw std::invalid_argument("the generator was moved from");
        if (options_.progress_) check(posp_options_set_progress(options_.handle_.get(), report, this));
        const posp_generator raw{generator_.criterion_count_, generator_.vertex_count_, add_arcs,
                                 generator_.bound_ ? write_bound : nullptr, this};
        posp_exploration* handle = nullptr;
        const std::int32_t status = posp_explore(&raw, source, target ? &*target : nullptr, options_.raw(), &handle);
        Owner<posp_exploration> owner(handle);
        exceptions_.check(status);
        return {std::move(owner), raw.criterion_count};
    }

private:
    static std::int32_t add_arcs(void* user, std::uint64_t vertex, posp_arcs* raw) noexcept {
        auto& call = *static_cast<GeneratorCall*>(user);
        return call.exceptions_.guard([&] {
            Arcs arcs(raw);
            call.generator_.arcs_(vertex, arcs);
            return true;
        });
    }

    static std::int32_t write_bound(void* user, std::uint64_t vertex, std::uint64_t target, double* bounds) noexcept {
        auto& call = *static_cast<GeneratorCall*>(user);
        return call.exceptions_.guard([&] {
            const std::optional<Numbers> least = call.generator_.bound_(vertex, target);
            if (!least) return false;
            const std::size_t needed = call.generator_.criterion_count_;
            if (least->size() != needed) {
                throw std::invalid_argument("vertex " + std::to_string(vertex) + ": its bound has " +
                                            std::to_string(least->size()) + " values, but needs " +
                                            std::to_string(needed) + ": one for each criterion");
            }
            for (std::size_t criterion = 0; criterion < needed; ++criterion) {
                bounds[criterion] = (*least)[criterion].real();
            }
            return true;
        });
    }

    static std::int32_t report(void* user, const posp_stats* stats) noexcept {
        auto& call = *static_cast<GeneratorCall*>(user);
        return call.exceptions_.guard([&] { return call.options_.progress_(*stats); });
    }

    Generator generator_;
    Options options_;
    ExceptionSlot exceptions_;
};

}  // namespace detail

/// Finds the efficient paths in a graph that is generated as far as they need, and may be endless. Without a target
/// that is every vertex within Options::max. The options may have no ends of their own, and no ng-routes.
inline Exploration explore(const Generator& generator, GeneratorId source,
                           std::optional<GeneratorId> target = std::nullopt, const Options& options = {}) {
    std::optional<std::uint64_t> id;
    if (target) id = std::uint64_t{*target};
    return detail::GeneratorCall(generator, options).run(source, id);
}

}  // namespace posp

#endif
