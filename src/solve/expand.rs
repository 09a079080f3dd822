//! Makes the instance of an [`Expansion`], for an instance's turns or for the ends of one query.

use std::sync::Arc;

use super::Instance;
use super::end::End;
use crate::base::error::Result;
use crate::base::fallible;
use crate::graph::expansion::{EndVertices, Expansion, Passage};
use crate::weight::criteria::Criterion;
use crate::weight::expanded::expand;
use crate::weight::problem::NamedCriterion;

impl Instance {
    /// The instance that queries share: this one, or its expansion if it has turns.
    pub(super) fn searched(&self) -> Result<&Self> {
        if self.turns.is_empty() {
            return Ok(self);
        }
        if let Some(expanded) = self.with_turns_expanded.get() {
            return Ok(expanded);
        }
        let expanded = self.expanded(&[], &[], false)?;
        Ok(self.with_turns_expanded.get_or_init(|| expanded))
    }

    /// Where the paths to one of the caller's vertices end.
    pub(super) fn exit(&self, vertex: u32) -> u32 {
        self.expansion.as_ref().map_or(vertex, |expansion| expansion.exit(vertex))
    }

    /// About what an expansion takes: its arcs from both ends, and each criterion's values.
    pub(super) fn expansion_bytes(&self) -> usize {
        (self.graph.arc_count() as usize + 4 * self.turns.len()) * (40 + 16 * self.criteria.len())
    }

    /// An instance without turns, on which these ends are one source, and one target or none.
    pub(super) fn expanded(&self, sources: &[End], targets: &[End], is_round_trip: bool) -> Result<Self> {
        let definitions = self.criteria.iter().map(|criterion| criterion.model.definition(&self.graph));
        let definitions = definitions.collect::<Result<Vec<_>>>()?;
        let needs_arc = |end: &End| end.values.0.iter().any(|&(criterion, _)| definitions[criterion].start.is_none());
        let vertices = |ends: &[End], is_needed: bool| {
            fallible::collect(ends.iter().map(End::vertex).filter(|_| is_needed || ends.len() > 1))
        };
        let ends = EndVertices {
            sources: vertices(sources, sources.iter().any(needs_arc))?,
            targets: vertices(targets, targets.iter().any(|end| !end.values.0.is_empty()))?,
            home: sources.first().map(End::vertex).filter(|_| is_round_trip),
        };
        let turns = fallible::collect(self.turns.iter().map(|turn| turn.arcs()))?;
        let (expansion, graph, network) = Expansion::new((&self.graph, &self.network), &turns, ends)?;
        let mut criteria = Vec::new();
        for (index, (NamedCriterion { name, model, .. }, definition)) in
            self.criteria.iter().zip(definitions).enumerate()
        {
            let starts = fallible::collect(sources.iter().map(|end| end.values.get(index)))?;
            let value = |passage| match passage {
                Passage::Turn(at) => self.turns[at as usize].values.get(index),
                Passage::End(at) => targets[at as usize].values.get(index),
                _ => None,
            };
            let compiled = expand((definition, model.additions()), &expansion, &starts, value)
                .and_then(|definition| Criterion::defined(model.kind(), definition, &graph)?.compile(&graph));
            let placed = |error: crate::base::error::Error| {
                let error = error.rewritten(|message| expansion.restore_message(&message, &graph));
                error.at(&NamedCriterion::describe(name, index))
            };
            criteria.push(NamedCriterion::new(name.clone(), compiled.map_err(placed)?));
        }
        Ok(Self { network, criteria: criteria.into(), expansion: Some(Arc::new(expansion)), ..Self::new(&graph) })
    }
}
