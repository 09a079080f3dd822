//! The ids that a text of the library names, as data.

use std::ffi::c_char;

use crate::base::message::{Mention, Role};

/// The mention is a vertex, be it a source, a target or any other.
pub const POSP_ROLE_VERTEX: i32 = 0;
/// The mention is an arc.
pub const POSP_ROLE_ARC: i32 = 1;
/// The mention is a built-in criterion.
pub const POSP_ROLE_CRITERION: i32 = 2;
/// The mention is a query of a batch.
pub const POSP_ROLE_QUERY: i32 = 3;
/// The mention is an element of a table's order.
pub const POSP_ROLE_ELEMENT: i32 = 4;
/// The mention is a point of a travel-time profile or a charging curve.
pub const POSP_ROLE_POINT: i32 = 5;
/// The mention is a lane of a space's key.
pub const POSP_ROLE_LANE: i32 = 6;
/// The mention is a position in a front, or among an audit's findings.
pub const POSP_ROLE_INDEX: i32 = 7;
/// The mention is how many items a list has that needs another length: a count, and no position.
pub const POSP_ROLE_LENGTH: i32 = 8;
/// The mention is how many items that list needs.
pub const POSP_ROLE_NEEDED_LENGTH: i32 = 9;
/// The mention is an option. Its bytes are the option's name, with spaces for underscores.
pub const POSP_ROLE_OPTION: i32 = 10;
/// The mention is an argument of the call. Its bytes are the argument's name.
pub const POSP_ROLE_ARGUMENT: i32 = 11;

/// An id, a length or a name in a text of the library. A text's mentions come in its order and do not overlap, so a
/// host can put its own numbers or names in their places.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct posp_mention {
    /// A POSP_ROLE_ constant.
    pub role: i32,
    /// The id or the length; 0 for an option or an argument. It is out of range where the text says so.
    pub id: u64,
    /// The first byte of the text that spells it: the digits alone, or the name.
    pub start: usize,
    /// How many bytes do.
    pub length: usize,
}

impl From<&Mention> for posp_mention {
    fn from(mention: &Mention) -> Self {
        let role = match mention.role {
            Role::Vertex => POSP_ROLE_VERTEX,
            Role::Arc => POSP_ROLE_ARC,
            Role::Criterion => POSP_ROLE_CRITERION,
            Role::Query => POSP_ROLE_QUERY,
            Role::Element => POSP_ROLE_ELEMENT,
            Role::Point => POSP_ROLE_POINT,
            Role::Lane => POSP_ROLE_LANE,
            Role::Index => POSP_ROLE_INDEX,
            Role::Length => POSP_ROLE_LENGTH,
            Role::NeededLength => POSP_ROLE_NEEDED_LENGTH,
            Role::Option => POSP_ROLE_OPTION,
            Role::Argument => POSP_ROLE_ARGUMENT,
        };
        Self { role, id: mention.id, start: mention.span.start, length: mention.span.len() }
    }
}

/// The static name of a POSP_ROLE_ constant, such as "arc"; empty for any other number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_role_name(role: i32) -> *const c_char {
    let name = match role {
        POSP_ROLE_VERTEX => c"vertex",
        POSP_ROLE_ARC => c"arc",
        POSP_ROLE_CRITERION => c"criterion",
        POSP_ROLE_QUERY => c"query",
        POSP_ROLE_ELEMENT => c"element",
        POSP_ROLE_POINT => c"point",
        POSP_ROLE_LANE => c"lane",
        POSP_ROLE_INDEX => c"index",
        POSP_ROLE_LENGTH => c"length",
        POSP_ROLE_NEEDED_LENGTH => c"needed_length",
        POSP_ROLE_OPTION => c"option",
        POSP_ROLE_ARGUMENT => c"argument",
        _ => c"",
    };
    name.as_ptr()
}
