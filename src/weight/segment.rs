//! A segment is what a run of arcs does to a whole product: the words of each criterion's concatenation, side by
//! side. Contraction knows a product by this layout alone, so it serves every one with the same code.

use super::concat::{Algebra, Clamp, Concat, FAR, LARGEST};

/// The words of one criterion in a segment.
#[derive(Clone, Copy)]
struct Field {
    algebra: Algebra,
    /// Where the words of its best and its worst case start. They are the same words if it is exact.
    best: usize,
    worst: usize,
}

/// What comes of joining two segments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Joined {
    Fits,
    /// No weight gets through both.
    Infeasible,
    /// A number is too large to be joined further.
    TooLarge,
}

#[derive(Clone)]
pub(crate) struct SegmentLayout {
    /// The places of the best and the worst word of each shift. Most products have one, and it decides most tests.
    shifts: Vec<[usize; 2]>,
    others: Vec<Field>,
    /// Words that add up along a run for the sake of a bound, and take no part in comparisons.
    tallies: Vec<usize>,
    is_comparable: bool,
    pub width: usize,
}

impl SegmentLayout {
    /// Unless `is_comparable`, the product has a resource of which segments say nothing, such as a caller's space.
    pub fn new(is_comparable: bool) -> Self {
        Self { shifts: Vec::new(), others: Vec::new(), tallies: Vec::new(), is_comparable, width: 0 }
    }

    /// Appends the criterion's best words, and then its worst.
    pub fn add(&mut self, concat: &Concat) {
        let (algebra, best, worst) = (concat.algebra, self.width, self.width + concat.worst.len());
        self.width += concat.best.len() + concat.worst.len();
        self.is_comparable &= algebra != Algebra::Opaque;
        let words = (0..concat.best.len()).map(|word| [best + word, worst + word]);
        match algebra {
            Algebra::Shift => self.shifts.extend(words),
            Algebra::Clamp => self.others.push(Field { algebra, best, worst }),
            _ => self.others.extend(words.map(|[best, worst]| Field { algebra, best, worst })),
        }
    }

    pub fn add_tally(&mut self) {
        self.tallies.push(self.width);
        self.width += 1;
    }

    /// Whether one segment can ever be known to be no worse than another.
    pub fn is_comparable(&self) -> bool {
        self.is_comparable
    }

    /// Writes the segment of `first` and then `second`.
    #[inline]
    pub fn join(&self, first: &[i64], second: &[i64], to: &mut [i64]) -> Joined {
        let mut fits = true;
        for [best, worst] in self.shifts.iter().copied().chain(self.tallies.iter().map(|&at| [at; 2])) {
            to[worst] = first[worst].saturating_add(second[worst]);
            to[best] = first[best].saturating_add(second[best]);
            fits &= (-LARGEST..=LARGEST).contains(&to[best]);
        }
        for &Field { algebra, best, worst } in &self.others {
            let (a, b) = (first[best], second[best]);
            to[best] = match algebra {
                Algebra::Raise => (a as u64).max(b as u64) as i64,
                Algebra::Lower => (a as u64).min(b as u64) as i64,
                Algebra::Map(order) => order.then(a, b),
                Algebra::Union | Algebra::Opaque => a | b,
                Algebra::Shift | Algebra::Clamp => {
                    let join = |at: usize| Clamp::read(&first[at..]).then(Clamp::read(&second[at..]));
                    let Some(clamp) = join(best) else { return Joined::Infeasible };
                    if worst != best {
                        let barred = Clamp { limit: -FAR, ..Clamp::IDENTITY };
                        to[worst..worst + 3].copy_from_slice(&join(worst).unwrap_or(barred).words());
                    }
                    to[best..best + 3].copy_from_slice(&clamp.words());
                    fits &= clamp.fits();
                    continue;
                }
            };
        }
        if fits { Joined::Fits } else { Joined::TooLarge }
    }

    /// Whether every weight that gets through `b` gets through `a`, and ends no worse.
    #[inline]
    pub fn leq(&self, a: &[i64], b: &[i64]) -> bool {
        self.is_comparable && self.shifts.iter().all(|&[best, worst]| a[worst] <= b[best]) && self.others_leq(a, b)
    }

    /// Whether `first` and then `second` is `leq` the whole. `scratch` is as long as a segment.
    #[inline]
    pub fn joined_leq(&self, [first, second]: [&[i64]; 2], whole: &[i64], scratch: &mut [i64]) -> bool {
        let is_no_longer =
            |&[best, worst]: &[usize; 2]| first[worst].checked_add(second[worst]).is_some_and(|sum| sum <= whole[best]);
        self.is_comparable
            && self.shifts.iter().all(is_no_longer)
            && (self.others.is_empty()
                || (self.join(first, second, scratch) == Joined::Fits && self.others_leq(scratch, whole)))
    }

    #[inline]
    fn others_leq(&self, a: &[i64], b: &[i64]) -> bool {
        self.others.iter().all(|&Field { algebra, best, worst }| match algebra {
            Algebra::Raise | Algebra::Lower => a[worst] as u64 <= b[best] as u64,
            Algebra::Union => a[worst] & !b[best] == 0,
            Algebra::Map(order) => order.leq(a[worst], b[best]),
            Algebra::Shift | Algebra::Clamp => Clamp::read(&a[worst..]).leq(Clamp::read(&b[best..])),
            Algebra::Opaque => false,
        })
    }

    /// Whether no weight is better after the segment than before. No path needs a closed walk like that.
    #[inline]
    pub fn never_improves(&self, segment: &[i64]) -> bool {
        self.shifts.iter().all(|&[best, _]| segment[best] >= 0)
            && self.others.iter().all(|&Field { algebra, best, .. }| match algebra {
                Algebra::Raise | Algebra::Union => true,
                Algebra::Lower => segment[best] as u64 == u64::MAX,
                Algebra::Map(order) => order.leq(order.identity(), segment[best]),
                Algebra::Shift | Algebra::Clamp => segment[best] >= 0,
                Algebra::Opaque => segment[best] == 0,
            })
    }
}
