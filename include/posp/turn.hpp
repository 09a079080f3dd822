// Costs and bans between two arcs.
#ifndef POSP_TURN_HPP
#define POSP_TURN_HPP

#include <vector>

#include "numbers.hpp"

namespace posp {

/// What happens between two arcs in a row, for Instance::with_turns. It is free until it is given a value.
class Turn {
public:
    Turn(Id from, Id to) : from_(from), to_(to) {}

    /// Applies a value between the two arcs, as an arc with that value would.
    Turn& value(std::size_t criterion, Number number) & {
        values_.push_back({criterion, number.raw()});
        return *this;
    }
    /// Lets no path take the second arc right after the first.
    Turn& forbidden(bool is_forbidden = true) & {
        is_forbidden_ = is_forbidden;
        return *this;
    }

    // The same settings on a temporary, so that a chain of them can initialise a variable.
    Turn value(std::size_t criterion, Number number) && { return std::move(value(criterion, number)); }
    Turn forbidden(bool is_forbidden = true) && { return std::move(forbidden(is_forbidden)); }

    /// Valid until this object changes.
    posp_turn raw() const { return {from_, to_, is_forbidden_ ? 1 : 0, values_.data(), values_.size()}; }

private:
    std::uint32_t from_, to_;
    bool is_forbidden_ = false;
    std::vector<posp_criterion_value> values_;
};

}  // namespace posp

#endif
