// Fronts in bulk, as flat arrays.
#ifndef POSP_FRONTS_HPP
#define POSP_FRONTS_HPP

#include "errors.hpp"
#include "lists.hpp"
#include "weight.hpp"

namespace posp {

/// The values of one criterion, a row for each entry or front. Members that the criterion does not use are empty.
struct Column {
    Column(const posp_column& column, std::size_t rows) : numbers(column.numbers), half_widths(column.half_widths) {
        if (column.unbounded) unbounded.assign(column.unbounded, column.unbounded + rows);
        if (column.offsets) sets = Lists<std::uint64_t>::from_offsets(column.offsets, rows, column.ids);
    }

    /// Each row's number, or its interval's centre.
    Numbers numbers;
    Numbers half_widths;
    /// Empty, or true where a bottleneck is unbounded; that row's number is the greatest of its type.
    std::vector<bool> unbounded;
    Lists<std::uint64_t> sets;
};

/// One or all fronts of a result, with a row for each entry, front after front. Each member returns a copy.
template <class Weight = void>
class Fronts {
public:
    /// `start` is the start weight, which the row of the path without arcs may point to.
    Fronts(detail::Owner<posp_fronts> handle, std::shared_ptr<const void> start)
        : start_(std::move(start)), handle_(std::move(handle)) {}

    /// The number of rows.
    std::size_t size() const { return detail::get<std::size_t>(posp_fronts_row_count, raw()); }
    /// The vertices whose front is not empty, in the order of Result::front_vertices.
    std::vector<std::uint32_t> front_vertices() const {
        const Index all = index();
        return {all.vertices, all.vertices + all.count};
    }
    /// Front `i` has the rows from `offsets()[i]` up to `offsets()[i + 1]`.
    std::vector<std::size_t> offsets() const {
        const Index all = index();
        return {all.offsets, all.offsets + all.count + 1};
    }

    /// Each row's weight in the space.
    auto weights() const {
        std::vector<Weight> all;
        all.reserve(size());
        for (std::size_t row = 0, rows = size(); row < rows; ++row) all.push_back(weight(row));
        return all;
    }
    /// One row's weight in the space; valid as long as this object.
    decltype(auto) weight(std::size_t row) const {
        static_assert(!std::is_void_v<Weight>, "the instance has no space: its paths have only values");
        detail::check_index(row, size());
        using Storage = detail::Storage<Weight>;
        return Storage::load(
            static_cast<const typename Storage::Stored*>(detail::get<const void*>(posp_fronts_weights, raw())) + row);
    }

    /// Each row's value in a built-in criterion.
    Column values(std::size_t criterion) const {
        return {detail::get<posp_column>(posp_fronts_values, raw(), criterion), size()};
    }
    /// Each front's best value in a built-in criterion.
    Column ideal(std::size_t criterion) const {
        return {detail::get<posp_column>(posp_fronts_ideal, raw(), criterion), index().count};
    }
    /// Each front's worst value in a built-in criterion.
    Column nadir(std::size_t criterion) const {
        return {detail::get<posp_column>(posp_fronts_nadir, raw(), criterion), index().count};
    }
    /// Whether each row is known to be efficient.
    std::vector<bool> proved() const {
        const auto* flags = detail::get<const std::uint8_t*>(posp_fronts_proved, raw());
        return std::vector<bool>(flags, flags + size());
    }
    /// The arcs of each row's first path.
    Lists<std::uint32_t> arcs() const { return paths(posp_fronts_arcs); }
    /// The vertices of each row's first path.
    Lists<std::uint32_t> vertices() const { return paths(posp_fronts_vertices); }

    const posp_fronts* raw() const { return handle_.get(); }

private:
    struct Index {
        const std::uint32_t* vertices;
        const std::size_t* offsets;
        std::size_t count;
    };

    Index index() const {
        Index all{};
        detail::check(posp_fronts_index(raw(), &all.vertices, &all.offsets, &all.count));
        return all;
    }

    template <class Lend>
    Lists<std::uint32_t> paths(Lend lend) const {
        const std::size_t* starts = nullptr;
        const auto* items = detail::get<const std::uint32_t*>(lend, raw(), &starts);
        return Lists<std::uint32_t>::from_offsets(starts, size(), items);
    }

    std::shared_ptr<const void> start_;
    detail::Owner<posp_fronts> handle_;
};

}  // namespace posp

#endif
