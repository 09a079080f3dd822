//! What contraction leaves of a graph, in the form that all searches share.

use std::ops::Range;

use super::{Csr, Network};
use crate::base::error::Result;

/// What the vertices and arcs of a contracted graph stand for.
#[derive(Default)]
pub(crate) struct Legend {
    /// By vertex: its id in the instance.
    pub vertices: Vec<u32>,
    /// By arc: its id in the instance, or past those, that of a shortcut.
    pub origins: Vec<u32>,
    /// By word, then by arc: what the arc does to a weight.
    pub columns: Vec<Vec<i64>>,
}

/// The vertices that the levels have left, and the arcs between them.
pub(crate) struct Core {
    /// If the core is contracted in turn, only the arcs between the vertices that remain after that.
    pub network: Network,
    pub legend: Legend,
    pub bundles: Option<Bundles>,
}

/// The arcs of a contracted core, in bundles of parallel ones.
///
/// A bundle is listed as one further arc, its ideal, which has the best of each word of its members. A reverse
/// search over a single column finds the same distances with the ideals as with all arcs.
pub(crate) struct Bundles {
    /// The vertices that remain have the first numbers, and the others follow from the highest down.
    pub remaining: u32,
    /// The ideals between the vertices that remain.
    pub network: Network,
    /// At twice a contracted vertex's number the ideals out of it, and next to that those into it.
    pub lists: Csr,
    /// The ideals are numbered on from the real arcs. By ideal: its first member; and the end of the last.
    pub starts: Vec<u32>,
}

impl Core {
    pub fn empty() -> Result<Self> {
        Ok(Self { network: Network::new(&[], &[], |_| true)?, legend: Legend::default(), bundles: None })
    }

    /// The number of arcs that are no ideals.
    pub fn real_arcs(&self) -> usize {
        self.legend.origins.len() - self.bundles.as_ref().map_or(0, |bundles| bundles.starts.len() - 1)
    }

    /// The members of an ideal. Any other arc stands for itself.
    #[inline(always)]
    pub fn members(&self, arc: u32) -> Range<u32> {
        let ends = self.bundles.as_ref().and_then(|it| it.starts.get((arc as usize).checked_sub(self.real_arcs())?..));
        if let Some(&[first, end, ..]) = ends { first..end } else { arc..arc + 1 }
    }
}
