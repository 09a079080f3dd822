//! Built-in criteria from arrays.

use std::mem::MaybeUninit;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use super::arguments::{self, array, create, lock, required};
use super::numbers::{posp_number, posp_numbers};
use super::status::guard;
use crate::base::error::{Error, Result, require};
use crate::base::fallible;
use crate::base::message::Role;
use crate::weight::criteria::{Arrival, Battery, Best, Bottleneck, Criterion, Interval, Replenish, Set, Sum, Table};
use crate::{Number, Numbers};

/// In the maps of a table: a path in this element may not take the arc.
pub const POSP_NO_ELEMENT: u32 = 0xFFFF_FFFF;

type Points = Vec<(f64, f64)>;

/// The caller's data. A handle can serve many instances, so each gets a copy, made by allocations that may fail.
enum Model {
    Sum {
        values: Numbers,
        vertex_values: Option<Numbers>,
        start: Option<Number>,
        max: Option<Number>,
        final_min: Option<Number>,
    },
    Bottleneck(Numbers),
    Set {
        offsets: Vec<usize>,
        ids: Vec<u64>,
    },
    Interval {
        centres: Numbers,
        half_widths: Numbers,
        alpha: f64,
        beta: f64,
    },
    Arrival {
        times: Numbers,
        start: Option<Number>,
        windows: Vec<Window>,
        profiles: Vec<(u32, Points)>,
    },
    Battery {
        consumptions: Numbers,
        capacity: Number,
        start: Option<Number>,
        chargers: Vec<(u32, Points, f64)>,
    },
    Replenish {
        values: Numbers,
        limit: Number,
        resets: Vec<u32>,
    },
    Best(Numbers),
    Table {
        elements: u32,
        below: Vec<(u32, u32)>,
        maps: Vec<Option<u32>>,
        start: Option<u32>,
    },
}

type Window = (u32, Number, Number);

/// The data of a built-in criterion. It is checked against the graph when it is added to an instance.
pub struct posp_criterion {
    model: Mutex<Model>,
    binary_floats: AtomicBool,
}

impl posp_criterion {
    pub(super) fn build(&self) -> Result<Criterion> {
        let criterion: Criterion = match &*lock(&self.model) {
            Model::Sum { values, vertex_values, start, max, final_min } => {
                let sum = start.iter().copied().fold(Sum::new(values.try_clone()?), Sum::start);
                let sum =
                    vertex_values.iter().try_fold(sum, |sum, own| own.try_clone().map(|own| sum.vertex_values(own)))?;
                let sum = max.iter().copied().fold(sum, Sum::max);
                final_min.iter().copied().fold(sum, Sum::final_min).into()
            }
            Model::Bottleneck(values) => Bottleneck::new(values.try_clone()?).into(),
            Model::Set { offsets, ids } => Set::new(fallible::copied(offsets)?, fallible::copied(ids)?).into(),
            Model::Interval { centres, half_widths, alpha, beta } => {
                Interval::new(centres.try_clone()?, half_widths.try_clone()?, *alpha, *beta).into()
            }
            Model::Arrival { times, start, windows, profiles } => {
                let mut arrival = start.iter().copied().fold(Arrival::new(times.try_clone()?), Arrival::start);
                for &(vertex, open, close) in windows {
                    arrival = arrival.window(vertex, open, close);
                }
                for (arc, points) in profiles {
                    arrival = arrival.profile(*arc, fallible::copied(points)?);
                }
                arrival.into()
            }
            Model::Battery { consumptions, capacity, start, chargers } => {
                let mut battery =
                    start.iter().copied().fold(Battery::new(consumptions.try_clone()?, *capacity), Battery::start);
                for (arc, curve, time) in chargers {
                    battery = battery.charger(*arc, fallible::copied(curve)?, *time);
                }
                battery.into()
            }
            Model::Replenish { values, limit, resets } => {
                Replenish::new(values.try_clone()?, *limit, fallible::copied(resets)?).into()
            }
            Model::Best(values) => Best::new(values.try_clone()?).into(),
            Model::Table { elements, below, maps, start } => {
                let table = Table::new(*elements, fallible::copied(below)?, fallible::copied(maps)?);
                start.iter().copied().fold(table, Table::start).into()
            }
        };
        Ok(if self.binary_floats.load(Ordering::Relaxed) { criterion.binary_floats() } else { criterion })
    }
}

