//! What a search hands over: its entries, each a weight at a vertex with the way there.

use crate::base::error::Result;
use crate::base::message::Message;
use crate::base::outcome::Outcome;
use crate::collections::label_tree::{LabelTree, Link};
use crate::collections::predecessor_dag::PredecessorDag;
use crate::index::Unpacker;
use crate::weight::space::host::Host;

pub(crate) struct Answer {
    pub outcome: Outcome,
    /// What the search has to say about an outcome other than a limit.
    pub reason: Message,
    pub cycle: Vec<u32>,
    /// Whether the entries are known to be efficient.
    pub proved: bool,
    /// The sums in which an entry stands for better paths, which the job's tolerance let the search leave out.
    pub relaxed: Vec<usize>,
    pub tree: LabelTree,
    /// For a tree whose arcs may be shortcuts.
    pub unpacker: Option<Unpacker>,
    /// The label of each entry; `None` if every label is one.
    pub labels: Option<Vec<u32>>,
    /// If several vertices were wanted: for each entry, the position of its own among them.
    pub fronts: Vec<u32>,
    pub weights: Box<dyn Weights>,
    /// For a maximal set: the predecessor lists, and the node of each entry.
    pub ties: Option<(PredecessorDag, Vec<u32>)>,
}

impl Answer {
    /// An answer without entries.
    pub fn empty(outcome: Outcome) -> Self {
        Self::new(outcome, LabelTree::default(), None, Box::new(Rows { words: Vec::new(), width: 0 }))
    }

    pub fn new(outcome: Outcome, tree: LabelTree, labels: Option<Vec<u32>>, weights: Box<dyn Weights>) -> Self {
        Self {
            outcome,
            reason: "".into(),
            cycle: Vec::new(),
            proved: true,
            relaxed: Vec::new(),
            tree,
            unpacker: None,
            labels,
            fronts: Vec::new(),
            weights,
            ties: None,
        }
    }

    pub fn len(&self) -> usize {
        self.labels.as_ref().map_or(self.tree.len(), Vec::len)
    }

    /// The instance's arcs on the entry's path.
    pub fn arcs(&self, entry: u32) -> Result<Vec<u32>> {
        let arcs = self.tree.arcs(self.link(entry))?;
        if let Some(unpacker) = &self.unpacker { unpacker.arcs(&arcs) } else { Ok(arcs) }
    }

    /// Gives up an answer whose rows end with weights of this host.
    pub fn release(self, host: &dyn Host) {
        for row in (0..self.len() as u32).map(|entry| self.weights.stored_row(entry)) {
            host.release(&row[row.len() - host.words()..]);
        }
    }

    #[inline]
    pub fn link(&self, entry: u32) -> Link {
        self.tree.link(self.labels.as_ref().map_or(entry, |labels| labels[entry as usize]))
    }
}

/// The entries' weights, each as a row: the built-in criteria in order, then the caller's space.
pub(crate) trait Weights: Send + Sync {
    /// The entry's row, which may be written into `buffer`.
    fn row<'a>(&'a self, entry: u32, buffer: &'a mut Vec<u64>) -> &'a [u64];

    /// The row where it is stored as one, as it is with a caller's space.
    fn stored_row(&self, _entry: u32) -> &[u64] {
        &[]
    }
}

pub(super) struct Rows {
    pub words: Vec<u64>,
    pub width: usize,
}

impl Weights for Rows {
    fn row<'a>(&'a self, entry: u32, _: &'a mut Vec<u64>) -> &'a [u64] {
        self.stored_row(entry)
    }

    fn stored_row(&self, entry: u32) -> &[u64] {
        &self.words[entry as usize * self.width..][..self.width]
    }
}
