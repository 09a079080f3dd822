// The answer to a query: its fronts and their entries.
#ifndef POSP_RESULT_HPP
#define POSP_RESULT_HPP

#include <map>

#include "advice.hpp"
#include "fronts.hpp"
#include "options.hpp"
#include "paths.hpp"

namespace posp {

/// What a path weighs in one built-in criterion.
struct Value {
    ValueKind kind;
    /// The number, or an interval's centre; infinity for the bottleneck of the path without arcs.
    Number number;
    Number half_width;
    /// The members of a set, in rising order.
    std::vector<std::uint64_t> ids;

    friend std::ostream& operator<<(std::ostream& out, const Value& value) {
        if (value.kind == ValueKind::Interval) return out << value.number << " +- " << value.half_width;
        if (value.kind != ValueKind::Set) return out << value.number;
        out << '{';
        for (std::size_t index = 0; index < value.ids.size(); ++index) out << (index ? ", " : "") << value.ids[index];
        return out << '}';
    }
};

namespace detail {

/// What a result shares with its fronts and entries.
template <class Weight>
class Answer {
public:
    Answer(Owner<posp_result> handle, std::shared_ptr<const void> start, std::size_t criteria)
        : criterion_count(criteria), start_(std::move(start)), handle_(std::move(handle)) {}

    Fronts<Weight> fronts(std::uint32_t vertex) const {
        return {make<posp_fronts>(posp_result_fronts, handle_.get(), vertex), start_};
    }

    /// The same, kept so that references to its weights stay valid.
    const Fronts<Weight>& kept_front(std::uint32_t vertex) const {
        const std::lock_guard<std::mutex> lock(mutex_);
        const auto found = kept_.find(vertex);
        return (found != kept_.end() ? found : kept_.emplace(vertex, fronts(vertex)).first)->second;
    }

    const std::vector<std::uint32_t>& front_vertices() const {
        const std::lock_guard<std::mutex> lock(mutex_);
        if (!vertices_) vertices_ = get_list<std::uint32_t>(posp_result_front_vertices, handle_.get());
        return *vertices_;
    }

    friend const posp_result* raw_of(const std::shared_ptr<const Answer>& answer) {
        return answer ? answer->handle_.get() : nullptr;
    }

    const std::size_t criterion_count;

private:
    std::shared_ptr<const void> start_;
    Owner<posp_result> handle_;
    mutable std::mutex mutex_;
    mutable std::map<std::uint32_t, Fronts<Weight>> kept_;
    mutable std::optional<std::vector<std::uint32_t>> vertices_;
};

template <class Weight>
using SharedAnswer = std::shared_ptr<const Answer<Weight>>;

/// Throws for an object that was moved from.
template <class Weight>
const Answer<Weight>& checked(const SharedAnswer<Weight>& answer) {
    check(posp_result_outcome(raw_of(answer)));
    return *answer;
}

}  // namespace detail

/// One weight of a front, with its paths. It keeps the result alive.
template <class Weight = void>
class Entry {
public:
    Entry(detail::SharedAnswer<Weight> answer, std::uint32_t vertex, std::size_t index)
        : answer_(std::move(answer)), vertex_(vertex), index_(index) {}

    /// The weight in the space, as a reference that is valid as long as the result or any of its fronts or entries.
    decltype(auto) weight() const { return detail::checked(answer_).kept_front(vertex_).weight(index_); }

    /// The value in a built-in criterion.
    Value value(std::size_t criterion) const {
        const auto found = detail::get<posp_value>(posp_result_value, raw_of(answer_), vertex_, index_, criterion);
        Value converted{static_cast<ValueKind>(found.kind), Number(found.number), Number(found.half_width), {}};
        if (converted.kind == ValueKind::Set) {
            converted.ids =
                detail::get_list<std::uint64_t>(posp_result_ids, raw_of(answer_), vertex_, index_, criterion);
        }
        return converted;
    }
    std::vector<Value> values() const {
        std::vector<Value> all;
        while (all.size() < detail::checked(answer_).criterion_count) all.push_back(value(all.size()));
        return all;
    }

    /// The arcs of the first path, from its source on.
    std::vector<std::uint32_t> arcs() const {
        return detail::get_list<std::uint32_t>(posp_result_arcs, raw_of(answer_), vertex_, index_);
    }
    /// The vertices of the first path.
    std::vector<std::uint32_t> vertices() const {
        return detail::get_list<std::uint32_t>(posp_result_vertices, raw_of(answer_), vertex_, index_);
    }
    /// Where the first path starts, which with Options::sources may not be the solve's source.
    std::uint32_t source() const { return vertices().front(); }
    /// Where the first path ends, which with Options::any_target tells the target that it has reached.
    std::uint32_t target() const { return vertices().back(); }
    /// Whether the weight is known to be efficient, as it can be even after a limit.
    bool is_proved() const {
        return detail::get<std::int32_t>(posp_result_is_proved, raw_of(answer_), vertex_, index_) != 0;
    }

