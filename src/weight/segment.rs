//! A segment is what a run of arcs does to a whole product: the words of each criterion's concatenation, side by
//! side. Contraction knows a product by this layout alone, so it serves every one with the same code.

use super::concat::{Algebra, Clamp, Concat, FAR, LARGEST};

/// The words of one criterion in a segment.
#[derive(Clone, Copy, PartialEq)]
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

#[derive(Clone, PartialEq)]
pub(crate) struct SegmentLayout {
    /// The places of the best and the worst word of each shift. Most products have one, and it decides most tests.
    shifts: Vec<[usize; 2]>,
    others: Vec<Field>,
    /// By word: whether it is the best case of a sum, which must not grow too large.
    is_least_sum: Vec<bool>,
    /// The words that add up for the sake of a bound.
    tallies: Vec<usize>,
    lead: Option<usize>,
    is_comparable: bool,
    pub width: usize,
}

impl SegmentLayout {
    /// Unless `is_comparable`, the product has a resource of which segments say nothing, such as a caller's space.
    pub fn new(is_comparable: bool) -> Self {
        let (shifts, others, is_least_sum, tallies) = Default::default();
        Self { shifts, others, is_least_sum, tallies, lead: None, is_comparable, width: 0 }
    }

    /// Appends the criterion's best words, and then its worst.
    pub fn add(&mut self, concat: &Concat) {
        let (algebra, best, worst) = (concat.algebra, self.width, self.width + concat.worst.len());
        self.width += concat.best.len() + concat.worst.len();
        self.is_least_sum
            .extend((best..self.width).map(|word| algebra == Algebra::Shift && word < best + concat.best.len()));
        self.is_comparable &= algebra != Algebra::Opaque;
        if (algebra == Algebra::Shift && self.shifts.is_empty()) || (algebra == Algebra::Clamp && self.lead.is_none()) {
            self.lead = Some(best);
        }
        let words = (0..concat.best.len()).map(|word| [best + word, worst + word]);
        match algebra {
            Algebra::Shift => self.shifts.extend(words),
            Algebra::Clamp => self.others.push(Field { algebra, best, worst }),
            _ => self.others.extend(words.map(|[best, worst]| Field { algebra, best, worst })),
        }
    }

    /// Appends a word that adds up along a run for the sake of a bound, and takes no part in comparisons.
    pub fn add_tally(&mut self) {
        self.is_least_sum.push(true);
        self.tallies.push(self.width);
        self.width += 1;
    }

    /// Whether one segment can ever be known to be no worse than another.
    pub fn is_comparable(&self) -> bool {
        self.is_comparable
    }