fn new(out: Option<&mut MaybeUninit<Box<posp_criterion>>>, model: impl FnOnce() -> Result<Model>) -> i32 {
    create(out, || Ok(posp_criterion { model: Mutex::new(model()?), binary_floats: false.into() }))
}

fn change(criterion: Option<&posp_criterion>, change: impl FnOnce(&mut Model) -> Result<()>) -> i32 {
    guard(|| change(&mut lock(&required(criterion, "criterion")?.model)))
}

fn only(kinds: &str, setting: &str) -> Result<()> {
    Err(Error::Invalid(format!("only {kinds} has {setting}")))
}

/// Makes a criterion that adds each arc's value; less is better, and values may be negative. Free it, like each
/// kind below, with posp_criterion_free. Their data are checked by posp_instance_add_criterion; here they fail only
/// for NULL or an unknown kind of number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_new_sum(
    values: posp_numbers,
    out: Option<&mut MaybeUninit<Box<posp_criterion>>>,
) -> i32 {
    new(out, || {
        // SAFETY: the caller passes an array of the stated length.
        let values = unsafe { values.read("values")? };
        Ok(Model::Sum { values, vertex_values: None, start: None, max: None, final_min: None })
    })
}

/// Makes a criterion that takes the least value of the path's arcs; more is better.
/// Ownership and errors are those of posp_criterion_new_sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_new_bottleneck(
    values: posp_numbers,
    out: Option<&mut MaybeUninit<Box<posp_criterion>>>,
) -> i32 {
    // SAFETY: the caller passes an array of the stated length.
    new(out, || unsafe { values.read("values") }.map(Model::Bottleneck))
}

/// Makes a criterion that unites the arcs' sets of ids; a subset is better. Arc `a` has the ids from `offsets[a]` up
/// to `offsets[a + 1]`, so there are `arc_count + 1` offsets. Ownership and errors are those of posp_criterion_new_sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_new_set(
    offsets: *const usize,
    arc_count: usize,
    ids: *const u64,
    id_count: usize,
    out: Option<&mut MaybeUninit<Box<posp_criterion>>>,
) -> i32 {
    new(out, || {
        // SAFETY: the caller passes arrays of the stated lengths.
        let (offsets, ids) = unsafe { (arguments::offsets(offsets, arc_count)?, array(ids, id_count, "ids")?) };
        Ok(Model::Set { offsets: fallible::copied(offsets)?, ids: fallible::copied(ids)? })
    })
}

/// Makes a criterion that adds intervals. Better is less in both centre + alpha * half_width and centre + beta *
/// half_width, where -1 <= alpha <= beta <= 1. Ownership and errors are those of posp_criterion_new_sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_new_interval(
    centres: posp_numbers,
    half_widths: posp_numbers,
    alpha: f64,
    beta: f64,
    out: Option<&mut MaybeUninit<Box<posp_criterion>>>,
) -> i32 {
    new(out, || {
        // SAFETY: the caller passes arrays of the stated lengths.
        let (centres, half_widths) = unsafe { (centres.read("centres")?, half_widths.read("half_widths")?) };
        Ok(Model::Interval { centres, half_widths, alpha, beta })
    })
}

/// Makes a criterion for the time of arrival; less is better. See posp_criterion_add_windows and
/// posp_criterion_add_profile. Ownership and errors are those of posp_criterion_new_sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_new_arrival(
    travel_times: posp_numbers,
    out: Option<&mut MaybeUninit<Box<posp_criterion>>>,
) -> i32 {
    new(out, || {
        // SAFETY: the caller passes an array of the stated length.
        let times = unsafe { travel_times.read("travel_times")? };
        Ok(Model::Arrival { times, start: None, windows: Vec::new(), profiles: Vec::new() })
    })
}

/// Makes a criterion for a battery's charge; more is better. Each arc subtracts its consumption, which may be
/// negative; the charge is capped at `capacity`, and infeasible at 0 or less. See posp_criterion_add_charger.
/// Ownership and errors are those of posp_criterion_new_sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_new_battery(
    consumptions: posp_numbers,
    capacity: posp_number,
    out: Option<&mut MaybeUninit<Box<posp_criterion>>>,
) -> i32 {
    new(out, || {
        // SAFETY: the caller passes an array of the stated length.
        let consumptions = unsafe { consumptions.read("consumptions")? };
        Ok(Model::Battery { consumptions, capacity: capacity.read("capacity")?, start: None, chargers: Vec::new() })
    })
}

