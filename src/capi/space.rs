//! The caller's own weight space: its callbacks and its promises.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::sync::Mutex;

use super::arguments::{create, lock, required};
use super::enumerations::decode_properties;
use super::status::guard;
use crate::Declaration;
use crate::base::error::{Result, require};
use crate::base::message::Role;

/// Writes into `to` the weight after one more arc and returns 1, or returns 0 if the path may not take the arc.
/// `to` arrives zeroed, and holds a weight only if 1 is returned.
pub type posp_extend_fn =
    Option<unsafe extern "C" fn(user: *mut c_void, from: *const c_void, arc: u32, to: *mut c_void) -> i32>;

/// Like posp_extend_fn, but sees all `length` arcs of the path, the new one last. `from` is the weight without it.
pub type posp_extend_path_fn = Option<
    unsafe extern "C" fn(
        user: *mut c_void,
        from: *const c_void,
        arcs: *const u32,
        length: usize,
        to: *mut c_void,
    ) -> i32,
>;

/// Returns 1 if the relation holds from `a` to `b` (for `leq`: `a` is at least as good as `b`), else 0.
pub type posp_compare_fn = Option<unsafe extern "C" fn(user: *mut c_void, a: *const c_void, b: *const c_void) -> i32>;

/// Writes every lane of the weight's key, none of them NaN, and returns 1.
pub type posp_key_fn = Option<unsafe extern "C" fn(user: *mut c_void, weight: *const c_void, key: *mut f64) -> i32>;

/// Writes into `to` a weight that is `leq` that of every continuation from `vertex` to `target` and returns 1, or
/// returns 0 if there is no feasible one. `to` is treated as in posp_extend_fn.
pub type posp_bound_fn = Option<
    unsafe extern "C" fn(user: *mut c_void, weight: *const c_void, vertex: u32, target: u32, to: *mut c_void) -> i32,
>;

/// Returns 1 if a path of this weight may end at the target, else 0.
pub type posp_accept_fn = Option<unsafe extern "C" fn(user: *mut c_void, weight: *const c_void, target: u32) -> i32>;

/// Frees what the weight owns. The weight's own bytes are the library's.
pub type posp_drop_fn = Option<unsafe extern "C" fn(user: *mut c_void, weight: *const c_void)>;

const MAX_WEIGHT_SIZE: usize = 1 << 24;
const MAX_WEIGHT_ALIGN: usize = 1 << 12;
const MAX_KEY_LENGTH: u32 = 1 << 16;

/// The pointer that callbacks get back.
#[derive(Clone, Copy, Default)]
pub(super) struct User(*mut c_void);

// SAFETY: the library never follows the pointer, and the header says on which threads callbacks get it.
unsafe impl Send for User {}
// SAFETY: as above.
unsafe impl Sync for User {}

impl User {
    pub(super) fn new(pointer: *mut c_void) -> Self {
        Self(pointer)
    }

    pub(super) fn get(self) -> *mut c_void {
        self.0
    }
}

/// All that a space is. An instance takes a copy.
#[derive(Clone, Copy, Default)]
pub(super) struct Callbacks {
    pub(super) size: usize,
    pub(super) align: usize,
    pub(super) user: User,
    pub(super) declaration: Declaration,
    pub(super) extend: posp_extend_fn,
    pub(super) extend_path: posp_extend_path_fn,
    pub(super) leq: posp_compare_fn,
    pub(super) no_later: posp_compare_fn,
    pub(super) prunes: posp_compare_fn,
    pub(super) same: posp_compare_fn,
    pub(super) key: posp_key_fn,
    pub(super) bound: posp_bound_fn,
    pub(super) accepts: posp_accept_fn,
    pub(super) drop: posp_drop_fn,
}

impl Callbacks {
    fn new(size: usize, align: usize, leq: posp_compare_fn, user: *mut c_void) -> Result<Self> {
        require!(size <= MAX_WEIGHT_SIZE, "a weight of {size} bytes exceeds the limit of {MAX_WEIGHT_SIZE}");
        require!(
            align.is_power_of_two() && align <= MAX_WEIGHT_ALIGN,
            "`{}` is {align}, but must be a power of two up to {MAX_WEIGHT_ALIGN}",
            Role::Argument.named("weight_align")
        );
        Ok(Self { size, align, user: User(user), leq: Some(required(leq, "leq")?), ..Self::default() })
    }
}

/// A weight space made of callbacks. An instance keeps the space as it was when the instance was made.
pub struct posp_space(Mutex<Callbacks>);

impl posp_space {
    pub(super) fn callbacks(&self) -> Callbacks {
        *lock(&self.0)
    }
}

fn change(space: Option<&posp_space>, change: impl FnOnce(&mut Callbacks) -> Result<()>) -> i32 {
    guard(|| change(&mut lock(&required(space, "space")?.0)))
}

/// Makes a space whose weights are `weight_size` plain bytes, which the library stores and moves. Two weights are
/// equal when each is `leq` the other, and equal weights are assumed to extend alike. `user` stays the caller's and
/// is passed to every callback. Free the space with posp_space_free.
/// Errors: POSP_ERROR_INVALID for a size above 2^24, or an alignment that is no power of two up to 4096.
#[unsafe(no_mangle)]
pub extern "C" fn posp_space_new(
    weight_size: usize,
    weight_align: usize,
    extend: posp_extend_fn,
    leq: posp_compare_fn,
    user: *mut c_void,
    out: Option<&mut MaybeUninit<Box<posp_space>>>,
) -> i32 {
    create(out, || {
        let extend = Some(required(extend, "extend")?);
        Ok(posp_space(Mutex::new(Callbacks { extend, ..Callbacks::new(weight_size, weight_align, leq, user)? })))
    })
}