    /// Writes the segment of `first` and then `second`.
    #[inline(always)]
    pub fn join(&self, first: &[i64], second: &[i64], to: &mut [i64]) -> Joined {
        let mut fits = true;
        // Adding every word is quicker than finding those that add. The others are overwritten below.
        for ((to, &first), (&second, &is_checked)) in
            to.iter_mut().zip(first).zip(second.iter().zip(&self.is_least_sum))
        {
            *to = first.saturating_add(second);
            fits &= !is_checked | (-LARGEST..=LARGEST).contains(to);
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

    /// Whether `first` and then `second` are `leq` the third. `scratch` is as long as a segment.
    #[inline(always)]
    pub fn joined_leq(&self, first: &[i64], second: &[i64], other: &[i64], scratch: &mut [i64]) -> bool {
        let is_less =
            |&[best, worst]: &[usize; 2]| first[worst].saturating_add(second[worst]) <= other[best].min(LARGEST);
        self.is_comparable
            && self.shifts.iter().all(is_less)
            && (self.others.is_empty()
                || (self.join(first, second, scratch) == Joined::Fits && self.others_leq(scratch, other)))
    }

    /// Whether [`Self::lower`] is exact. Two maps need have no map below both.
    pub fn has_ideals(&self) -> bool {
        self.others.iter().all(|field| !matches!(field.algebra, Algebra::Map(_) | Algebra::Opaque))
    }

    /// Which of the words that reverse searches add up are negative. Those mark the arcs that replenish.
    pub fn signs<'s>(&'s self, segment: &'s [i64]) -> impl Iterator<Item = bool> + 's {
        let clamps = self.others.iter().filter(|field| field.algebra == Algebra::Clamp).map(|field| field.best);
        let words = self.shifts.iter().map(|words| words[0]).chain(clamps).chain(self.tallies.iter().copied());
        words.map(|word| segment[word] < 0)
    }

    /// Whether every criterion's words say exactly what an arc does.
    pub fn is_exact(&self) -> bool {
        self.shifts.iter().all(|[best, worst]| best == worst) && self.others.iter().all(|it| it.best == it.worst)
    }

    /// Whether the word is all there is to say of an arc in its criterion, which only adds it.
    pub fn is_exact_sum(&self, word: usize) -> bool {
        self.tallies.is_empty() && self.shifts.contains(&[word; 2])
    }

    /// Makes each word of `ideal` as good as that of the other segment.
    #[inline]
    pub fn lower(&self, ideal: &mut [i64], other: &[i64]) {
        self.shifts
            .as_flattened()
            .iter()
            .chain(&self.tallies)
            .for_each(|&word| ideal[word] = ideal[word].min(other[word]));
        for &Field { algebra, best, worst } in &self.others {
            for word in [best, worst] {
                match algebra {
                    Algebra::Raise | Algebra::Lower => {
                        ideal[word] = (ideal[word] as u64).min(other[word] as u64) as i64
                    }
                    Algebra::Union => ideal[word] &= other[word],
                    Algebra::Shift | Algebra::Clamp => {
                        let least = Clamp::read(&ideal[word..]).least(Clamp::read(&other[word..]));
                        ideal[word..word + 3].copy_from_slice(&least.words());
                    }
                    Algebra::Map(_) | Algebra::Opaque => {}
                }
            }
        }
    }

    /// Whether one run of segments is `leq` another. They are given as indices into `segments`, and `scratch` is as
    /// long as three of them.
    #[inline(always)]
    pub fn runs_leq(&self, segments: &[i64], a: &[u32], b: &[u32], scratch: &mut [i64]) -> bool {
        let total = |run: &[u32], word: usize| -> i128 {
            run.iter().map(|&index| i128::from(segments[index as usize * self.width + word])).sum()
        };
        self.is_comparable
            && self.shifts.iter().all(|&[best, worst]| total(a, worst) <= total(b, best).min(LARGEST.into()))
            && (self.others.is_empty() || self.other_runs_leq(segments, a, b, scratch))
    }

    fn other_runs_leq(&self, segments: &[i64], a: &[u32], b: &[u32], scratch: &mut [i64]) -> bool {
        let segment = |index: u32| &segments[index as usize * self.width..][..self.width];
        let (joined, spare) = scratch.split_at_mut(2 * self.width);
        let (left, right) = joined.split_at_mut(self.width);
        let mut join = |run: &[u32], to: &mut [i64]| match *run {
            [first, second] => self.join(segment(first), segment(second), to) == Joined::Fits,
            [first, second, third] => {
                self.join(segment(first), segment(second), spare) == Joined::Fits
                    && self.join(spare, segment(third), to) == Joined::Fits
            }
            _ => run.len() == 1,
        };
        let whole = |run: &[u32], joined| if let &[only] = run { segment(only) } else { joined };
        join(a, left) && join(b, right) && self.others_leq(whole(a, left), whole(b, right))
    }

    /// A word that adds up along a run, and is no greater in a segment that is `leq` another.
    #[inline(always)]
    pub fn lead(&self, segment: &[i64]) -> i64 {
        self.lead.map_or(0, |word| segment[word])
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
