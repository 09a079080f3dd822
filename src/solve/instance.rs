//! A graph with its built-in criteria.

use std::sync::{Arc, OnceLock};

use super::turn::Turn;
use crate::base::error::{Error, Result, require};
use crate::base::fallible;
use crate::base::message::{Message, Role, message};
use crate::graph::expansion::Expansion;
use crate::graph::{Graph, Network};
use crate::index::Contractions;
use crate::weight::criteria::Criterion;
use crate::weight::model::LowerBound;
use crate::weight::problem::NamedCriterion;

/// A graph with its built-in criteria, if any. It never changes, so threads can share it: each `with_` method returns
/// a new instance that shares the rest.
///
/// ```
/// use posp::criteria::Sum;
/// use posp::{Graph, Instance, Options, Value};
///
/// let graph = Graph::new(3, &[0, 1, 0], &[1, 2, 2])?;
/// let instance = Instance::new(&graph)
///     .with_criterion("minutes", Sum::new([4, 3, 9]))?
///     .with_criterion("toll", Sum::new([2, 1, 0]))?;
/// let solution = instance.solve(0, &Options::new().target(2))?;
/// let weights: Vec<_> = solution.front(2)?.iter().map(|entry| entry.values()).collect();
/// assert_eq!(weights, [[Value::from(7), Value::from(3)], [Value::from(9), Value::from(0)]]);
/// # Ok::<(), posp::Error>(())
/// ```
#[derive(Clone)]
pub struct Instance {
    pub(crate) graph: Graph,
    /// The arcs that are switched on.
    pub(crate) network: Arc<Network>,
    pub(crate) criteria: Arc<[NamedCriterion]>,
    pub(super) metadata: Arc<Vec<u8>>,
    /// Sorted by their first arcs, and then by their second.
    pub(super) turns: Arc<Vec<Turn>>,
    /// What is searched in its place if it has turns, made when it is first needed.
    pub(super) with_turns_expanded: Arc<OnceLock<Instance>>,
    /// What the graph stands for, if this instance was made for the turns or the ends of another.
    pub(super) expansion: Option<Arc<Expansion>>,
    pub(super) contractions: Arc<Contractions>,
    /// A sum of ones, made when a query first caps the number of arcs.
    pub(super) arc_count: Arc<OnceLock<NamedCriterion>>,
}

impl Instance {
    /// An instance without criteria. Add some, or solve it with a [`Space`](crate::Space), or both.
    pub fn new(graph: &Graph) -> Self {
        Self {
            graph: graph.clone(),
            network: graph.network().clone(),
            criteria: Arc::new([]),
            metadata: Arc::default(),
            turns: Arc::default(),
            with_turns_expanded: Arc::default(),
            expansion: None,
            contractions: Arc::default(),
            arc_count: Arc::default(),
        }
    }

    /// This instance with one more criterion. Its name may be empty, but not that of another.
    pub fn with_criterion(&self, name: &str, criterion: impl Into<Criterion>) -> Result<Self> {
        let place = NamedCriterion::describe(name, self.criteria.len());
        require!(
            name.is_empty() || self.criteria.iter().all(|criterion| &*criterion.name != name),
            "{place}: an earlier criterion has that name"
        );
        let model = criterion.into().compile(&self.graph).map_err(|error| error.at(&place))?;
        Ok(self.with_criteria(self.criteria.iter().cloned().chain([NamedCriterion::new(name.into(), model)]).collect()))
    }

    pub(super) fn with_criteria(&self, criteria: Arc<[NamedCriterion]>) -> Self {
        Self { criteria, with_turns_expanded: Arc::default(), contractions: Arc::default(), ..self.clone() }
    }

    /// The graph.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The number of built-in criteria.
    pub fn criterion_count(&self) -> usize {
        self.criteria.len()
    }

    /// The criterion's name, which is empty if it has none; `None` if there is no such criterion.
    pub fn criterion_name(&self, criterion: usize) -> Option<&str> {
        self.criteria.get(criterion).map(|criterion| &*criterion.name)
    }

    /// The criterion's kind, as an instance file calls it: `sum`, `bottleneck` and so on.
    pub fn criterion_kind(&self, criterion: usize) -> Option<&'static str> {
        self.criteria.get(criterion).map(|criterion| criterion.model.kind())
    }

    /// The index of the criterion with this name, or else of the one with this index in decimal.
    pub fn find_criterion(&self, name_or_index: &str) -> Result<usize> {
        let by_name =
            self.criteria.iter().position(|criterion| !name_or_index.is_empty() && &*criterion.name == name_or_index);
        by_name
            .or(name_or_index.parse().ok().filter(|&index| index < self.criteria.len()))
            .ok_or_else(|| self.unknown(format_args!("{name_or_index:?}")))
    }

    pub(super) fn criterion(&self, criterion: usize) -> Result<&NamedCriterion> {
        self.criteria.get(criterion).ok_or_else(|| self.unknown(Role::Criterion.id(criterion)))
    }

    fn unknown(&self, criterion: impl std::fmt::Display) -> Error {
        let known: Vec<Message> = self
            .criteria
            .iter()
            .enumerate()
            .map(|(index, criterion)| NamedCriterion::describe(&criterion.name, index))
            .collect();
        let known = if known.is_empty() { "no built-in criteria".into() } else { Message::join(known, ", ") };
        Error::invalid(message!("there is no criterion {criterion}: the instance has {known}"))
    }

    /// For each vertex, up to `size` others that an arc to or from it makes nearest in this criterion, the nearest
    /// first: the neighbourhoods for [`Rule::NgRoute`](crate::Rule::NgRoute).
    pub fn nearest_neighbours(&self, criterion: usize, size: usize) -> Result<Vec<Vec<u32>>> {
        let NamedCriterion { name, model, .. } = self.criterion(criterion)?;
        let LowerBound::Steps(costs) = model.lower_bound()? else {
            let (place, kind) = (NamedCriterion::describe(name, criterion), model.kind());
            return Err(Error::invalid(message!("{place}: a {kind} does not say how near two vertices are")));
        };
        let mut lists = fallible::with_capacity(self.graph.vertex_count() as usize)?;
        for vertex in 0..self.graph.vertex_count() {
            let neighbours = self.network.outgoing.at(vertex).iter().chain(self.network.incoming.at(vertex));
            let others = neighbours.filter(|neighbour| neighbour.vertex != vertex);
            let mut near =
                fallible::collect(others.map(|neighbour| (neighbour.vertex, costs.steps[neighbour.arc as usize])))?;
            near.sort_unstable();
            near.dedup_by_key(|&mut (other, _)| other);
            near.sort_unstable_by_key(|&(other, distance)| (distance, other));
            lists.push(fallible::collect(near.iter().take(size).map(|&(other, _)| other))?);
        }
        Ok(lists)
    }
}

impl std::fmt::Debug for Instance {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let criteria: Vec<_> =
            self.criteria.iter().map(|criterion| (&criterion.name, criterion.model.kind())).collect();
        out.debug_struct("Instance").field("graph", &self.graph).field("criteria", &criteria).finish()
    }
}
