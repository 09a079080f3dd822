//! Where a file's paths start and end.

use posp::{End, Number, Options, Query};

/// A source with its start values, or a target with its end values.
#[derive(Clone)]
pub struct Terminal {
    pub vertex: u32,
    /// Each after its criterion.
    pub values: Vec<(usize, Number)>,
}

impl From<u32> for Terminal {
    fn from(vertex: u32) -> Self {
        Self { vertex, values: Vec::new() }
    }
}

impl From<&Terminal> for End {
    fn from(terminal: &Terminal) -> Self {
        terminal.values.iter().fold(Self::new(terminal.vertex), |end, &(criterion, value)| end.value(criterion, value))
    }
}

#[derive(Clone, Default)]
pub struct Ends {
    pub sources: Vec<Terminal>,
    /// Empty if every vertex is wanted, or for a round trip, if its target has no values.
    pub targets: Vec<Terminal>,
    pub any_target: bool,
    pub round_trip: bool,
}

impl Ends {
    pub fn source(&self) -> Option<u32> {
        self.sources.first().map(|source| source.vertex)
    }

    /// Whether a query needs no target of its own to have one.
    pub fn has_target(&self) -> bool {
        self.round_trip || !self.targets.is_empty()
    }

    /// The options with these ends. They go with a [`Query`] from the first source that has no target.
    pub fn apply(&self, options: Options) -> Options {
        options.sources(&self.sources).targets(&self.targets).any_target(self.any_target).round_trip(self.round_trip)
    }

    pub fn query(&self) -> Option<Query> {
        self.source().map(|source| Query::new(source, None))
    }
}
