// The ids that a text of the library names, as data.
#ifndef POSP_MENTIONS_HPP
#define POSP_MENTIONS_HPP

#include <cstddef>
#include <cstdint>

#include "../posp.h"

namespace posp {

/// What a Mention stands for; see the POSP_ROLE_ constants.
enum class Role : std::int32_t {
    Vertex = POSP_ROLE_VERTEX,
    Arc = POSP_ROLE_ARC,
    Criterion = POSP_ROLE_CRITERION,
    Query = POSP_ROLE_QUERY,
    Element = POSP_ROLE_ELEMENT,
    Point = POSP_ROLE_POINT,
    Lane = POSP_ROLE_LANE,
    Index = POSP_ROLE_INDEX,
    Length = POSP_ROLE_LENGTH,
    NeededLength = POSP_ROLE_NEEDED_LENGTH,
    Option = POSP_ROLE_OPTION,
    Argument = POSP_ROLE_ARGUMENT,
};

/// An id, a length or a name in a text. A text's mentions come in its order and do not overlap.
struct Mention {
    explicit Mention(const posp_mention& mention)
        : role(static_cast<Role>(mention.role)), id(mention.id), start(mention.start), length(mention.length) {}

    Role role;
    /// The id or the length; 0 for an option or an argument.
    std::uint64_t id;
    /// So many bytes from `start` on spell it: the digits alone, or the name.
    std::size_t start, length;
};

}  // namespace posp

#endif
