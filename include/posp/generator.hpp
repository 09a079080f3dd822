// A graph that the caller makes as the search goes.
#ifndef POSP_GENERATOR_HPP
#define POSP_GENERATOR_HPP

#include <functional>
#include <optional>

#include "errors.hpp"
#include "lists.hpp"

namespace posp {

/// A generator's vertex or arc as a parameter. It is made from any integer that fits, and converts to std::uint64_t.
using GeneratorId = detail::Checked<std::uint64_t>;

/// The arcs out of one vertex, as a Generator adds them. It is valid during that call only.
class Arcs {
public:
    explicit Arcs(posp_arcs* arcs) : raw_(arcs) {}
    Arcs(const Arcs&) = delete;
    Arcs& operator=(const Arcs&) = delete;

    /// Adds an arc with a value for each criterion. Its id may be any number, and is only handed back.
    void add(GeneratorId head, GeneratorId id, const Numbers& values) {
        detail::check(posp_arcs_add(raw_, head, id, values.raw()));
    }

private:
    posp_arcs* raw_;
};

/// A graph that is never held whole, for `explore`. Its criteria are sums of values that are not negative.
/// Copies share the callables, which run on the thread that explores.
class Generator {
public:
    /// `add_arcs(vertex, arcs)` adds the arcs out of a vertex to a posp::Arcs. A search asks once at most for each.
    template <class AddArcs>
    Generator(detail::Checked<std::size_t> criterion_count, AddArcs add_arcs)
        : criterion_count_(criterion_count), arcs_(shared(std::move(add_arcs))) {}

    /// `least(vertex, target)` returns, for each criterion, at most what any way to the target adds: a range of
    /// numbers, or a std::optional of one that is empty if there is no way. It keeps the search narrow.
    template <class Least>
    Generator& bound(Least least) & {
        bound_ = shared(std::move(least));
        return *this;
    }
    /// Makes it an error for a vertex's id to be this or more.
    Generator& vertex_count(GeneratorId count) & {
        // To the C interface, 0 would mean no limit.
        if (count == std::uint64_t{0}) throw std::invalid_argument("a generator needs at least one vertex");
        vertex_count_ = count;
        return *this;
    }

    // The same settings on a temporary, so that a chain of them can initialise a variable.
    template <class Least>
    Generator bound(Least least) && {
        return std::move(bound(std::move(least)));
    }
    Generator vertex_count(GeneratorId count) && { return std::move(vertex_count(count)); }

private:
    friend class detail::GeneratorCall;

    /// Unlike std::function, this takes a callable that cannot be copied.
    template <class Callable>
    struct Shared {
        std::shared_ptr<Callable> callable;
        template <class... Arguments>
        auto operator()(Arguments&&... arguments) const {
            return (*callable)(std::forward<Arguments>(arguments)...);
        }
    };
    template <class Callable>
    static Shared<Callable> shared(Callable callable) {
        return {std::make_shared<Callable>(std::move(callable))};
    }

    std::size_t criterion_count_;
    std::uint64_t vertex_count_ = 0;
    std::function<void(std::uint64_t, Arcs&)> arcs_;
    std::function<std::optional<Numbers>(std::uint64_t, std::uint64_t)> bound_;
};

}  // namespace posp

#endif
