//! Lays a product out in lanes, and gives each lane its columns and its bound.

use crate::base::meter::Flow;
use crate::base::scalar::{BOTTOM, TOP};
use crate::bounds::UNREACHED;
use crate::bounds::dijkstra::{Cost, Dijkstra};
use crate::bounds::distances::{Distances, StepBound, Steps};
use crate::bounds::fixed_point::UnavoidableIds;
use crate::graph::adjacency::{Adjacency, Column};
use crate::labeling::job::Job;
use crate::weight::concat::{Algebra, Concat};
use crate::weight::model::{CriterionModel, LowerBound, Trend};
use crate::weight::problem::Problem;
use crate::weight::scaled_costs::ScaledCosts;

/// A weight of more lanes is no faster in registers than in an arena.
pub(super) const MOST_LANES: usize = 8;

/// One word of a criterion's weight.
#[derive(Clone, Copy)]
pub(super) struct LaneShape<'a> {
    pub criterion: usize,
    pub model: &'a dyn CriterionModel,
    pub concat: &'a Concat,
    /// Which of a set's masks it is.
    pub mask: usize,
    /// For a shift or a clamp.
    pub costs: Option<&'a ScaledCosts>,
    pub replenishes: bool,
    /// Whether it only counts arcs for a cap on them.
    pub is_hidden: bool,
}

impl LaneShape<'_> {
    pub fn is_mask(&self) -> bool {
        self.concat.algebra == Algebra::Union
    }
}

/// A product that the packed encoding can search.
pub(crate) struct Shape<'a> {
    /// The lane that orders the labels, then the other numbers, then the masks.
    pub(super) lanes: Vec<LaneShape<'a>>,
    /// Whether no lane can order them. A blank one then goes first.
    pub(super) lacks_leader: bool,
}

impl<'a> Shape<'a> {
    pub fn of(problem: &Problem<'a>, job: &Job<'_>) -> Flow<Option<Self>> {
        // Only a target can weed out what a cap on arcs has kept.
        if !job.is_pure_dominance || job.host.is_some() || (job.arc_cap.is_some() && problem.target.is_none()) {
            return Ok(None);
        }
        let mut lanes = Vec::new();
        for (index, criterion) in problem.criteria.iter().enumerate() {
            let (model, shape) = (&*criterion.model, criterion.model.shape());
            if !shape.exact || shape.masks >= MOST_LANES {
                return Ok(None);
            }
            let (concat, steps) = (criterion.concat(problem.graph)?, Steps::of(problem, index)?);
            let (costs, replenishes) = (steps.as_ref().map(|it| it.costs), steps.is_some_and(|it| it.replenishes));
            let is_hidden = index >= problem.reported;
            let lane = |mask| LaneShape { criterion: index, model, concat, mask, costs, replenishes, is_hidden };
            match concat.algebra {
                Algebra::Union => lanes.extend((0..shape.masks).map(lane)),
                Algebra::Shift | Algebra::Clamp if costs.is_some() => lanes.push(lane(0)),
                Algebra::Raise | Algebra::Lower => lanes.push(lane(0)),
                _ => return Ok(None),
            }
        }
        let leader = leader(problem, job, &lanes);
        // Without a target every label is in the answer, so none may be beaten by a later one.
        let is_monotone = || {
            let leads_strictly =
                |lane: usize| problem.criteria[lanes[lane].criterion].least_trend(problem.graph) == Trend::Worsens;
            problem.criteria.iter().all(|criterion| criterion.holds(problem.graph))
                || leader.is_some_and(leads_strictly)
        };
        if lanes.len() + usize::from(leader.is_none()) > MOST_LANES || (problem.target.is_none() && !is_monotone()) {
            return Ok(None);
        }
        let leading = leader.map(|lane| lanes[lane].criterion);
        lanes.sort_by_key(|lane| (Some(lane.criterion) != leading, lane.is_mask()));
        Ok(Some(Self { lanes, lacks_leader: leader.is_none() }))
    }

    /// Whether every lane adds a whole number that is never negative, and does nothing else.
    pub(super) fn is_additive(&self) -> bool {
        !self.lacks_leader
            && self.lanes.iter().all(|lane| lane.concat.algebra == Algebra::Shift && lane.concat.is_exact())
    }
}

