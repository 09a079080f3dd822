//! Why input is refused, and the pieces that such messages are made of.

use std::borrow::Cow;
use std::collections::TryReserveError;
use std::fmt::{self, Display};

pub type Result<T> = std::result::Result<T, Fault>;

/// A cause, behind the places that lead to it: `roads.csv: line 7: column "time": the cell is empty`.
#[derive(Debug)]
pub struct Fault(pub String);

impl Fault {
    pub fn out_of_memory() -> Self {
        Self("out of memory: the input is too large for the memory that this process can have".into())
    }
}

impl Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        Self::out_of_memory()
    }
}

impl From<posp::Error> for Fault {
    fn from(error: posp::Error) -> Self {
        match error {
            posp::Error::OutOfMemory => Self::out_of_memory(),
            other => Self(other.to_string()),
        }
    }
}

/// Returns a [`Fault`] with a formatted message.
macro_rules! refuse {
    ($($message:tt)+) => {
        return Err($crate::io::Fault(format!($($message)+)).into())
    };
}
pub(crate) use refuse;

/// Puts a place in front of an error's message.
pub trait Located<T>: Sized {
    fn at(self, place: impl Display) -> Result<T>;

    #[inline]
    fn at_line(self, line: usize) -> Result<T> {
        self.at(format_args!("line {line}"))
    }
}

impl<T, E: Into<Fault>> Located<T> for std::result::Result<T, E> {
    #[inline]
    fn at(self, place: impl Display) -> Result<T> {
        self.map_err(|cause| Fault(format!("{place}: {}", cause.into())))
    }
}

/// Grows a list whose length the input decides, so that a lack of memory is a refusal and not an abort.
pub trait TryPush<T> {
    fn try_push(&mut self, item: T) -> Result<()>;
}

impl<T> TryPush<T> for Vec<T> {
    #[inline]
    fn try_push(&mut self, item: T) -> Result<()> {
        self.try_reserve(1)?;
        self.push(item);
        Ok(())
    }
}

/// The text with escapes for all that would steer a terminal or break an XML document.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |letter: char| {
        letter.is_control()
            || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    if !text.contains(steers) {
        return text.into();
    }
    text.chars()
        .map(|letter| if steers(letter) { letter.escape_default().to_string() } else { letter.into() })
        .collect()
}

/// The start of a piece of input, fit to stand in a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(48) {
        Some((end, _)) => format!("\"{}…\"", printable(&text[..end])),
        None => format!("\"{}\"", printable(text)),
    }
}

/// The first few of some names, for a message.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names = names.into_iter();
    let first = names.by_ref().take(16).map(quoted).collect::<Vec<_>>().join(", ");
    match names.count() {
        0 => first,
        rest => format!("{first} and {rest} more"),
    }
}

/// What to say after a word that is not known: the nearest known one, or else the choices.
pub fn suggestion<'a>(word: &str, known: impl IntoIterator<Item = &'a str> + Clone) -> String {
    let start = |text: &str| text.chars().take(64).collect::<String>().to_lowercase();
    let word = start(word);
    let likeness = |name: String| {
        let by_edits = 1.0 - strsim::osa_distance(&word, &name) as f64 / word.len().max(name.len()).max(1) as f64;
        let is_cut = !word.is_empty() && (name.starts_with(&word) || word.starts_with(&name));
        if is_cut { by_edits.max(0.5) } else { by_edits }
    };
    match known.clone().into_iter().map(|name| (likeness(start(name)), name)).max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((likeness, name)) if likeness >= 0.5 => format!("did you mean {}?", quoted(name)),
        Some(_) => format!("the choices are {}", listed(known)),
        None => "there is none to choose from".into(),
    }
}
