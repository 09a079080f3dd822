//! Maps on a small partial order, each packed into one word, so that they compose and compare like numbers.

/// A partial order of at most [`Self::MOST_ELEMENTS`] elements. A map has four bits for the image of each.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct SmallOrder {
    elements: usize,
    /// For each element, a bit for each one that is at most it. The last stands for an infeasible path.
    down_sets: [u16; 16],
}

const INFEASIBLE: usize = 15;

impl SmallOrder {
    pub const MOST_ELEMENTS: usize = 15;

    pub fn new(elements: usize, leq: impl Fn(usize, usize) -> bool) -> Option<Self> {
        let down_set = |higher: usize| match higher {
            _ if higher < elements => (0..elements).fold(0, |set, lower| set | u16::from(leq(lower, higher)) << lower),
            _ => u16::MAX,
        };
        (elements <= Self::MOST_ELEMENTS).then(|| Self { elements, down_sets: std::array::from_fn(down_set) })
    }

    pub fn pack(&self, image: impl Fn(usize) -> Option<usize>) -> i64 {
        (0..self.elements).fold(0, |map, element| map | (image(element).unwrap_or(INFEASIBLE) as i64) << (4 * element))
    }

    #[inline]
    pub fn image(map: i64, element: usize) -> Option<usize> {
        Some((map >> (4 * element)) as usize % 16).filter(|&image| image != INFEASIBLE)
    }

    pub fn identity(&self) -> i64 {
        self.pack(Some)
    }

    /// One map and then the other.
    pub fn then(&self, first: i64, second: i64) -> i64 {
        self.pack(|element| Self::image(second, Self::image(first, element)?))
    }

    /// Whether `a` takes no element to a worse one than `b` does.
    pub fn leq(&self, a: i64, b: i64) -> bool {
        (0..self.elements).all(|element| {
            let [lower, higher] = [a, b].map(|map| Self::image(map, element).unwrap_or(INFEASIBLE));
            self.down_sets[higher] >> lower & 1 == 1
        })
    }

    /// A highest element that is at most each one of the set, if there is any.
    pub fn lower_bound(&self, set: u16) -> Option<usize> {
        let members = |set: u16| (0..self.elements).filter(move |element| set >> element & 1 == 1);
        let common = members(set).fold(u16::MAX, |common, element| common & self.down_sets[element]);
        members(common).max_by_key(|&element| self.down_sets[element].count_ones())
    }
}