/// The lane whose estimate best orders the labels. It must never fall along an arc.
fn leader(problem: &Problem<'_>, job: &Job<'_>, lanes: &[LaneShape<'_>]) -> Option<usize> {
    let rises = |lane: &LaneShape<'_>| match lane.concat.algebra {
        Algebra::Shift | Algebra::Raise => !lane.is_hidden,
        Algebra::Clamp if problem.target.is_some() => !lane.replenishes,
        Algebra::Clamp => problem.criteria[lane.criterion].holds(problem.graph),
        _ => false,
    };
    let is_wanted = |lane: &LaneShape<'_>| job.best.as_ref().is_some_and(|best| best.criterion == lane.criterion);
    let is_strict =
        |lane: &LaneShape<'_>| problem.criteria[lane.criterion].least_trend(problem.graph) == Trend::Worsens;
    (0..lanes.len()).filter(|&lane| rises(&lanes[lane])).min_by_key(|&lane| {
        let lane = &lanes[lane];
        (
            !is_wanted(lane),
            problem.target.is_none() && !is_strict(lane),
            lane.concat.algebra != Algebra::Shift,
            lane.costs.is_none(),
        )
    })
}

enum Bound<'a> {
    None,
    Steps(Distances<'a>),
    Greatest(Box<Dijkstra<'a>>),
    Ids(UnavoidableIds),
}

/// A lane on the graph of one search.
pub(super) struct SearchLane<'a> {
    pub shape: LaneShape<'a>,
    /// The best case of each word of its concatenation.
    pub columns: Vec<Column<'a>>,
    pub start: u64,
    /// The greatest lane with which a path may end at the target.
    pub ceiling: u64,
    /// No estimate is above this, since some way may make the lane so good from any weight.
    pub cap: u64,
    /// Whether its estimates are held against the answer's.
    pub prunes: bool,
    bound: Bound<'a>,
}

impl<'a> SearchLane<'a> {
    /// `None` if the path without arcs is infeasible. Unless `prunes`, an estimate is of no use by itself.
    pub fn new(
        problem: &Problem<'a>,
        graph: &'a Adjacency<'a>,
        shape: LaneShape<'a>,
        prunes: bool,
    ) -> Flow<Option<Self>> {
        let LaneShape { model, concat, mask, .. } = shape;
        let mut start = [0; MOST_LANES];
        if !model.start(problem.source, &mut start[..model.shape().words()])? {
            return Ok(None);
        }
        let words = if shape.is_mask() { &concat.best[mask..=mask] } else { &concat.best[..] };
        let columns = Vec::from_iter(words.iter().map(|words| graph.column(words)));
        let (bound, cap) = match model.lower_bound()? {
            _ if problem.target.is_none() => (Bound::None, TOP),
            LowerBound::Floor(lane) => (Bound::None, lane),
            LowerBound::Greatest(_) => {
                let search = Dijkstra::to_target(graph, Cost::Greatest(columns[0]), problem.meter)?;
                (Bound::Greatest(Box::new(search)), TOP)
            }
            _ if shape.is_mask() => (Bound::Ids(UnavoidableIds::new(graph, columns[0], problem.meter)?), TOP),
            _ if shape.replenishes && !prunes => (Bound::None, BOTTOM),
            _ => StepBound::new(problem, graph, shape.criterion)?
                .map_or((Bound::None, BOTTOM), |bound| (Bound::Steps(bound.distances), bound.replenished)),
        };
        let ceiling = problem.target.map_or(TOP, |target| model.range(target).ceiling);
        Ok(Some(Self {
            shape,
            columns,
            start: start[if shape.is_mask() { 1 + mask } else { 0 }],
            ceiling,
            cap,
            prunes,
            bound,
        }))
    }

    /// Whether a start with so much ahead must end above the ceiling.
    pub fn is_out_of_reach(&self, ahead: i64) -> bool {
        self.shape.costs.is_some_and(|costs| costs.advance(self.start, ahead).min(self.cap) > self.ceiling)
    }

    /// What every way from the vertex to the target does to the lane at least: a distance, a floor or a mask.
    /// `None` if there is no way.
    #[inline]
    pub fn ahead(&mut self, vertex: u32) -> Flow<Option<i64>> {
        Ok(match &mut self.bound {
            Bound::None => Some(0),
            Bound::Steps(distances) => Some(distances.get(vertex)?).filter(|&distance| distance != UNREACHED),
            Bound::Greatest(search) => search.distance(vertex)?.map(|lane| lane as i64),
            Bound::Ids(ids) => ids.get(vertex).map(|mask| mask as i64),
        })
    }
}
