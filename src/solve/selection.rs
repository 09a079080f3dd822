//! Chooses among the entries of a front: the efficient ones of several searches, few that come near all, or few whose
//! paths differ.

use super::found::Found;
use super::{Instance, Options};
use crate::base::fallible;
use crate::base::meter::{Flow, Meter};
use crate::weight::model::LowerBound;
use crate::weight::product::Factor;
use crate::weight::space::host::Host;
use crate::weight::tolerance::Tolerance;

const DEFAULT_OVERLAP: f64 = 0.8;

/// One front with its rows at hand. Entries go by their positions in it.
pub(super) struct Selection<'a> {
    found: &'a Found,
    front: &'a [u32],
    rows: Vec<u64>,
    width: usize,
    factors: Vec<Factor<'a>>,
    host: Option<&'a dyn Host>,
    meter: &'a Meter,
    /// What has been chosen so far. A step that a limit stops leaves some valid choice here.
    pub chosen: Vec<usize>,
}

impl<'a> Selection<'a> {
    pub fn new(found: &'a Found, front: &'a [u32], host: Option<&'a dyn Host>, meter: &'a Meter) -> Flow<Self> {
        let (part, mut buffer) = (found.locate(front[0]).0, Vec::new());
        let (width, mut rows) = (part.width(), Vec::new());
        for &entry in front {
            meter.append(&mut rows, &found.row(entry, &mut buffer)[..width])?;
        }
        let factors = part.criteria.iter().map(|(model, words)| Factor {
            resource: &**model,
            shape: model.shape(),
            at: words.start,
        });
        let chosen = meter.collect(0..front.len())?;
        Ok(Self { found, front, rows, width, factors: factors.collect(), host, meter, chosen })
    }

    fn row(&self, position: usize) -> &[u64] {
        &self.rows[position * self.width..][..self.width]
    }

    /// Whether one entry is no worse than another, or in a sum within the tolerance.
    fn stands_for(&self, a: usize, b: usize, tolerance: Option<Tolerance>) -> Flow<bool> {
        self.meter.tick()?;
        let [(own, own_entry), (other, other_entry)] = [a, b].map(|position| self.found.locate(self.front[position]));
        for (index, factor) in self.factors.iter().enumerate() {
            // The search has used the tolerance in these sums already, for the paths that `b` stands for.
            let is_near = |tolerance: Tolerance| {
                let model = &*own.criteria[index].0;
                let size = |position| model.value(&self.row(position)[factor.words()]).number().map(|it| it.to_f64());
                Tolerance::applies_to(model)
                    && !other.answer.relaxed.contains(&index)
                    && size(a).zip(size(b)).is_some_and(|(a, b)| tolerance.allows(a, b))
            };
            if !factor.leq(self.row(a), self.row(b))? && !tolerance.is_some_and(is_near) {
                return Ok(false);
            }
        }
        Ok(self.host.map_or(Ok(true), |host| host.leq(own.host_words(own_entry), other.host_words(other_entry)))?)
    }

    /// Keeps one entry of each weight that no other beats.
    pub fn keep_efficient(&mut self) -> Flow<()> {
        let mut efficient: Vec<usize> = fallible::with_capacity(self.chosen.len())?;
        // The order of a front extends dominance as far as lanes decide it.
        let is_sorted = self.host.is_none() && self.factors.iter().all(|factor| factor.shape.exact);
        'entries: for &entry in &self.chosen {
            for at in (0..efficient.len()).rev() {
                if self.stands_for(efficient[at], entry, None)? {
                    continue 'entries;
                }
                if !is_sorted && self.stands_for(entry, efficient[at], None)? {
                    efficient.remove(at);
                }
            }
            efficient.push(entry);
        }
        self.chosen = efficient;
        Ok(())
    }

    /// Keeps few entries that stand for all. For the first that none stands for yet, it takes the last that does,
    /// which for two sums gives the fewest there can be (Diakonikolas and Yannakakis, 2009).
    pub fn keep_near(&mut self, tolerance: Tolerance) -> Flow<()> {
        let (mut open, mut kept) = (fallible::copied(&self.chosen)?, fallible::with_capacity(self.chosen.len())?);
        while let Some(&first) = open.first() {
            let mut last = first;
            for &entry in self.chosen.iter().rev().take_while(|&&entry| entry > first) {
                if self.stands_for(entry, first, Some(tolerance))? {
                    last = entry;
                    break;
                }
            }
            kept.push(last);
            let mut left = 0;
            for at in 1..open.len() {
                open[left] = open[at];
                left += usize::from(!self.stands_for(last, open[at], Some(tolerance))?);
            }
            open.truncate(left);
        }
        kept.sort_unstable();
        self.chosen = kept;
        Ok(())
    }

    /// Keeps the best entry in each criterion, and then each time the one that shares least with those before it.
    pub fn keep_different(&mut self, instance: &Instance, count: usize, options: &Options) -> Flow<()> {
        let lengths = instance.criteria.iter().find(|criterion| Tolerance::applies_to(&*criterion.model));
        let lengths = match lengths.map(|sum| sum.model.lower_bound()).transpose()? {
            Some(LowerBound::Steps(costs)) => Some(&costs.steps[..]),
            _ => None,
        };
        let length = |arc: &u32| lengths.map_or(1.0, |lengths| lengths[*arc as usize].unsigned_abs() as f64);
        let least_in =
            |factor: &Factor<'_>| self.chosen.iter().copied().min_by_key(|&entry| self.row(entry)[factor.at]);
        let extremes = Vec::from_iter(self.factors.iter().filter_map(least_in));
        // With the most that each shares with a chosen one.
        let mut open = fallible::collect(self.chosen.iter().map(|&entry| (entry, 0.0_f64)))?;
        self.chosen.clear();
        loop {
            let extreme = extremes.iter().find_map(|&extreme| open.iter().position(|entry| entry.0 == extreme));
            let freshest = || (0..open.len()).min_by(|&a, &b| open[a].1.total_cmp(&open[b].1));
            let Some((next, _)) = extreme.or_else(freshest).map(|at| open.remove(at)) else { return Ok(()) };
            self.chosen.push(next);
            if self.chosen.len() == count {
                return Ok(());
            }
            let mut taken = self.arcs(next)?;
            taken.sort_unstable();
            let whole: f64 = taken.iter().map(length).sum();
            for (entry, overlap) in &mut open {
                let arcs = self.arcs(*entry)?;
                let shared: f64 = arcs.iter().filter(|arc| taken.binary_search(arc).is_ok()).map(length).sum();
                let shorter = whole.min(arcs.iter().map(length).sum());
                *overlap = overlap.max(if shared > 0.0 { (shared / shorter).min(1.0) } else { 0.0 });
            }
            open.retain(|entry| entry.1 <= options.overlap.unwrap_or(DEFAULT_OVERLAP));
        }
    }

    fn arcs(&self, position: usize) -> Flow<Vec<u32>> {
        let (part, entry) = self.found.locate(self.front[position]);
        let arcs = part.route(entry)?.1;
        self.meter.tick_by(arcs.len() as u32 / 8).map(|()| arcs)
    }
}