/// Makes a criterion for a load; less is better. Each arc adds its value, and `limit` or more is infeasible; an arc
/// in `resets` then leaves just its own value. Ownership and errors are those of posp_criterion_new_sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_new_replenish(
    values: posp_numbers,
    limit: posp_number,
    resets: *const u32,
    reset_count: usize,
    out: Option<&mut MaybeUninit<Box<posp_criterion>>>,
) -> i32 {
    new(out, || {
        // SAFETY: the caller passes arrays of the stated lengths.
        let (values, resets) = unsafe { (values.read("values")?, array(resets, reset_count, "resets")?) };
        Ok(Model::Replenish { values, limit: limit.read("limit")?, resets: fallible::copied(resets)? })
    })
}

/// Makes a criterion that takes the greatest value of the vertices visited, the source included; more is better.
/// Ownership and errors are those of posp_criterion_new_sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_new_best(
    vertex_values: posp_numbers,
    out: Option<&mut MaybeUninit<Box<posp_criterion>>>,
) -> i32 {
    // SAFETY: the caller passes an array of the stated length.
    new(out, || unsafe { vertex_values.read("vertex_values") }.map(Model::Best))
}

/// Makes a criterion over a finite partial order; lower is better. `below` holds `pair_count` pairs of a lower and a
/// higher element. Arc `a` maps element `e` to `maps[a * elements + e]`, which may be POSP_NO_ELEMENT.
/// Ownership and errors are those of posp_criterion_new_sum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_new_table(
    elements: u32,
    below: *const u32,
    pair_count: usize,
    maps: *const u32,
    maps_length: usize,
    out: Option<&mut MaybeUninit<Box<posp_criterion>>>,
) -> i32 {
    new(out, || {
        // SAFETY: the caller passes arrays of the stated lengths.
        let (below, maps) =
            unsafe { (array(below.cast::<[u32; 2]>(), pair_count, "below")?, array(maps, maps_length, "maps")?) };
        let below = fallible::collect(below.iter().map(|&pair| pair.into()))?;
        let maps = fallible::collect(maps.iter().map(|&next| (next != POSP_NO_ELEMENT).then_some(next)))?;
        Ok(Model::Table { elements, below, maps, start: None })
    })
}

/// Sets the value at the source of a sum, an arrival or a table (0 by default), or of a battery (full by default).
/// Errors: POSP_ERROR_INVALID for another kind of criterion, or if a table's start is no element's number.
#[unsafe(no_mangle)]
pub extern "C" fn posp_criterion_set_start(criterion: Option<&mut posp_criterion>, start: posp_number) -> i32 {
    change(criterion.as_deref(), |model| {
        let number = start.read("start")?;
        match model {
            Model::Sum { start, .. } | Model::Arrival { start, .. } | Model::Battery { start, .. } => {
                *start = Some(number);
            }
            Model::Table { start, .. } => {
                let element = number.to_f64() as u32;
                require!(f64::from(element) == number.to_f64(), "the start {number} is no element of a table");
                *start = Some(element);
            }
            _ => return only("a sum, an arrival, a battery or a table", "a start"),
        }
        Ok(())
    })
}

/// Makes a sum infeasible above `max` after any arc. Errors: POSP_ERROR_INVALID for another kind of criterion.
#[unsafe(no_mangle)]
pub extern "C" fn posp_criterion_set_max(criterion: Option<&mut posp_criterion>, max: posp_number) -> i32 {
    change(criterion.as_deref(), |model| {
        let Model::Sum { max: setting, .. } = model else { return only("a sum", "a max") };
        *setting = Some(max.read("max")?);
        Ok(())
    })
}

/// Makes a sum infeasible below `final_min` at the target. Errors: POSP_ERROR_INVALID for another kind of criterion.
#[unsafe(no_mangle)]
pub extern "C" fn posp_criterion_set_final_min(criterion: Option<&mut posp_criterion>, final_min: posp_number) -> i32 {
    change(criterion.as_deref(), |model| {
        let Model::Sum { final_min: setting, .. } = model else { return only("a sum", "a final_min") };
        *setting = Some(final_min.read("final_min")?);
        Ok(())
    })
}

