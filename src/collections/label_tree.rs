//! The labels of a search as a tree of predecessors. A label stays readable after it has left its front.

use crate::base::error::Result;
use crate::base::fallible;
use crate::base::intrinsics::ones;
use crate::base::meter::{Flow, Meter, Stop};
use crate::base::outcome::Outcome;

/// How a label was reached: from the label `parent` along `arc`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Link {
    pub parent: u32,
    pub arc: u32,
}

impl Link {
    /// The link of the path without arcs.
    pub const ROOT: Self = Self { parent: u32::MAX, arc: u32::MAX };

    pub fn is_root(self) -> bool {
        self.parent == u32::MAX
    }
}

/// Links by label. A parent comes before its children.
#[derive(Default)]
pub(crate) struct LabelTree {
    links: Vec<Link>,
}

impl LabelTree {
    pub fn len(&self) -> usize {
        self.links.len()
    }

    pub fn link(&self, label: u32) -> Link {
        self.links[label as usize]
    }

    /// Adds a label and counts it against the limit.
    #[inline]
    pub fn make_permanent(&mut self, link: Link, meter: &Meter) -> Flow<u32> {
        if self.links.len() >= u32::MAX as usize - 1 {
            return Err(Stop::Halted(Outcome::LabelLimit));
        }
        meter.reserve(&mut self.links, 1)?;
        meter.count_label()?;
        self.links.push(link);
        Ok(self.links.len() as u32 - 1)
    }

    /// The links from this one back to the source, without the root.
    pub fn ancestry(&self, link: Link) -> impl Iterator<Item = Link> + '_ {
        std::iter::successors(Some(link), |link| self.links.get(link.parent as usize).copied())
            .take_while(|link| !link.is_root())
    }

    /// The arcs of the path that ends with this link.
    pub fn arcs(&self, link: Link) -> Result<Vec<u32>> {
        let mut arcs = fallible::collect(self.ancestry(link).map(|link| link.arc))?;
        arcs.reverse();
        Ok(arcs)
    }

    /// Keeps just the paths to `labels`, which are renumbered, and gives each arc the id that `origin` has for it.
    /// It works in place, so an answer never takes more memory than its search did.
    pub fn pruned_to(mut self, labels: &mut [u32], origin: impl Fn(u32) -> u32) -> Result<Self> {
        let mut needed = fallible::filled(0_u64, self.len().div_ceil(64))?;
        for &label in labels.iter() {
            let mut at = label as usize;
            while at < self.len() && needed[at / 64] >> (at % 64) & 1 == 0 {
                needed[at / 64] |= 1 << (at % 64);
                at = self.links[at].parent as usize;
            }
        }
        let mut count = 0;
        let before = fallible::collect(needed.iter().map(|word| {
            count += word.count_ones();
            count - word.count_ones()
        }))?;
        let position = |label: u32| {
            let word = label as usize / 64;
            before[word] + (needed[word] & ((1 << (label % 64)) - 1)).count_ones()
        };
        let kept = needed.iter().enumerate().flat_map(|(word, &bits)| ones(bits).map(move |bit| word * 64 + bit));
        for (to, from) in kept.enumerate() {
            let link = self.links[from];
            self.links[to] =
                if link.is_root() { link } else { Link { parent: position(link.parent), arc: origin(link.arc) } };
        }
        self.links.truncate(count as usize);
        self.links.shrink_to_fit();
        labels.iter_mut().for_each(|label| *label = position(*label));
        Ok(self)
    }
}
