//! Gives ids to the vertices or set members that a table calls by name or by any number.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::io::{Result, TryPush, Vertices, Words, number, refuse};

/// Each name with a provisional id, in the order in which they came.
#[derive(Default)]
pub struct Names<'a>(HashMap<Cow<'a, str>, u32>);

impl<'a> Names<'a> {
    pub fn intern(&mut self, name: Cow<'a, str>, limit: u32) -> Result<u32> {
        let next = self.0.len() as u32;
        if next == limit {
            refuse!("there are more names than the limit of {limit}");
        }
        self.0.try_reserve(1)?;
        Ok(*self.0.entry(name).or_insert(next))
    }

    pub fn intern_copy(&mut self, name: &str, limit: u32) -> Result<u32> {
        if let Some(&id) = self.0.get(name) {
            return Ok(id);
        }
        let mut copy = String::new();
        copy.try_reserve_exact(name.len())?;
        copy.push_str(name);
        self.intern(copy.into(), limit)
    }

    /// The vertices, and the final id for each provisional one.
    pub fn into_vertices(self) -> Result<(Vertices, Vec<u32>)> {
        let names = self.in_order()?;
        let mut renumbered = Vec::new();
        let Some(integers) = all_integers::<i64>(&names)? else {
            let mut words = Words::default();
            for (vertex, name) in (0..).zip(names) {
                words.push(name)?;
                renumbered.try_push(vertex)?;
            }
            return Ok((Vertices::Named(words), renumbered));
        };
        let mut rising = Vec::new();
        integers.iter().try_for_each(|&integer| rising.try_push(integer))?;
        rising.sort_unstable();
        rising.dedup();
        for integer in integers {
            renumbered.try_push(rising.partition_point(|&other| other < integer) as u32)?;
        }
        Ok((Vertices::Numbered(rising), renumbered))
    }

    /// The members' names in sorted order, unless all are ids already, and the final id for each provisional one.
    pub fn into_members(self) -> Result<(Option<Words>, Vec<u64>)> {
        let names = self.in_order()?;
        if let Some(ids) = all_integers(&names)? {
            return Ok((None, ids));
        }
        let mut sorted = self.in_order()?;
        sorted.sort_unstable();
        let (mut words, mut renumbered) = (Words::default(), Vec::new());
        sorted.iter().try_for_each(|name| words.push(name))?;
        for name in names {
            renumbered.try_push(sorted.partition_point(|&other| other < name) as u64)?;
        }
        Ok((Some(words), renumbered))
    }

    /// Two names that differ only in letter case or spacing, which is more often a slip than meant.
    pub fn look_alikes(&self) -> Result<Option<[&str; 2]>> {
        fn letters(name: &str) -> impl Iterator<Item = char> {
            name.chars().filter(|letter| !letter.is_whitespace()).flat_map(char::to_lowercase)
        }
        let mut seen = HashMap::new();
        for name in self.in_order()?.into_iter().filter(|name| !number::is_digits(name)) {
            let mut hasher = DefaultHasher::new();
            letters(name).for_each(|letter| letter.hash(&mut hasher));
            seen.try_reserve(1)?;
            if let Some(twin) = seen.insert(hasher.finish(), name).filter(|twin| letters(twin).eq(letters(name))) {
                return Ok(Some([twin, name]));
            }
        }
        Ok(None)
    }

    fn in_order(&self) -> Result<Vec<&str>> {
        let mut names = Vec::new();
        names.try_reserve_exact(self.0.len())?;
        names.resize(self.0.len(), "");
        self.0.iter().for_each(|(name, &id)| names[id as usize] = name);
        Ok(names)
    }
}

/// `7` and pandas' `7.0` are the same integer, but `007` is a name.
fn all_integers<T: std::str::FromStr>(names: &[&str]) -> Result<Option<Vec<T>>> {
    let mut integers = Vec::new();
    for name in names {
        let whole = name.strip_suffix(".0").unwrap_or(name);
        let digits = whole.strip_prefix('-').unwrap_or(whole);
        match whole.parse() {
            Ok(integer) if number::is_digits(digits) && (whole == "0" || !digits.starts_with('0')) => {
                integers.try_push(integer)?;
            }
            _ => return Ok(None),
        }
    }
    Ok(Some(integers))
}