/// Gives a sum a value for each vertex, which is added at each visit, those to the path's ends included.
/// Errors: POSP_ERROR_INVALID for another kind of criterion.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_set_vertex_values(
    criterion: Option<&mut posp_criterion>,
    values: posp_numbers,
) -> i32 {
    change(criterion.as_deref(), |model| {
        let Model::Sum { vertex_values, .. } = model else { return only("a sum", "further values on vertices") };
        // SAFETY: the caller passes an array of the stated length.
        *vertex_values = Some(unsafe { values.read("values")? });
        Ok(())
    })
}

/// Unless `binary` is 0, has the criterion add doubles as binary floats. By default, doubles that are all decimals of
/// at most 9 places and 15 digits are added exactly, so that 1.1 + 2.2 is 3.3. Integers are always exact, and a kind
/// that adds nothing stays as it is. Fails only for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_criterion_set_binary_floats(criterion: Option<&mut posp_criterion>, binary: i32) -> i32 {
    guard(|| {
        required(criterion.as_deref(), "criterion")?.binary_floats.store(binary != 0, Ordering::Relaxed);
        Ok(())
    })
}

/// Gives an arrival time windows: at `vertices[i]` a path waits for `opens[i]`, and is infeasible after `closes[i]`.
/// Errors: POSP_ERROR_INVALID for another kind of criterion, or if the arrays differ in length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_add_windows(
    criterion: Option<&mut posp_criterion>,
    vertices: *const u32,
    count: usize,
    opens: posp_numbers,
    closes: posp_numbers,
) -> i32 {
    change(criterion.as_deref(), |model| {
        let Model::Arrival { windows, .. } = model else { return only("an arrival", "windows") };
        require!(
            opens.length == count && closes.length == count,
            "there are {} vertices, but {} opening and {} closing times",
            Role::NeededLength.id(count),
            Role::Length.id(opens.length),
            Role::Length.id(closes.length)
        );
        // SAFETY: the caller passes arrays of the stated lengths.
        let (vertices, opens, closes) =
            unsafe { (array(vertices, count, "vertices")?, opens.read("opens")?, closes.read("closes")?) };
        windows.try_reserve(count)?;
        windows.extend((0..count).map(|index| (vertices[index], opens.get(index), closes.get(index))));
        Ok(())
    })
}

/// # Safety
/// `points` is NULL or points to `2 * count` doubles.
unsafe fn read_points(points: *const f64, count: usize) -> Result<Points> {
    // SAFETY: passed on to the caller.
    fallible::collect(unsafe { array(points.cast::<[f64; 2]>(), count, "points")? }.iter().map(|&point| point.into()))
}

/// Replaces an arc's travel time in an arrival by a function of the departure. `points` holds `point_count` pairs of
/// a departure and a travel time; the function is linear between them and constant outside, and must be FIFO.
/// Errors: POSP_ERROR_INVALID for another kind of criterion.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_add_profile(
    criterion: Option<&mut posp_criterion>,
    arc: u32,
    points: *const f64,
    point_count: usize,
) -> i32 {
    change(criterion.as_deref(), |model| {
        let Model::Arrival { profiles, .. } = model else { return only("an arrival", "profiles") };
        // SAFETY: the caller passes an array of the stated length.
        fallible::push(profiles, (arc, unsafe { read_points(points, point_count)? }))
    })
}

/// Replaces an arc's consumption in a battery by charging for `time` along a curve. `points` holds `point_count`
/// pairs of a time and a charge. Errors: POSP_ERROR_INVALID for another kind of criterion.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn posp_criterion_add_charger(
    criterion: Option<&mut posp_criterion>,
    arc: u32,
    points: *const f64,
    point_count: usize,
    time: f64,
) -> i32 {
    change(criterion.as_deref(), |model| {
        let Model::Battery { chargers, .. } = model else { return only("a battery", "chargers") };
        // SAFETY: the caller passes an array of the stated length.
        fallible::push(chargers, (arc, unsafe { read_points(points, point_count)? }, time))
    })
}

/// Frees the handle; instances keep their own copy of the data. Accepts NULL.
#[unsafe(no_mangle)]
pub extern "C" fn posp_criterion_free(criterion: Option<Box<posp_criterion>>) {
    drop(criterion);
}