/// Like posp_space_new, errors included, for weights that depend on the whole path. Equal weights are then not
/// merged, and a solve needs posp_options_set_max_arcs or POSP_LENGTH_BOUNDED.
#[unsafe(no_mangle)]
pub extern "C" fn posp_space_new_whole_path(
    weight_size: usize,
    weight_align: usize,
    extend: posp_extend_path_fn,
    leq: posp_compare_fn,
    user: *mut c_void,
    out: Option<&mut MaybeUninit<Box<posp_space>>>,
) -> i32 {
    create(out, || {
        Ok(posp_space(Mutex::new(Callbacks {
            extend_path: Some(required(extend, "extend")?),
            declaration: Declaration::new().whole_path(),
            ..Callbacks::new(weight_size, weight_align, leq, user)?
        })))
    })
}

/// Gives a linear extension: a total preorder that puts `a` strictly before `b` whenever `a` is strictly better.
/// Label-setting needs this or an exact key. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_space_set_order(space: Option<&mut posp_space>, no_later: posp_compare_fn) -> i32 {
    change(space.as_deref(), |space| {
        space.no_later = Some(required(no_later, "no_later")?);
        space.declaration = space.declaration.order();
        Ok(())
    })
}

/// Gives a key: `length` doubles such that a <= b gives key(a) <= key(b) in each. `leq` is then called only on what
/// passes that test. If `exact` is not 0 the converse holds too: a solve never calls `leq`, and the keys'
/// lexicographic order serves as the linear order.
/// Errors: POSP_ERROR_INVALID for a length of 0 or above 65536.
#[unsafe(no_mangle)]
pub extern "C" fn posp_space_set_key(space: Option<&mut posp_space>, length: u32, key: posp_key_fn, exact: i32) -> i32 {
    change(space.as_deref(), |space| {
        require!((1..=MAX_KEY_LENGTH).contains(&length), "a key has 1 to {MAX_KEY_LENGTH} lanes, not {length}");
        space.key = Some(required(key, "key")?);
        space.declaration = space.declaration.key(length as usize, exact != 0);
        Ok(())
    })
}

/// Adds properties that hold, such as POSP_INDEPENDENT | POSP_ARC_INCREASING. A solve trusts them; an audit tests
/// them. Errors: POSP_ERROR_INVALID for a bit that names no property.
#[unsafe(no_mangle)]
pub extern "C" fn posp_space_declare(space: Option<&mut posp_space>, properties: u32) -> i32 {
    change(space.as_deref(), |space| {
        space.declaration = space.declaration.properties(decode_properties(properties)?);
        Ok(())
    })
}

/// For weights that own something. `drop` is called exactly once for each weight that `extend` or `bound` wrote:
/// during the solve, even one that fails, or when the result is freed, so `user` must outlive results too. It is
/// never called for the start weight. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_space_set_drop(space: Option<&mut posp_space>, drop: posp_drop_fn) -> i32 {
    change(space.as_deref(), |space| {
        space.drop = Some(required(drop, "drop")?);
        Ok(())
    })
}

/// Gives a lower bound on the weight at the target, which prunes against the paths that have arrived there. If
/// `consistent` is not 0 it also steers the search; it must then never improve along an arc, be no worse for a
/// better weight, and be the weight itself at the target. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_space_set_bound(space: Option<&mut posp_space>, bound: posp_bound_fn, consistent: i32) -> i32 {
    change(space.as_deref(), |space| {
        space.bound = Some(required(bound, "bound")?);
        space.declaration = space.declaration.bound(consistent != 0);
        Ok(())
    })
}

/// Says which weights may end at the target. Whatever prunes an accepted weight must be accepted too, so a lower
/// limit also needs posp_space_set_pruning. Without a target every weight is accepted. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_space_set_acceptance(space: Option<&mut posp_space>, accepts: posp_accept_fn) -> i32 {
    change(space.as_deref(), |space| {
        space.accepts = Some(required(accepts, "accepts")?);
        space.declaration = space.declaration.acceptance();
        Ok(())
    })
}

/// For an order that is not safe to prune with: `a` then prunes `b` only if both `leq` and `prunes` say so, and the
/// answer is filtered by `leq` alone. Declared independence refers to the stricter relation. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_space_set_pruning(space: Option<&mut posp_space>, prunes: posp_compare_fn) -> i32 {
    change(space.as_deref(), |space| {
        space.prunes = Some(required(prunes, "prunes")?);
        space.declaration = space.declaration.pruning();
        Ok(())
    })
}

/// Tells the audit whether two weights have the same content, whatever `leq` says. Without it the audit compares
/// bytes, which is wrong for weights that hold pointers or unset padding. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_space_set_same(space: Option<&mut posp_space>, same: posp_compare_fn) -> i32 {
    change(space.as_deref(), |space| {
        space.same = Some(required(same, "same")?);
        Ok(())
    })
}

/// Says that only the strict part of `leq` is transitive, as when small differences count as ties. Such a space is
/// solved by Bellman, which then merges no ties. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_space_set_quasi_transitive(space: Option<&mut posp_space>) -> i32 {
    change(space.as_deref(), |space| {
        space.declaration = space.declaration.quasi_transitive();
        Ok(())
    })
}

/// Frees the handle; instances and results keep their own copy of the space. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_space_free(space: Option<Box<posp_space>>) {
    drop(space);
}
