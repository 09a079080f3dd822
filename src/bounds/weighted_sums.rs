//! Bounds from several weighted sums of two criteria, which confine a search to the paths that come near the front.
//!
//! A bound for each criterion by itself lets a label pass if it could be both as quick as the quickest way on and as
//! short as the shortest. The least weighted sums of the rest of the way rule that out. Now an efficient weight that
//! is not among some known ones lies below a *corner*, the worst of two neighbours among those. So a label is needed
//! only if each of its weighted estimates is at most that of one corner. These are the bound sets of Ehrgott and
//! Gandibleux (2007).
//!
//! The known weights come from the search itself. A first pass allows only a small gap above the least weighted sums,
//! and each later pass a wider one, until the corners of what a pass has found are all within what it allowed.

use super::distances::Steps;
use super::weighted_distances::{SUMS, Sums, WeightedDistances};
use crate::base::fallible;
use crate::base::meter::Flow;
use crate::graph::adjacency::Adjacency;
use crate::weight::arithmetic::{Arithmetic, Cause};
use crate::weight::problem::Problem;

/// The gap of the first pass, as a share of a least sum, and the factor by which it grows.
const FIRST_GAP: f32 = 0.004;
const GROWTH: f32 = 3.0;
/// Once no corner is further out than so many gaps, one more pass had better go as far as they do.
const NEAR: f32 = 20.0;
/// A gap past this prunes little, so the next pass is the last.
const WIDEST_GAP: f32 = 0.1;
/// Far more than single precision loses in a sum of three terms that are not negative.
const ROUNDING: f32 = 1.0 + 4e-6;

/// One of the two criteria.
struct Axis<'a> {
    steps: Steps<'a>,
    /// In units: the weight at the source, with its potential.
    origin: i64,
}

impl Axis<'_> {
    fn potential(&self, vertex: u32) -> i64 {
        self.steps.potentials.and_then(|potentials| potentials.get(vertex as usize)).copied().unwrap_or(0)
    }
}

/// What a search knows about one criterion: its lanes at the source and at most at the target, and its least steps.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub criterion: usize,
    pub start: u64,
    pub limit: u64,
    pub distance: i64,
}

pub(crate) struct WeightedSums<'a> {
    axes: [Axis<'a>; 2],
    distances: WeightedDistances,
    /// The least sums from the source.
    least: Sums,
    /// By criterion: what a unit of it adds to each sum. The least sums from the source are about 1.
    weights: [Sums; 2],
    /// Each corner belongs to the sum in which it is least. By that: the greatest sums of its corners.
    ceilings: [Sums; SUMS],
    /// Each ceiling in its own sum, which decides most tests.
    own_ceilings: Sums,
    /// How far above the least sums the present pass looks.
    gap: f32,
    /// The criteria's greatest lanes at the target.
    limits: [u64; 2],
    target: u32,
    graph: &'a Adjacency<'a>,
}

impl<'a> WeightedSums<'a> {
    /// Whether the criterion has steps that bound it closely on any way. A profile's least time does not.
    pub fn apply_to(problem: &Problem<'a>, criterion: usize) -> Flow<bool> {
        let interpolates =
            problem.criteria[criterion].model.arithmetic() == Some(Arithmetic::Binary(Cause::Interpolation));
        Ok(!interpolates && Steps::of(problem, criterion)?.is_some_and(|steps| !steps.replenishes))
    }

    /// `None` if the criteria's distances say nothing about their scales.
    pub fn new(problem: &Problem<'a>, graph: &'a Adjacency<'a>, spans: [Span; 2]) -> Flow<Option<Self>> {
        let axis = |span: Span| -> Flow<_> {
            Ok(Steps::of(problem, span.criterion)?.map(|steps| {
                let own = Axis { origin: steps.costs.units(span.start), steps };
                Axis { origin: own.origin.saturating_add(own.potential(problem.source)), ..own }
            }))
        };
        let (Some(first), Some(second), Some(target)) = (axis(spans[0])?, axis(spans[1])?, problem.target) else {
            return Ok(None);
        };
        let axes = [first, second];
        let reduced = |at: usize| {
            spans[at].distance.saturating_sub(axes[at].potential(problem.source) - axes[at].potential(target))
        };
        // Where one criterion can be had for nothing, the other one tells the scale best.
        let scales = [0, 1].map(|at| Some(reduced(at)).filter(|&it| it > 0).unwrap_or(reduced(1 - at)));
        if scales.iter().any(|&scale| scale <= 0) {
            return Ok(None);
        }
        let share = |sum: usize| sum as f32 / (SUMS - 1) as f32;
        let weights = [
            std::array::from_fn(|sum| share(SUMS - 1 - sum) / scales[0] as f32),
            std::array::from_fn(|sum| share(sum) / scales[1] as f32),
        ];
        let columns = axes.each_ref().map(|axis| graph.column(axis.steps.column));
        let distances = WeightedDistances::new(graph, columns, &weights, problem.meter)?;
        let (least, limits) = (distances.get(graph.source), spans.map(|span| span.limit));
        let mut sums = Self {
            axes,
            distances,
            least,
            weights,
            ceilings: [[-1.0; SUMS]; SUMS],
            own_ceilings: [0.0; SUMS],
            gap: FIRST_GAP,
            limits,
            target,
            graph,
        };
        sums.set_ceilings(&[sums.at_target(limits)]);
        Ok(Some(sums))
    }

