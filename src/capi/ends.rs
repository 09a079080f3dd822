//! Where a query's paths start and end, and the turns on their way.

use std::mem::MaybeUninit;
use std::sync::Arc;

use super::arguments::array;
use super::instance::{derive, posp_instance};
use super::numbers::posp_number;
use super::options::{change, posp_options, set};
use crate::base::error::Result;
use crate::base::fallible;
use crate::{End, Number, Turn};

/// The vertex of the one front of a query with posp_options_set_any_target.
pub const POSP_ANY_TARGET: u32 = 0xFFFF_FFFE;
const _: () = assert!(POSP_ANY_TARGET == crate::ANY_TARGET);

/// What a source, a target or a turn has in one criterion: a sum, a bottleneck, an arrival, a battery or a replenish.
#[repr(C)]
pub struct posp_criterion_value {
    /// The criterion's index.
    pub criterion: usize,
    /// The value.
    pub value: posp_number,
}

/// What happens between two arcs in a row.
#[repr(C)]
pub struct posp_turn {
    /// The first arc.
    pub from: u32,
    /// The second arc, which starts where the first ends.
    pub to: u32,
    /// Unless 0, no path may take the second arc right after the first.
    pub forbidden: i32,
    /// They apply between the two arcs, as an arc with these values would.
    pub values: *const posp_criterion_value,
    /// The number of values.
    pub value_count: usize,
}

/// # Safety
/// `values` is NULL or points to `count` items.
unsafe fn with_values<T>(
    item: T,
    (values, count): (*const posp_criterion_value, usize),
    add: fn(T, usize, Number) -> T,
) -> Result<T> {
    // SAFETY: passed on to the caller.
    let values = unsafe { array(values, count, "values")? };
    values.iter().try_fold(item, |item, own| Ok(add(item, own.criterion, own.value.read("values")?)))
}

fn add(ends: &mut Arc<Vec<End>>, end: End) -> Result<()> {
    if Arc::get_mut(ends).is_none() {
        *ends = Arc::new(fallible::copied(ends)?);
    }
    fallible::push(Arc::make_mut(ends), end)
}

/// Lets a path start at this vertex as well as at the solve's source, with these start values in place of the
/// criteria's own. An entry for the solve's source gives its values. The solve checks them, so this fails only for
/// NULL or an unknown kind of number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_options_add_source(
    options: Option<&mut posp_options>,
    vertex: u32,
    values: *const posp_criterion_value,
    value_count: usize,
) -> i32 {
    change(options.as_deref(), |settings| {
        // SAFETY: the caller passes an array of the stated length.
        let end = unsafe { with_values(End::new(vertex), (values, value_count), End::value)? };
        add(&mut settings.options.sources, end)
    })
}

/// In place of posp_options_set_target: asks for a front at this vertex too, after those that were added before. The
/// values apply as one last arc. A batch without targets of its own then gives a matrix. The solve checks the values,
/// so this fails only for NULL or an unknown kind of number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_options_add_target(
    options: Option<&mut posp_options>,
    vertex: u32,
    values: *const posp_criterion_value,
    value_count: usize,
) -> i32 {
    change(options.as_deref(), |settings| {
        // SAFETY: the caller passes an array of the stated length.
        let end = unsafe { with_values(End::new(vertex), (values, value_count), End::value)? };
        add(&mut settings.options.targets, end)
    })
}

/// Forgets the sources of posp_options_add_source. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_clear_sources(options: Option<&mut posp_options>) -> i32 {
    set(options.as_deref(), |options| Ok(options.sources(None::<End>)))
}

/// Forgets the targets of posp_options_add_target. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_clear_targets(options: Option<&mut posp_options>) -> i32 {
    set(options.as_deref(), |options| Ok(options.targets(None::<End>)))
}

/// Unless `wanted` is 0, asks for one front over all the targets, whose vertex is POSP_ANY_TARGET.
/// Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_any_target(options: Option<&mut posp_options>, wanted: i32) -> i32 {
    set(options.as_deref(), |options| Ok(options.any_target(wanted != 0)))
}

/// Unless `wanted` is 0, asks for the paths of at least one arc from the source back to it. A path ends at its first
/// return, which no rule counts as a repeat. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_round_trip(options: Option<&mut posp_options>, wanted: i32) -> i32 {
    set(options.as_deref(), |options| Ok(options.round_trip(wanted != 0)))
}

/// Starts a criterion with this value, such as a departure time or a charge, at each source that has none of its own.
/// Fails only for NULL or an unknown kind of number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_options_set_start(
    options: Option<&mut posp_options>,
    criterion: usize,
    start: posp_number,
) -> i32 {
    set(options.as_deref(), |options| Ok(options.start(criterion, start.read("start")?)))
}

/// Like posp_instance_clone, with these turns as well. Of two for the same arcs, the later counts. Ids stay as they
/// are. Errors: POSP_ERROR_INVALID, naming the turn, if its arcs do not meet or a value does not fit its criterion.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_instance_with_turns(
    instance: Option<&posp_instance>,
    turns: *const posp_turn,
    count: usize,
    out: Option<&mut MaybeUninit<Box<posp_instance>>>,
) -> i32 {
    derive(instance, out, |problem| {
        // SAFETY: the caller passes an array of the stated length.
        let given = unsafe { array(turns, count, "turns")? };
        let mut turns = fallible::with_capacity(count)?;
        for own in given {
            let turn =
                if own.forbidden == 0 { Turn::new(own.from, own.to) } else { Turn::new(own.from, own.to).forbidden() };
            // SAFETY: each turn has an array of the stated length.
            turns.push(unsafe { with_values(turn, (own.values, own.value_count), Turn::value)? });
        }
        problem.instance = problem.instance.with_turns(turns)?;
        Ok(())
    })
}
