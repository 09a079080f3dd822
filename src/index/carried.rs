//! The instance's columns that contraction carries from arcs to shortcuts: one for each word of a segment.

use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::Flow;
use crate::bounds::distances::Steps;
use crate::weight::problem::Problem;
use crate::weight::segment::SegmentLayout;

pub(super) struct Carried<'a> {
    pub layout: SegmentLayout,
    pub columns: Vec<&'a [i64]>,
}

impl<'a> Carried<'a> {
    pub fn new(problem: &Problem<'a>, has_host: bool) -> Flow<Self> {
        let (mut layout, mut columns) = (SegmentLayout::new(!has_host), Vec::new());
        for (index, criterion) in problem.criteria.iter().enumerate() {
            let concat = criterion.concat(problem.graph)?;
            layout.add(concat);
            columns.extend(concat.best.iter().chain(&concat.worst).map(|words| &words[..]));
            let is_new = |steps: &Steps<'_>| !concat.best.iter().any(|words| std::ptr::eq(&words[..], steps.column));
            if let Some(steps) = Steps::of(problem, index)?.filter(is_new) {
                layout.add_tally();
                columns.push(steps.column);
            }
        }
        debug_assert_eq!(layout.width, columns.len());
        Ok(Self { layout, columns })
    }

    /// A column for each word, with room for so many arcs.
    pub fn empty_columns(&self, arcs: usize) -> Result<Vec<Vec<i64>>> {
        self.columns.iter().map(|_| fallible::with_capacity(arcs)).collect()
    }
}
