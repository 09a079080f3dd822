//! Keeps the mentions of errors, which have no room for them.
//!
//! Programs match on `Error::Invalid(String)`, so an error can hold nothing beside its text. Its mentions wait here
//! under a hash of that text, where any thread finds them: equal texts have equal mentions. Nothing tells when an
//! error is dropped, so the oldest entry gives way once the table is full. The C interface takes out each error that
//! it reports, which keeps the table of a host all but empty.

use std::collections::VecDeque;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::message::{Mention, Message};

/// `Error::mentions` and `docs/rust.md` promise this number.
const CAPACITY: usize = 16_384;

type Table = VecDeque<(u64, Vec<Mention>)>;

fn table() -> MutexGuard<'static, Table> {
    static TABLE: Mutex<Table> = Mutex::new(VecDeque::new());
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn hash(text: &str) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(text)
}

fn position(table: &Table, text: &str) -> Option<usize> {
    let key = hash(text);
    table.iter().rposition(|entry| entry.0 == key)
}

/// Keeps the mentions, and returns the text that finds them.
pub(super) fn store(Message { text, mentions }: Message) -> String {
    if !mentions.is_empty() {
        let mut table = table();
        if table.len() == CAPACITY || table.try_reserve(1).is_err() {
            table.pop_front();
        }
        table.push_back((hash(&text), mentions));
    }
    text
}

pub(super) fn find(text: &str) -> Vec<Mention> {
    let table = table();
    position(&table, text).map(|at| table[at].1.clone()).unwrap_or_default()
}

/// Undoes one [`store`].
pub(super) fn take(text: &str) -> Vec<Mention> {
    let mut table = table();
    let mentions = position(&table, text).and_then(|at| table.remove(at)).map(|entry| entry.1).unwrap_or_default();
    if table.is_empty() {
        // A host that unloads the library is left with no allocation.
        table.shrink_to_fit();
    }
    mentions
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::message::{Role, message};

    #[test]
    fn only_entries_that_nobody_takes_push_out_the_oldest() {
        let stored = |arc: usize| store(message!("arc {}", Role::Arc.id(arc)));
        let oldest = stored(0);
        (1..2 * CAPACITY).for_each(|arc| assert_eq!(take(&stored(arc))[0].id, arc as u64));
        (1..CAPACITY).for_each(|arc| drop(stored(arc)));
        assert_eq!(find(&oldest).len(), 1);
        stored(CAPACITY);
        assert_eq!((find(&oldest), table().len()), (Vec::new(), CAPACITY));
    }
}
