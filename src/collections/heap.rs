//! A binary heap whose comparison may fail or lie, as a caller's may: neither breaks more than the order.

/// Moves the item at `at` towards the top while it precedes its parent. `placed` hears of each move.
#[inline]
pub(crate) fn sift_up<T: Copy, E>(
    heap: &mut [T],
    mut at: usize,
    precedes: impl Fn(&T, &T) -> Result<bool, E>,
    mut placed: impl FnMut(&T, usize),
) -> Result<usize, E> {
    let item = heap[at];
    while at > 0 && precedes(&item, &heap[(at - 1) / 2])? {
        heap[at] = heap[(at - 1) / 2];
        placed(&heap[at], at);
        at = (at - 1) / 2;
    }
    heap[at] = item;
    placed(&item, at);
    Ok(at)
}

/// Takes the top. The hole sinks to a leaf before the last item rises from there, which halves the comparisons.
#[inline]
pub(crate) fn pop<T: Copy, E>(
    heap: &mut Vec<T>,
    precedes: impl Fn(&T, &T) -> Result<bool, E>,
    mut placed: impl FnMut(&T, usize),
) -> Result<Option<T>, E> {
    let Some(last) = heap.pop() else { return Ok(None) };
    let Some(&top) = heap.first() else { return Ok(Some(last)) };
    let mut hole = 0;
    while 2 * hole + 1 < heap.len() {
        let left = 2 * hole + 1;
        let child = left + usize::from(left + 1 < heap.len() && precedes(&heap[left + 1], &heap[left])?);
        heap[hole] = heap[child];
        placed(&heap[hole], hole);
        hole = child;
    }
    heap[hole] = last;
    sift_up(heap, hole, precedes, placed)?;
    Ok(Some(top))
}
