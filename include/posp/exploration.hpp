// The answer to a query on a generator, in the generator's own ids.
#ifndef POSP_EXPLORATION_HPP
#define POSP_EXPLORATION_HPP

#include <unordered_map>

#include "generator.hpp"
#include "instance.hpp"
#include "result.hpp"

namespace posp {
namespace detail {

/// The generator's id for each vertex, or for each arc, of the part that was explored.
class IdTable {
public:
    IdTable() = default;
    template <class Lend>
    IdTable(Lend lend, std::shared_ptr<const posp_exploration> owner) : owner_(std::move(owner)) {
        check(lend(owner_.get(), &ids_, &count_));
    }

    Span<std::uint64_t> all() const { return {ids_, owner_ ? count_ : 0}; }
    std::vector<std::uint64_t> of(const std::vector<std::uint32_t>& numbers) const {
        std::vector<std::uint64_t> ids;
        ids.reserve(numbers.size());
        for (const std::uint32_t number : numbers) ids.push_back(ids_[number]);
        return ids;
    }

private:
    std::shared_ptr<const posp_exploration> owner_;
    const std::uint64_t* ids_ = nullptr;
    std::size_t count_ = 0;
};

}  // namespace detail

/// Like Paths, with the generator's arc ids.
class ExploredPaths {
public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = std::vector<std::uint64_t>;
        using difference_type = std::ptrdiff_t;
        using pointer = const value_type*;
        using reference = const value_type&;

        iterator() = default;
        iterator(Paths::iterator at, detail::IdTable ids)
            : at_(std::move(at)), ids_(std::move(ids)), arcs_(ids_.of(*at_)) {}

        reference operator*() const { return arcs_; }
        pointer operator->() const { return &arcs_; }
        iterator& operator++() {
            arcs_ = ids_.of(*++at_);
            return *this;
        }
        iterator operator++(int) {
            iterator before = *this;
            ++*this;
            return before;
        }
        friend bool operator==(const iterator& a, const iterator& b) { return a.at_ == b.at_; }
        friend bool operator!=(const iterator& a, const iterator& b) { return !(a == b); }

    private:
        Paths::iterator at_;
        detail::IdTable ids_;
        value_type arcs_;
    };

    ExploredPaths(Paths paths, detail::IdTable ids) : paths_(std::move(paths)), ids_(std::move(ids)) {}

    iterator begin() const { return {paths_.begin(), ids_}; }
    iterator end() const { return {}; }

private:
    Paths paths_;
    detail::IdTable ids_;
};

/// Like Entry, with the generator's ids. It keeps the exploration alive.
class ExploredEntry : private Entry<> {
public:
    ExploredEntry(Entry<> entry, detail::IdTable vertex_ids, detail::IdTable arc_ids)
        : Entry(std::move(entry)), vertex_ids_(std::move(vertex_ids)), arc_ids_(std::move(arc_ids)) {}

    using Entry::is_proved;
    using Entry::path_count;
    using Entry::path_count_digits;
    using Entry::value;
    using Entry::values;

    std::vector<std::uint64_t> arcs() const { return arc_ids_.of(Entry::arcs()); }
    std::vector<std::uint64_t> vertices() const { return vertex_ids_.of(Entry::vertices()); }
    ExploredPaths paths() const { return {Entry::paths(), arc_ids_}; }

private:
    detail::IdTable vertex_ids_, arc_ids_;
};

/// The answer of `explore`. It never changes, and does not need the generator.
class Exploration {
public:
    Exploration(const std::shared_ptr<const posp_exploration>& handle, std::size_t criterion_count)
        : instance_(detail::make<posp_instance>(posp_exploration_instance, handle.get()), {}),
          result_(std::make_shared<const detail::Answer<void>>(
              detail::make<posp_result>(posp_exploration_result, handle.get()), nullptr, criterion_count)),
          vertex_ids_(posp_exploration_vertex_ids, handle),
          arc_ids_(posp_exploration_arc_ids, handle) {
        for (const std::uint32_t number : result_.front_vertices()) numbers_.emplace(vertex_ids()[number], number);
    }

    Outcome outcome() const { return result_.outcome(); }
    Guarantee guarantee() const { return result_.guarantee(); }
    /// Why the answer is not complete; empty if it is.
    std::string reason() const { return result_.reason(); }
    /// The arcs of the cycle that makes the answer infinite.
    std::vector<std::uint64_t> cycle() const { return arc_ids_.of(result_.cycle()); }
    Stats stats() const { return result_.stats(); }

    /// The target, or else every vertex that has a path, in the order in which the search met them.
    std::vector<std::uint64_t> front_vertices() const { return vertex_ids_.of(result_.front_vertices()); }
    /// The entries at a vertex, the best first; none if it was not reached. With a target, only that has a front.
    std::vector<ExploredEntry> front(GeneratorId vertex) const {
        const bool has_target = result_.target().has_value();
        const auto found = numbers_.find(vertex);
        std::vector<ExploredEntry> entries;
        if (found != numbers_.end()) {
            for (const auto& entry : result_.front(found->second)) entries.emplace_back(entry, vertex_ids_, arc_ids_);
        } else if (has_target) {
            throw std::invalid_argument("vertex " + std::to_string(std::uint64_t{vertex}) +
                                        " has no front: the query wanted only its target");
        }
        return entries;
    }

    /// The part that was explored. It has numbers of its own for its vertices and arcs; the source is vertex 0.
    const Instance<>& instance() const { return instance_; }
    /// The answer in those numbers.
    const Result<>& result() const { return result_; }
    /// The generator's id for each of those numbers. The views are valid as long as the exploration.
    Span<std::uint64_t> vertex_ids() const { return vertex_ids_.all(); }
    Span<std::uint64_t> arc_ids() const { return arc_ids_.all(); }

private:
    Instance<> instance_;
    Result<> result_;
    detail::IdTable vertex_ids_, arc_ids_;
    std::unordered_map<std::uint64_t, std::uint32_t> numbers_;
};

}  // namespace posp

#endif