    /// All tied paths; there is one unless more than a minimal set was asked for.
    Paths paths() const { return Paths(detail::make<posp_paths>(posp_result_paths, raw_of(answer_), vertex_, index_)); }
    /// The number of tied paths. Throws std::overflow_error if it needs more than 64 bits.
    std::uint64_t path_count() const {
        return detail::get<std::uint64_t>(posp_result_path_count, raw_of(answer_), vertex_, index_);
    }
    /// The same in decimal digits, however many.
    std::string path_count_digits() const {
        return detail::get_list<char>(posp_result_path_count_digits, raw_of(answer_), vertex_, index_).data();
    }

private:
    detail::SharedAnswer<Weight> answer_;
    std::uint32_t vertex_;
    std::size_t index_;
};

/// The entries at one vertex, the best first by the criteria in their order. It keeps the result alive.
template <class Weight = void>
class Front {
    struct Entries {
        detail::SharedAnswer<Weight> answer;
        std::uint32_t vertex;
        Entry<Weight> operator[](std::size_t index) const { return {answer, vertex, index}; }
    };

public:
    using iterator = detail::IndexIterator<Entry<Weight>, Entries>;

    Front(detail::SharedAnswer<Weight> answer, std::uint32_t vertex)
        : answer_(std::move(answer)),
          vertex_(vertex),
          size_(detail::get<std::size_t>(posp_result_count, raw_of(answer_), vertex)) {}

    /// It is posp::any_target for the front over all the targets.
    std::uint32_t vertex() const { return vertex_; }
    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    /// Throws std::out_of_range if there is no such entry.
    Entry<Weight> operator[](std::size_t index) const {
        detail::check_index(index, size_);
        return {answer_, vertex_, index};
    }
    iterator begin() const { return {{answer_, vertex_}, 0}; }
    iterator end() const { return {{answer_, vertex_}, size_}; }

    /// Like those of Entry, for all entries together.
    std::uint64_t path_count() const {
        return detail::get<std::uint64_t>(posp_result_front_path_count, raw_of(answer_), vertex_);
    }
    std::string path_count_digits() const {
        return detail::get_list<char>(posp_result_front_path_count_digits, raw_of(answer_), vertex_).data();
    }

private:
    detail::SharedAnswer<Weight> answer_;
    std::uint32_t vertex_;
    std::size_t size_;
};

/// The answer to a query, and a range of the fronts of front_vertices. It never changes.
template <class Weight = void>
class Result {
    struct EachFront {
        detail::SharedAnswer<Weight> answer;
        Front<Weight> operator[](std::size_t index) const {
            return {answer, detail::checked(answer).front_vertices().at(index)};
        }
    };

public:
    using iterator = detail::IndexIterator<Front<Weight>, EachFront>;

    explicit Result(detail::SharedAnswer<Weight> answer) : answer_(std::move(answer)) {}
    Result(Result&&) noexcept = default;
    Result& operator=(Result&&) noexcept = default;

    Outcome outcome() const { return static_cast<Outcome>(detail::check(posp_result_outcome(raw()))); }
    Guarantee guarantee() const { return static_cast<Guarantee>(detail::check(posp_result_guarantee(raw()))); }
    /// Why the answer is not complete; empty if it is.
    std::string reason() const { return detail::get<const char*>(posp_result_reason, raw()); }
    /// The arcs of the cycle that makes the answer infinite.
    std::vector<std::uint32_t> cycle() const { return detail::get_list<std::uint32_t>(posp_result_cycle, raw()); }
    /// Which algorithm ran, and what it assumed.
    Advice advice() const { return Advice(detail::make<posp_advice>(posp_result_advice, raw()).get()); }
    Stats stats() const { return detail::get<Stats>(posp_result_stats, raw()); }
    /// The solve's source. With further ones, Entry::source tells each path's own.
    std::uint32_t source() const { return detail::get<std::uint32_t>(posp_result_source, raw()); }
    /// The query's target, which may be posp::any_target; empty if it had none or several.
    std::optional<std::uint32_t> target() const {
        const auto vertex = detail::get<std::uint32_t>(posp_result_target, raw());
        return vertex == POSP_ALL_VERTICES ? std::nullopt : std::optional<std::uint32_t>(vertex);
    }

    /// The targets in their order, or else every vertex that has a path, in rising order.
    std::vector<std::uint32_t> front_vertices() const { return detail::checked(answer_).front_vertices(); }
    iterator begin() const { return {{answer_}, 0}; }
    iterator end() const { return {{answer_}, detail::checked(answer_).front_vertices().size()}; }
    /// The entries at a vertex. With targets, only those have fronts.
    Front<Weight> front(Id vertex) const { return {answer_, vertex}; }
    /// All fronts, or that of one vertex, as flat arrays.
    Fronts<Weight> fronts(std::optional<Id> vertex = std::nullopt) const {
        if (vertex) front(*vertex);  // Refuses the id that stands for all vertices in C.
        return detail::checked(answer_).fronts(vertex.value_or(POSP_ALL_VERTICES));
    }

    const posp_result* raw() const { return raw_of(answer_); }

private:
    detail::SharedAnswer<Weight> answer_;
};

}  // namespace posp

#endif
