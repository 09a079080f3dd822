//! Rising piecewise linear functions, evaluated so that rounding keeps them rising.

use crate::base::error::{Result, require};
use crate::base::message::Role;

/// Checks that there are points, that they are finite, and that their first numbers rise.
pub(super) fn check_points(points: &[(f64, f64)], first: &str) -> Result<()> {
    require!(!points.is_empty(), "its function has no points");
    for (at, (x, y)) in points.iter().enumerate() {
        require!(
            x.is_finite() && y.is_finite(),
            "point {} of its function, ({x}, {y}), is not finite",
            Role::Point.id(at)
        );
    }
    for (at, pair) in points.windows(2).enumerate() {
        require!(
            pair[0].0 < pair[1].0,
            "the {first} of its function must rise, but point {} has {} after {}",
            Role::Point.id(at + 1),
            pair[1].0,
            pair[0].0
        );
    }
    Ok(())
}

/// The function through the points, constant outside them. Neither of their numbers may fall.
#[inline]
pub(super) fn interpolate<P: Copy + Into<(f64, f64)>>(points: &[P], x: f64) -> f64 {
    let (after, point) =
        (points.partition_point(|&point| point.into().0 < x), |at: usize| points.get(at).map(|&it| it.into()));
    match (point(after.wrapping_sub(1)), point(after)) {
        (Some((x0, y0)), Some((x1, y1))) if x < x1 => (y0 + (y1 - y0) * (x - x0) / (x1 - x0)).max(y0).min(y1),
        (_, Some(point)) | (Some(point), None) => point.1,
        (None, None) => x,
    }
}

/// Something that a few arcs have, found by arc in constant time.
pub(super) struct ByArc<T> {
    index: Vec<u32>,
    items: Vec<T>,
}

impl<T> ByArc<T> {
    /// Of two items for one arc, the later counts.
    pub fn new(arc_count: u32, items: Vec<(u32, T)>) -> Result<Self> {
        let mut index = crate::base::fallible::filled(u32::MAX, if items.is_empty() { 0 } else { arc_count as usize })?;
        items.iter().enumerate().for_each(|(at, (arc, _))| index[*arc as usize] = at as u32);
        Ok(Self { index, items: crate::base::fallible::collect(items.into_iter().map(|(_, item)| item))? })
    }

    #[inline]
    pub fn get(&self, arc: u32) -> Option<&T> {
        self.items.get(*self.index.get(arc as usize)? as usize)
    }
}
