//! The instance's columns that contraction carries from arcs to shortcuts: one for each word of a segment.

use crate::base::error::Result;
use crate::base::fallible;
use crate::base::meter::Flow;
use crate::bounds::distances::Steps;
use crate::weight::problem::Problem;
use crate::weight::segment::{Extreme, SegmentLayout};

pub(super) struct Carried<'a> {
    pub layout: SegmentLayout,
    pub columns: Vec<&'a [i64]>,
    /// The words that are negative on an arc that replenishes.
    replenishing: Vec<usize>,
}

impl<'a> Carried<'a> {
    pub fn new(problem: &Problem<'a>, has_host: bool) -> Flow<Self> {
        let (mut layout, mut columns, mut replenishing) = (SegmentLayout::new(!has_host), Vec::new(), Vec::new());
        for (index, criterion) in problem.criteria.iter().enumerate() {
            let (concat, first) = (criterion.concat(problem.graph)?, layout.width);
            layout.add(concat);
            columns.extend(concat.best.iter().chain(&concat.worst).map(|words| &words[..]));
            let Some(steps) = Steps::of(problem, index)? else { continue };
            let word = concat.best.iter().position(|words| std::ptr::eq(&words[..], steps.column));
            replenishing.extend(steps.replenishes.then_some(word.map_or(layout.width, |word| first + word)));
            if word.is_none() {
                layout.add_tally();
                columns.push(steps.column);
            }
        }
        debug_assert_eq!(layout.width, columns.len());
        Ok(Self { layout, columns, replenishing })
    }

    /// A column for each word, with room for so many arcs.
    pub fn empty_columns(&self, arcs: usize) -> Result<Vec<Vec<i64>>> {
        self.columns.iter().map(|_| fallible::with_capacity(arcs)).collect()
    }

    /// Lists the positions of some parallel arcs, each with whether reverse searches can do without it. Those that
    /// they need come first, and their number is returned.
    pub fn extremes_first(&self, segments: &[i64], count: usize, ranks: &mut Vec<(bool, u32)>) -> Result<u32> {
        ranks.clear();
        ranks.try_reserve(count)?;
        ranks.extend((0..count as u32).map(|at| (count > 1 && self.layout.width > 0, at)));
        for (word, extreme) in self.layout.extremes.iter().enumerate().filter(|_| count > 1) {
            let words = segments[word..].iter().step_by(self.layout.width).map(|&word| word as u64);
            let least = words.clone().zip(0..).min().map(|least| least.1);
            let (marks_replenishing, mut common) = (self.replenishing.contains(&word), None);
            for (own, (is_spare, at)) in words.zip(ranks.iter_mut()) {
                *is_spare &= match extreme {
                    Extreme::None => true,
                    Extreme::Least => least != Some(*at) && !(marks_replenishing && (own as i64) < 0),
                    Extreme::Common => common.replace(common.unwrap_or(u64::MAX) & own) == common,
                    Extreme::All => false,
                };
            }
        }
        ranks.sort_unstable();
        Ok(ranks.partition_point(|rank| !rank.0) as u32)
    }
}
