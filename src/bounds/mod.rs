//! Lower bounds on the rest of the way, from reverse searches over one number at a time.

mod bellman_ford;
pub(crate) mod completion;
pub(crate) mod dijkstra;
pub(crate) mod lagrangian;
pub(crate) mod unavoidable;

use crate::base::meter::Flow;
use crate::weight::problem::Problem;
use crate::weight::scaled_costs::ScaledCosts;
use dijkstra::{Cost, Dijkstra};

/// The distance of a vertex from which no seed is reached.
pub(crate) const UNREACHED: i64 = i64::MAX;
/// The distance of a vertex from which a negative cycle lies on the way.
pub(crate) const ENDLESS: i64 = i64::MIN;

/// For each vertex, the least over the seeds of the steps to a seed plus the seed's own value.
pub(crate) enum Distances<'a> {
    /// Found only as far as they are asked for.
    Lazy { search: Box<Dijkstra<'a>>, base: i64 },
    /// With the arcs of a negative cycle, if there is one.
    Table { distances: Vec<i64>, cycle: Vec<u32> },
}

impl<'a> Distances<'a> {
    pub fn new(problem: &Problem<'a>, costs: &'a ScaledCosts, seeds: &[(u32, i64)]) -> Flow<Self> {
        if costs.has_negative_step {
            return Self::table(problem, &costs.steps, seeds);
        }
        let base = seeds.iter().map(|seed| seed.1).min().unwrap_or(0);
        let mut search = Dijkstra::new(&problem.network.incoming, Cost::Add(&costs.steps), problem.meter);
        seeds.iter().try_for_each(|&(vertex, value)| search.seed(vertex, value.abs_diff(base)))?;
        Ok(Self::Lazy { search: Box::new(search), base })
    }

    pub fn table(problem: &Problem<'_>, steps: &[i64], seeds: &[(u32, i64)]) -> Flow<Self> {
        bellman_ford::distances(problem, steps, seeds).map(|(distances, cycle)| Self::Table { distances, cycle })
    }

    /// Distances to the target, or else to any vertex.
    pub fn to_wanted(problem: &Problem<'a>, costs: &'a ScaledCosts) -> Flow<Self> {
        match problem.target {
            Some(target) => Self::new(problem, costs, &[(target, 0)]),
            None => {
                Self::new(problem, costs, &problem.meter.collect((0..problem.span() as u32).map(|vertex| (vertex, 0)))?)
            }
        }
    }

    #[inline]
    pub fn get(&mut self, vertex: u32) -> Flow<i64> {
        Ok(match self {
            Self::Table { distances, .. } => distances[vertex as usize],
            Self::Lazy { search, base } => match search.distance(vertex)? {
                Some(distance) => base.saturating_add_unsigned(distance).min(UNREACHED - 1),
                None => UNREACHED,
            },
        })
    }
}

/// Distances for negative steps with no negative cycle, which make those steps rise.
pub(crate) fn potentials<'d>(distances: &'d Distances<'_>, source: u32) -> Option<&'d [i64]> {
    match distances {
        Distances::Table { distances, .. } if distances[source as usize] != ENDLESS => Some(distances),
        _ => None,
    }
}
