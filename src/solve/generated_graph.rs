//! The part of a [`Generator`]'s graph that has been asked for, with vertices and arcs numbered as they turn up.

use std::collections::HashMap;
use std::ops::Range;

use super::Instance;
use super::generator::{Arcs, Generator};
use crate::base::error::{Error, Result, require};
use crate::base::fallible;
use crate::base::message::{Role, message};
use crate::base::meter::{Flow, Meter};
use crate::base::value::{Number, Numbers};
use crate::graph::Graph;
use crate::weight::criteria::Sum;

/// About what a vertex takes in the table of ids, and an arc in an instance.
const TABLE_BYTES: usize = 40;
const ARC_BYTES: usize = 32;

pub(super) struct GeneratedGraph<'a> {
    generator: &'a mut dyn Generator,
    target: Option<u64>,
    pub criteria: usize,
    numbers: HashMap<u64, u32>,
    /// By vertex: its id, its arcs if it has been asked for them, and its bound in each criterion.
    pub vertex_ids: Vec<u64>,
    ranges: Vec<Option<[u32; 2]>>,
    bounds: Vec<f64>,
    /// By arc.
    pub arc_ids: Vec<u64>,
    tails: Vec<u32>,
    pub heads: Vec<u32>,
    values: Vec<Number>,
    meter: &'a Meter,
}

impl<'a> GeneratedGraph<'a> {
    /// The source is vertex 0, and another target vertex 1. No limit stops this.
    pub fn new(generator: &'a mut dyn Generator, source: u64, target: Option<u64>, meter: &'a Meter) -> Result<Self> {
        let criteria = generator.criterion_count();
        require!(criteria > 0, "the generator has no criterion");
        let (numbers, vertex_ids, ranges, bounds) = Default::default();
        let (arc_ids, tails, heads, values) = Default::default();
        let mut graph = Self {
            generator,
            target,
            criteria,
            numbers,
            vertex_ids,
            ranges,
            bounds,
            arc_ids,
            tails,
            heads,
            values,
            meter,
        };
        graph.number(source).map_err(|error| error.at(&Role::Argument.named("source")))?;
        target
            .map_or(Ok(0), |target| graph.number(target))
            .map_err(|error| error.at(&Role::Argument.named("target")))?;
        Ok(graph)
    }

    pub fn target(&self) -> Option<u32> {
        self.target.map(|target| self.numbers[&target])
    }

    fn number(&mut self, id: u64) -> Result<u32> {
        if let Some(&number) = self.numbers.get(&id) {
            return Ok(number);
        }
        let (count, number) = (self.generator.vertex_count(), self.vertex_ids.len() as u32);
        require!(id < count, "vertex {} is out of range: there are {count} vertices", Role::Vertex.id(id));
        require!(number < Graph::MAX_VERTICES, "the search has met more than {} vertices", Graph::MAX_VERTICES);
        self.numbers.try_reserve(1)?;
        self.bounds.try_reserve(self.criteria)?;
        self.bounds.resize(self.bounds.len() + self.criteria, 0.0);
        let bounds = &mut self.bounds[number as usize * self.criteria..];
        if let Some(target) = self.target.filter(|&target| target != id && target < count)
            && !self.generator.bound(id, target, bounds)?
        {
            bounds.fill(f64::INFINITY);
        }
        require!(!bounds.iter().any(|bound| bound.is_nan()), "vertex {}: its bound is NaN", Role::Vertex.id(id));
        self.numbers.insert(id, number);
        fallible::push(&mut self.ranges, None)?;
        fallible::push(&mut self.vertex_ids, id).map(|()| number)
    }

    pub fn bounds(&self, vertex: u32) -> &[f64] {
        &self.bounds[vertex as usize * self.criteria..][..self.criteria]
    }

    pub fn values(&self, arc: u32) -> &[Number] {
        &self.values[arc as usize * self.criteria..][..self.criteria]
    }

    /// The arcs out of a vertex, which are generated when they are first asked for.
    pub fn arcs(&mut self, vertex: u32) -> Flow<Range<u32>> {
        if let Some([start, end]) = self.ranges[vertex as usize] {
            return Ok(start..end);
        }
        let (id, mut added, start, known) =
            (self.vertex_ids[vertex as usize], Arcs::new(), self.heads.len(), self.vertex_ids.len());
        self.generator.arcs(id, &mut added)?;
        let mut values = added.values.items()?;
        for &(head, arc, count) in added.arcs.items()? {
            let own = values.split_off(..count).unwrap_or_default();
            let place = || message!("arc {} out of vertex {}", Role::Arc.id(arc), Role::Vertex.id(id));
            self.add_arc([vertex.into(), head, arc], own).map_err(|error| error.at(&place()))?;
        }
        self.ranges[vertex as usize] = Some([start as u32, self.heads.len() as u32]);
        let (arcs, vertices) = (self.heads.len() - start, self.vertex_ids.len() - known);
        self.meter
            .charge(arcs * (16 + ARC_BYTES + 24 * self.criteria) + vertices * (20 + TABLE_BYTES + 8 * self.criteria))?;
        self.meter.tick_by(1 + arcs as u32)?;
        Ok(start as u32..self.heads.len() as u32)
    }

    fn add_arc(&mut self, [tail, head, id]: [u64; 3], values: &[Number]) -> Result<()> {
        require!(
            values.len() == self.criteria,
            "it has {} values, but needs {}: one for each criterion",
            Role::Length.id(values.len()),
            Role::NeededLength.id(self.criteria)
        );
        for (criterion, value) in values.iter().enumerate() {
            let is_sound = (0.0..f64::INFINITY).contains(&value.to_f64());
            require!(
                is_sound,
                "criterion {} is {value}, but must be finite and 0 or more",
                Role::Criterion.id(criterion)
            );
        }
        if self.heads.len() == Graph::MAX_ARCS as usize {
            return Err(Error::Invalid(format!("the search has met more than {} arcs", Graph::MAX_ARCS)));
        }
        let head = self.number(head)?;
        values.iter().try_for_each(|&value| fallible::push(&mut self.values, value))?;
        fallible::push(&mut self.arc_ids, id)?;
        fallible::push(&mut self.tails, tail as u32)?;
        fallible::push(&mut self.heads, head)
    }

    /// All that has been generated so far.
    pub fn instance(&self) -> Result<Instance> {
        let graph = Graph::new(self.vertex_ids.len() as u32, &self.tails, &self.heads)?;
        (0..self.criteria).try_fold(Instance::new(&graph), |instance, criterion| {
            let values = self.values.iter().copied().skip(criterion).step_by(self.criteria);
            instance.with_criterion("", Sum::new(Numbers::of(values)?))
        })
    }
}
