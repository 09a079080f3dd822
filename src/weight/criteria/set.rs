//! The union of a set of ids per arc.

use std::sync::Arc;

use super::id_lists::IdLists;
use super::sparse_set::SparseSetModel;
use crate::base::error::{Result, require};
use crate::base::fallible;
use crate::base::intrinsics::ones;
use crate::base::message::Role;
use crate::base::meter::SharedBytes;
use crate::base::value::Value;
use crate::graph::{Graph, Step};
use crate::weight::concat::{Algebra, Concat, by_arc};
use crate::weight::definition::{Definition, whole};
use crate::weight::model::{CriterionModel, LowerBound, Trend};
use crate::weight::resource::{CycleEffect, Resource, Shape};

/// Takes the union of a list of ids per arc, such as fare zones; a subset is better. Up to 1024 distinct ids, a
/// label takes a bit for each. With more, the labels of a query share what their sets have in common.
#[derive(Clone, Debug)]
#[must_use]
pub struct Set {
    offsets: Vec<usize>,
    ids: Vec<u64>,
}

impl Set {
    /// Arc `a` has the ids `ids[offsets[a]..offsets[a + 1]]`.
    pub fn new(offsets: Vec<usize>, ids: Vec<u64>) -> Self {
        Self { offsets, ids }
    }

    /// Takes a list of ids for each arc.
    pub fn from_lists(lists: impl IntoIterator<Item = impl IntoIterator<Item = u64>>) -> Self {
        let mut set = Self::new(vec![0], Vec::new());
        for list in lists {
            set.ids.extend(list);
            set.offsets.push(set.ids.len());
        }
        set
    }

    pub(super) fn defined(definition: Definition, graph: &Graph) -> Result<Self> {
        let mut set = Self::new(vec![0], Vec::new());
        for arc in 0..graph.arc_count() {
            for &id in definition.arc_lists.get(arc) {
                fallible::push(&mut set.ids, whole::<i64>(id)? as u64)?;
            }
            fallible::push(&mut set.offsets, set.ids.len())?;
        }
        Ok(set)
    }

    pub(super) fn compile(self, graph: &Graph) -> Result<Arc<dyn CriterionModel>> {
        let Self { offsets, ids } = self;
        let arcs = graph.arc_count() as usize;
        require!(
            offsets.len() == arcs + 1,
            "it has {} lists, but needs {}: one for each arc",
            Role::Length.id(offsets.len().saturating_sub(1)),
            Role::NeededLength.id(arcs)
        );
        for (arc, ends) in offsets.windows(2).enumerate() {
            require!(
                ends[0] <= ends[1] && ends[1] <= ids.len(),
                "arc {}: its ids are at {}..{}, but there are {}",
                Role::Arc.id(arc),
                ends[0],
                ends[1],
                ids.len()
            );
        }
        let lists = IdLists::new(offsets, &ids)?;
        Ok(match lists.distinct.len() {
            0..=MOST_BITS => Arc::new(SetModel { lists }),
            _ => Arc::new(SparseSetModel::new(Arc::new(lists), SharedBytes::default())),
        })
    }
}

/// More ids than this take less room in tries than in masks.
const MOST_BITS: usize = 1024;
/// A column of masks takes a word for each arc, so wider sets are only replayed.
const MOST_COLUMNS: usize = 8;

/// A weight is the set's size, which puts a subset first in the linear order, and then its bits.
struct SetModel {
    lists: IdLists,
}

impl SetModel {
    fn add_bits(&self, arc: u32, masks: &mut [u64]) {
        for bit in self.lists.of(arc) {
            masks[bit / 64] |= 1 << (bit % 64);
        }
    }
}

impl Resource for SetModel {
    fn shape(&self) -> Shape {
        Shape { masks: self.lists.distinct.len().div_ceil(64), ..Shape::ONE_LANE }
    }

    fn start(&self, _: u32, to: &mut [u64]) -> Result<bool> {
        to.fill(0);
        Ok(true)
    }

    fn extend(&self, from: &[u64], step: Step, _: &[u32], to: &mut [u64]) -> Result<bool> {
        to.copy_from_slice(from);
        self.add_bits(step.arc, &mut to[1..]);
        to[0] = to[1..].iter().map(|mask| u64::from(mask.count_ones())).sum();
        Ok(true)
    }

    fn cycle_effect(&self, _: &[u64], _: &[u64]) -> CycleEffect {
        CycleEffect::Free
    }
}

impl CriterionModel for SetModel {
    fn kind(&self) -> &'static str {
        "set"
    }

    fn value(&self, weight: &[u64]) -> Value {
        let bits = weight[1..].iter().enumerate().flat_map(|(word, &mask)| ones(mask).map(move |bit| word * 64 + bit));
        Value::Set(bits.map(|bit| self.lists.distinct[bit]).collect())
    }

    fn definition(&self, _: &Graph) -> Result<Definition> {
        self.lists.definition()
    }

    fn trend(&self, _: Step) -> Trend {
        Trend::Holds
    }

    fn lower_bound(&self) -> Result<LowerBound<'_>> {
        Ok(LowerBound::Union)
    }

    fn concat(&self, graph: &Graph) -> Result<Option<Concat>> {
        let column = |word: usize| {
            by_arc(graph, |step| {
                let bits = self.lists.of(step.arc);
                bits.iter().filter(|&bit| bit / 64 == word).fold(0, |mask, bit| mask | 1 << (bit % 64))
            })
        };
        let words = self.shape().masks;
        let columns = (words <= MOST_COLUMNS).then(|| (0..words).map(column).collect::<Result<_>>()).transpose()?;
        Ok(columns.map(|columns| Concat::exact(Algebra::Union, columns)))
    }

    fn has_limits(&self) -> bool {
        false
    }

    fn widen(&self, weight: &[u64], ideal: &mut [u64], nadir: &mut [u64]) -> Result<()> {
        for word in 1..weight.len() {
            ideal[word] &= weight[word];
            nadir[word] |= weight[word];
        }
        Ok(())
    }
}