    /// The least sums from a vertex of the graph on, and what its lanes count from.
    pub fn ahead(&self, vertex: u32) -> (Sums, [i64; 2]) {
        (self.distances.get(vertex), self.origins(self.graph.original(vertex)))
    }

    fn origins(&self, vertex: u32) -> [i64; 2] {
        self.axes.each_ref().map(|axis| axis.origin.saturating_sub(axis.potential(vertex)))
    }

    /// `more` units are added to each criterion.
    #[inline(always)]
    fn estimate(&self, lanes: [u64; 2], (ahead, origins): &(Sums, [i64; 2]), more: i64) -> Sums {
        let grown = |at: usize| {
            self.axes[at].steps.costs.units(lanes[at]).saturating_sub(origins[at].saturating_sub(more)).max(0) as f32
        };
        let (first, second) = (grown(0), grown(1));
        std::array::from_fn(|sum| self.weights[0][sum] * first + self.weights[1][sum] * second + ahead[sum])
    }

    /// At least the sums of a weight at the target.
    fn at_target(&self, lanes: [u64; 2]) -> Sums {
        let more = self.axes.iter().any(|axis| axis.steps.costs.is_float()).into();
        self.estimate(lanes, &([0.0; SUMS], self.origins(self.target)), more).map(|sum| sum * ROUNDING)
    }

    /// Whether a path with these lanes may still end below a corner.
    #[inline(always)]
    pub fn allow(&self, lanes: [u64; 2], ahead: &(Sums, [i64; 2])) -> bool {
        let sums = self.estimate(lanes, ahead, 0);
        let mut near = (0..SUMS).rev().fold(0, |near, sum| 2 * near + u64::from(sums[sum] <= self.own_ceilings[sum]));
        while near != 0 && !is_below(&sums, &self.ceilings[near.trailing_zeros() as usize % SUMS]) {
            near &= near - 1;
        }
        near != 0
    }

    /// Takes the lanes that a pass has found, by rising first criterion. Returns `false` if no other weight can be
    /// wanted, and else sets the ceilings for the next pass. `covered` has the best lanes that each stands for.
    pub fn widen(&mut self, found: &[[u64; 2]], covered: &[[u64; 2]]) -> Flow<bool> {
        let was_allowed = |corner: Sums| self.ceilings.iter().any(|ceiling| is_below(&corner, ceiling));
        if self.is_last_pass() || self.corners(covered).all(was_allowed) {
            return Ok(false);
        }
        let corners = fallible::collect(self.corners(found))?;
        let needed = corners.iter().map(|corner| self.nearest(corner).1).fold(0.0, f32::max);
        let is_near = needed < self.gap * NEAR;
        self.gap *= GROWTH;
        if is_near || self.gap > WIDEST_GAP {
            self.gap = f32::INFINITY;
        }
        self.set_ceilings(&corners);
        Ok(true)
    }

    fn corners(&self, front: &[[u64; 2]]) -> impl Iterator<Item = Sums> {
        let firsts = front.iter().map(|lanes| lanes[0]).chain([self.limits[0]]);
        let seconds = std::iter::once(self.limits[1]).chain(front.iter().map(|lanes| lanes[1]));
        firsts.zip(seconds).map(|lanes| self.at_target(lanes.into()))
    }

    /// Whether the ceilings leave out no efficient weight.
    pub fn is_last_pass(&self) -> bool {
        self.gap == f32::INFINITY
    }

    /// The sum in which a corner is nearest to the least, and its gap there.
    fn nearest(&self, corner: &Sums) -> (usize, f32) {
        let gaps = (0..SUMS).map(|sum| (sum, corner[sum] - self.least[sum]));
        gaps.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
    }

    /// Below a corner that is past the gap, the pass looks along every sum as far as the gap goes.
    fn set_ceilings(&mut self, corners: &[Sums]) {
        let mut ceilings = [[-1.0_f32; SUMS]; SUMS];
        for corner in corners {
            let (nearest, gap) = self.nearest(corner);
            for own in (0..SUMS).filter(|&own| gap > self.gap || own == nearest) {
                let allowed =
                    |sum: usize| if sum == own { corner[sum].min(self.least[sum] + self.gap) } else { corner[sum] };
                ceilings[own] = std::array::from_fn(|sum| ceilings[own][sum].max(allowed(sum)));
            }
        }
        (self.ceilings, self.own_ceilings) = (ceilings, std::array::from_fn(|sum| ceilings[sum][sum]));
    }
}

#[inline(always)]
fn is_below(sums: &Sums, ceiling: &Sums) -> bool {
    sums.iter().zip(ceiling).fold(true, |all, (sum, ceiling)| all & (sum <= ceiling))
}
