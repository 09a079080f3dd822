//! Takes an instance's turns, and checks the values that turns and ends add to its arcs.

use super::Instance;
use super::turn::Turn;
use super::values::Values;
use crate::base::error::{Error, Result, require};
use crate::base::fallible;
use crate::base::message::{Role, message};
use crate::base::scalar::check_number;
use crate::weight::definition::AddedValue;
use crate::weight::problem::NamedCriterion;

/// What values are for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    Start,
    Arc,
}

impl Instance {
    /// This instance with these turns as well. Of two for the same arcs, the later counts. Paths keep their ids, and
    /// may now pass a vertex twice to get round a ban.
    ///
    /// ```
    /// use posp::criteria::Sum;
    /// use posp::{Graph, Instance, Options, Turn};
    ///
    /// let graph = Graph::new(3, &[0, 1, 0], &[1, 2, 2])?;
    /// let instance = Instance::new(&graph).with_criterion("minutes", Sum::new([4, 3, 9]))?;
    /// let solution = instance.with_turns([Turn::new(0, 1).value(0, 5)])?.solve(0, &Options::new().target(2))?;
    /// assert_eq!(solution.front(2)?.get(0).map(|entry| entry.arcs()), Some(vec![2]));
    /// # Ok::<(), posp::Error>(())
    /// ```
    pub fn with_turns(&self, turns: impl IntoIterator<Item = Turn>) -> Result<Self> {
        let mut all = fallible::collect(self.turns.iter().cloned().map(|turn| (turn, 0)))?;
        for (position, turn) in turns.into_iter().enumerate() {
            self.check_turn(&turn).map_err(|error| error.at(&message!("turn {}", Role::Index.id(position))))?;
            fallible::push(&mut all, (turn, position + 1))?;
        }
        all.sort_unstable_by_key(|(turn, position)| (turn.from, turn.to, std::cmp::Reverse(*position)));
        all.dedup_by_key(|(turn, _)| (turn.from, turn.to));
        let turns = fallible::collect(all.into_iter().map(|(turn, _)| turn))?.into();
        Ok(Self { turns, ..self.with_criteria(self.criteria.clone()) })
    }

    fn check_turn(&self, turn: &Turn) -> Result<()> {
        [turn.from, turn.to].into_iter().try_for_each(|arc| self.graph.check_arc(arc))?;
        let (from, to) = (self.graph.step(turn.from), self.graph.step(turn.to));
        require!(
            from.head == to.tail,
            "arc {} ends at vertex {}, but arc {} starts at vertex {}",
            Role::Arc.id(from.arc),
            Role::Vertex.id(from.head),
            Role::Arc.id(to.arc),
            Role::Vertex.id(to.tail)
        );
        self.check_values(&turn.values, Use::Arc)
    }

    pub(super) fn check_values(&self, values: &Values, used_as: Use) -> Result<()> {
        for &(index, value) in &values.0 {
            let NamedCriterion { name, model, .. } = self.criterion(index)?;
            let (place, kind) = (|| NamedCriterion::describe(name, index), model.kind());
            check_number("its value", value).map_err(|error| error.at(&place()))?;
            let size = value.to_f64();
            match (model.additions().value, used_as) {
                (AddedValue::Refused, _) => {
                    let takers = "only a sum, a bottleneck, an arrival, a battery or a replenish takes a value here";
                    return Err(Error::invalid(message!("{}: {takers}, but this is a {kind}", place())));
                }
                (AddedValue::Consumed(capacity), Use::Start) => {
                    let fits = (0.0..=capacity.to_f64()).contains(&size);
                    require!(fits, "{}: the start {value} is not between 0 and its capacity {capacity}", place());
                }
                (AddedValue::Load, _) | (AddedValue::Duration, Use::Arc) => {
                    require!(size >= 0.0, "{}: its value {value} is negative", place());
                }
                _ => {}
            }
        }
        Ok(())
    }
}
