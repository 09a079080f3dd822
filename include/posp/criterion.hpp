// The built-in criteria.
#ifndef POSP_CRITERION_HPP
#define POSP_CRITERION_HPP

#include <optional>

#include "errors.hpp"
#include "lists.hpp"

namespace posp {

/// The data of a built-in criterion; posp.h tells what each kind means. Instance::add checks and copies them.
class Criterion {
public:
    /// The corners of a piecewise linear function.
    using Points = std::vector<std::pair<double, double>>;

    static Criterion sum(const Numbers& values) { return made_by(posp_criterion_new_sum, values.raw()); }
    static Criterion bottleneck(const Numbers& values) { return made_by(posp_criterion_new_bottleneck, values.raw()); }
    static Criterion set(const Lists<std::uint64_t>& ids) {
        return made_by(posp_criterion_new_set, ids.offsets().data(), ids.size(), ids.items().data(),
                       ids.items().size());
    }
    static Criterion interval(const Numbers& centres, const Numbers& half_widths, double alpha, double beta) {
        return made_by(posp_criterion_new_interval, centres.raw(), half_widths.raw(), alpha, beta);
    }
    static Criterion arrival(const Numbers& travel_times) {
        return made_by(posp_criterion_new_arrival, travel_times.raw());
    }
    static Criterion battery(const Numbers& consumptions, Number capacity) {
        return made_by(posp_criterion_new_battery, consumptions.raw(), capacity.raw());
    }
    static Criterion replenish(const Numbers& values, Number limit, const Ids& resets) {
        return made_by(posp_criterion_new_replenish, values.raw(), limit.raw(), resets.data(), resets.size());
    }
    static Criterion best(const Numbers& vertex_values) {
        return made_by(posp_criterion_new_best, vertex_values.raw());
    }
    /// `below` has pairs of a lower and a higher element. Arc `a` maps element `e` to `maps[a][e]`, or is infeasible.
    static Criterion table(detail::Checked<std::uint32_t> elements,
                           const std::vector<std::pair<std::uint32_t, std::uint32_t>>& below,
                           const std::vector<std::vector<std::optional<std::uint32_t>>>& maps) {
        std::vector<std::uint32_t> flat_maps;
        for (std::size_t arc = 0; arc < maps.size(); ++arc) {
            if (maps[arc].size() != elements) {
                throw std::invalid_argument("arc " + std::to_string(arc) + ": its map has " +
                                            std::to_string(maps[arc].size()) + " entries, but there are " +
                                            std::to_string(elements) + " elements");
            }
            for (const auto& next : maps[arc]) flat_maps.push_back(next.value_or(POSP_NO_ELEMENT));
        }
        return made_by(posp_criterion_new_table, elements, flat(below).data(), below.size(), flat_maps.data(),
                       flat_maps.size());
    }

    /// The value at the source of a sum, an arrival, a battery or a table.
    Criterion& start(Number value) & { return set_by(posp_criterion_set_start, value.raw()); }
    /// Makes a sum infeasible above this after any arc.
    Criterion& max(Number limit) & { return set_by(posp_criterion_set_max, limit.raw()); }
    /// Makes a sum infeasible below this at the target.
    Criterion& final_min(Number limit) & { return set_by(posp_criterion_set_final_min, limit.raw()); }
    /// Gives a sum a value for each vertex, which is added at each visit, those to the path's ends included.
    Criterion& vertex_values(const Numbers& values) & { return set_by(posp_criterion_set_vertex_values, values.raw()); }
    /// Adds in binary floats, even where exact decimals would do. Integers stay exact.
    Criterion& binary_floats(bool binary = true) & { return set_by(posp_criterion_set_binary_floats, binary ? 1 : 0); }
    /// Makes an arrival wait for `open` at the vertex, and infeasible after `close`.
    Criterion& window(Id vertex, Number open, Number close) & {
        const std::uint32_t id = vertex;
        return set_by(posp_criterion_add_windows, &id, std::size_t{1}, Numbers{open}.raw(), Numbers{close}.raw());
    }
    /// Replaces an arc's travel time in an arrival by pairs of a departure and a travel time.
    Criterion& profile(Id arc, const Points& points) & {
        return set_by(posp_criterion_add_profile, arc, flat(points).data(), points.size());
    }
    /// Replaces an arc's consumption in a battery by charging for `time` along pairs of a time and a charge.
    Criterion& charger(Id arc, const Points& curve, double time) & {
        return set_by(posp_criterion_add_charger, arc, flat(curve).data(), curve.size(), time);
    }

    // The same settings on a temporary, so that a chain of them can initialise a variable.
    Criterion start(Number value) && { return std::move(start(value)); }
    Criterion max(Number limit) && { return std::move(max(limit)); }
    Criterion final_min(Number limit) && { return std::move(final_min(limit)); }
    Criterion vertex_values(const Numbers& values) && { return std::move(vertex_values(values)); }
    Criterion binary_floats(bool binary = true) && { return std::move(binary_floats(binary)); }
    Criterion window(Id vertex, Number open, Number close) && { return std::move(window(vertex, open, close)); }
    Criterion profile(Id arc, const Points& points) && { return std::move(profile(arc, points)); }
    Criterion charger(Id arc, const Points& curve, double time) && { return std::move(charger(arc, curve, time)); }

    const posp_criterion* raw() const { return handle_.get(); }

private:
    explicit Criterion(detail::Owner<posp_criterion> handle) : handle_(std::move(handle)) {}

    template <class Function, class... Arguments>
    static Criterion made_by(Function function, Arguments... arguments) {
        return Criterion(detail::make<posp_criterion>(function, arguments...));
    }

    template <class Function, class... Arguments>
    Criterion& set_by(Function function, Arguments... arguments) {
        detail::check(function(handle_.get(), arguments...));
        return *this;
    }

    template <class Item>
    static std::vector<Item> flat(const std::vector<std::pair<Item, Item>>& pairs) {
        std::vector<Item> items;
        for (const auto& pair : pairs) items.insert(items.end(), {pair.first, pair.second});
        return items;
    }

    detail::Owner<posp_criterion> handle_;
};

}  // namespace posp

#endif
