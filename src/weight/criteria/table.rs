//! Any finite partial order, with a map per arc.

use std::sync::Arc;

use crate::base::error::{Error, Result, require};
use crate::base::fallible;
use crate::base::message::{Role, message};
use crate::base::value::{Number, Value};
use crate::graph::{Csr, Graph, Step};
use crate::weight::concat::{Algebra, Concat, by_arc};
use crate::weight::definition::{Additions, Definition, malformed, whole};
use crate::weight::model::{CriterionModel, LowerBound, Trend};
use crate::weight::properties::Properties;
use crate::weight::resource::{Resource, Shape};
use crate::weight::small_map::SmallOrder;

/// An element of a finite partial order, such as a ticket; lower is better. Each arc maps an element to the next.
/// The maps need not preserve the order.
#[derive(Clone, Debug)]
#[must_use]
pub struct Table {
    elements: u32,
    below: Vec<(u32, u32)>,
    maps: Vec<Option<u32>>,
    start: u32,
}

impl Table {
    /// The most elements that a table can have: its order takes a bit for each pair.
    pub const MAX_ELEMENTS: u32 = 1 << 16;

    /// The order is the transitive closure of the `(lower, higher)` pairs. Arc `a` maps element `e` to
    /// `maps[a * elements + e]`, where `None` is infeasible.
    pub fn new(elements: u32, below: Vec<(u32, u32)>, maps: Vec<Option<u32>>) -> Self {
        Self { elements, below, maps, start: 0 }
    }

    /// The element at the source; 0 by default.
    pub fn start(mut self, start: u32) -> Self {
        self.start = start;
        self
    }

    pub(super) fn defined(definition: Definition, _: &Graph) -> Result<Self> {
        let [elements, start, below @ ..] = &definition.settings[..] else { return Err(malformed()) };
        let mut table = Self::new(whole(*elements)?, Vec::new(), Vec::new()).start(whole(*start)?);
        for &[lower, higher] in below.as_chunks().0 {
            fallible::push(&mut table.below, (whole(lower)?, whole(higher)?))?;
        }
        for &image in &definition.arc_lists.items {
            fallible::push(&mut table.maps, (image != INFEASIBLE).then(|| whole(image)).transpose()?)?;
        }
        Ok(table)
    }

    pub(super) fn compile(self, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        let (elements, size) = (self.elements, self.elements as usize);
        require!(elements <= Self::MAX_ELEMENTS, "its {elements} elements exceed the limit of {}", Self::MAX_ELEMENTS);
        require!(
            self.start < elements,
            "its start is {}, but there are {elements} elements",
            Role::Element.id(self.start)
        );
        let needed = u64::from(graph.arc_count()) * u64::from(elements);
        require!(
            self.maps.len() as u64 == needed,
            "its maps have {} entries, but need {}: {elements} for each arc",
            Role::Length.id(self.maps.len()),
            Role::NeededLength.id(needed)
        );
        for (at, image) in self.maps.iter().enumerate() {
            let image = image.unwrap_or(0);
            require!(
                image < elements,
                "arc {}: it maps {} to {}, but there are {elements} elements",
                Role::Arc.id(at / size),
                Role::Element.id(at % size),
                Role::Element.id(image)
            );
        }
        for &(lower, higher) in &self.below {
            require!(
                lower.max(higher) < elements,
                "its order has the pair [{}, {}], but there are {elements} elements",
                Role::Element.id(lower),
                Role::Element.id(higher)
            );
        }
        let order = Poset::new(size, &self.below)?;
        let preserves = self.maps.chunks(size).all(|map| {
            self.below.iter().all(|&(lower, higher)| match (map[lower as usize], map[higher as usize]) {
                (Some(lower), Some(higher)) => order.leq(lower.into(), higher.into()),
                (_, higher) => higher.is_none(),
            })
        });
        let has_limits = self.maps.contains(&None);
        let Self { below, maps, start, .. } = self;
        Ok(Arc::new(TableModel { order, below, maps, start, preserves, has_limits }))
    }
}

/// In a definition, the image of an element that may not take the arc.
const INFEASIBLE: Number = Number::Int(-1);

struct Poset {
    /// The length of the longest chain below each element: a linear extension.
    heights: Vec<u64>,
    /// For each element, a bit for each one that is at most it.
    down_sets: Vec<u64>,
    words: usize,
}

