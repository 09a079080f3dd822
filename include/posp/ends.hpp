// The sources and targets of a query that has several, or values at them.
#ifndef POSP_ENDS_HPP
#define POSP_ENDS_HPP

#include "lists.hpp"

namespace posp {

/// The vertex of the one front of a query with Options::any_target.
inline constexpr std::uint32_t any_target = POSP_ANY_TARGET;

/// A source with its start values, or a target with its end values. A vertex converts into one without values.
class End {
public:
    template <class Vertex, std::enable_if_t<std::is_convertible_v<Vertex, Id>, int> = 0>
    End(Vertex id) : vertex_(Id(id)) {}

    /// At a source, the criterion starts with this in place of its own start. At a target, it applies as one last arc.
    End& value(std::size_t criterion, Number number) & {
        values_.push_back({criterion, number.raw()});
        return *this;
    }
    End value(std::size_t criterion, Number number) && { return std::move(value(criterion, number)); }

    std::uint32_t vertex() const { return vertex_; }
    const std::vector<posp_criterion_value>& raw_values() const { return values_; }

private:
    std::uint32_t vertex_;
    std::vector<posp_criterion_value> values_;
};

/// Sources or targets, made from a braced list or any range of vertices or of Ends.
class Ends {
public:
    Ends() = default;
    template <class Range, std::enable_if_t<std::is_convertible_v<detail::ItemOf<Range>, End>, int> = 0>
    Ends(const Range& range) {
        for (const auto& item : range) ends_.push_back(item);
    }
    Ends(std::initializer_list<End> list) : ends_(list) {}

    bool empty() const { return ends_.empty(); }
    std::vector<End>::const_iterator begin() const { return ends_.begin(); }
    std::vector<End>::const_iterator end() const { return ends_.end(); }

private:
    std::vector<End> ends_;
};

}  // namespace posp

#endif
