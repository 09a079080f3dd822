//! Where a search keeps things: queues, pages for vertices, and the trees that hold its paths.

pub(crate) mod bit_set;
pub(crate) mod bucket_queue;
pub(crate) mod calendar_queue;
pub(crate) mod heap;
pub(crate) mod label_tree;
pub(crate) mod paged;
pub(crate) mod predecessor_dag;
pub(crate) mod radix_queue;
pub(crate) mod set_tries;