impl Poset {
    fn new(size: usize, pairs: &[(u32, u32)]) -> Result<Self> {
        let lowers = fallible::collect(pairs.iter().map(|pair| pair.0))?;
        let highers = fallible::collect(pairs.iter().map(|pair| pair.1))?;
        let upward = Csr::new(&lowers, &highers, |pair| lowers[pair] != highers[pair])?;
        let words = size.div_ceil(64);
        let (mut heights, mut down_sets) = (fallible::filled(0, size)?, fallible::filled(0_u64, size * words)?);
        let mut waiting = fallible::filled(0_usize, size)?;
        upward.neighbours().iter().for_each(|neighbour| waiting[neighbour.vertex as usize] += 1);
        let mut ready = fallible::collect((0..size).filter(|&element| waiting[element] == 0))?;
        while let Some(lower) = ready.pop() {
            down_sets[lower * words + lower / 64] |= 1 << (lower % 64);
            for higher in upward.at(lower as u32).iter().map(|neighbour| neighbour.vertex as usize) {
                (0..words).for_each(|word| down_sets[higher * words + word] |= down_sets[lower * words + word]);
                heights[higher] = heights[higher].max(heights[lower] + 1);
                waiting[higher] -= 1;
                if waiting[higher] == 0 {
                    fallible::push(&mut ready, higher)?;
                }
            }
        }
        let Some(mut element) = waiting.iter().position(|&count| count > 0) else {
            return Ok(Self { heights, down_sets, words });
        };
        // Each element that still waits has one below it that does too, so walking down ends on a cycle.
        let downward =
            Csr::new(&highers, &lowers, |pair| lowers[pair] != highers[pair] && waiting[lowers[pair] as usize] > 0)?;
        (0..size).for_each(|_| element = downward.at(element as u32)[0].vertex as usize);
        Err(Error::invalid(message!("its order has a cycle through element {}", Role::Element.id(element))))
    }

    fn leq(&self, lower: u64, higher: u64) -> bool {
        self.down_sets[higher as usize * self.words + lower as usize / 64] >> (lower % 64) & 1 == 1
    }
}

/// A weight is the element's height, then the element.
struct TableModel {
    order: Poset,
    below: Vec<(u32, u32)>,
    maps: Vec<Option<u32>>,
    start: u32,
    preserves: bool,
    has_limits: bool,
}

impl TableModel {
    fn map(&self, arc: u32) -> &[Option<u32>] {
        let size = self.order.heights.len();
        &self.maps[arc as usize * size..][..size]
    }

    fn small_order(&self) -> Option<SmallOrder> {
        SmallOrder::new(self.order.heights.len(), |lower, higher| self.order.leq(lower as u64, higher as u64))
    }

    fn write(&self, element: u32, to: &mut [u64]) {
        to.copy_from_slice(&[self.order.heights[element as usize], element.into()]);
    }
}

impl Resource for TableModel {
    fn shape(&self) -> Shape {
        Shape { lanes: 1, masks: 0, payload: 1, exact: false }
    }

    fn start(&self, _: u32, to: &mut [u64]) -> Result<bool> {
        self.write(self.start, to);
        Ok(true)
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        Ok(self.map(step.arc)[from[1] as usize].map(|image| self.write(image, to)).is_some())
    }

    fn leq(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        Ok(self.order.leq(a[1], b[1]))
    }

    fn prunes(&self, a: &[u64], b: &[u64]) -> Result<bool> {
        if self.preserves { self.leq(a, b) } else { Ok(a == b) }
    }

    fn no_later(&self, _: &[u64], _: &[u64]) -> Result<bool> {
        Ok(true)
    }
}

impl CriterionModel for TableModel {
    fn kind(&self) -> &'static str {
        "table"
    }

    fn value(&self, weight: &[u64]) -> Value {
        Value::from(weight[1] as i64)
    }

    fn definition(&self, graph: &Graph) -> Result<Definition> {
        let (number, size) = (|element: u32| Number::Int(element.into()), self.order.heights.len() as u32);
        let pairs = self.below.iter().flat_map(|&(lower, higher)| [lower, higher]);
        let settings = fallible::collect([size, self.start].into_iter().chain(pairs).map(number))?;
        let mut definition = Definition { settings, ..Definition::default() };
        for arc in 0..graph.arc_count() {
            definition.arc_lists.push(arc, self.map(arc).iter().map(|image| image.map_or(INFEASIBLE, number)))?;
        }
        Ok(definition)
    }

    fn additions(&self) -> Additions {
        Additions { idle_list: (0..self.order.heights.len() as i64).map(Number::Int).collect(), ..Additions::default() }
    }

    fn trend(&self, step: Step) -> Trend {
        let trend = |(element, image): (usize, &Option<u32>)| match *image {
            Some(image) if image as usize == element => Trend::Holds,
            Some(image) if !self.order.leq(element as u64, image.into()) => Trend::Improves,
            _ => Trend::Worsens,
        };
        self.map(step.arc).iter().enumerate().map(trend).min().unwrap_or(Trend::Holds)
    }

    fn properties(&self) -> Properties {
        Properties::HISTORY_FREE | Properties::WEAKLY_INDEPENDENT.when(self.preserves)
    }

    fn lower_bound(&self) -> Result<LowerBound<'_>> {
        Ok(self.small_order().map_or(LowerBound::Unknown, LowerBound::Elements))
    }

    fn write_element(&self, element: usize, to: &mut [u64]) {
        self.write(element as u32, to);
    }

    fn concat(&self, graph: &Graph) -> Result<Option<Concat>> {
        let Some(order) = self.small_order() else { return Ok(None) };
        let maps = by_arc(graph, |step| order.pack(|element| self.map(step.arc)[element].map(|image| image as usize)))?;
        Ok(Some(Concat::exact(Algebra::Map(order), vec![maps])))
    }

    fn has_limits(&self) -> bool {
        self.has_limits
    }
}
