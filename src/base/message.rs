//! Text that knows which ids it names, and where.
//!
//! A place that writes an id formats it as [`Role::id`]. That announces the id and then prints it in one piece, so
//! the [`Message`] being written learns its role and its span. Nothing reads the words, and a caller's name such as
//! "arc 3" is therefore never taken for an id. In any other text the same placeholder just prints.

use std::cell::Cell;
use std::fmt::{self, Display, Write};
use std::ops::{Deref, Range};

/// What a [`Mention`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// A vertex, be it a source, a target or any other.
    Vertex,
    /// An arc.
    Arc,
    /// A built-in criterion, by its position in the instance.
    Criterion,
    /// A query, by its position in a batch.
    Query,
    /// An element of a table's order.
    Element,
    /// A point of a travel-time profile or a charging curve.
    Point,
    /// A lane of a space's key.
    Lane,
    /// A position in a front, or among an audit's findings.
    Index,
    /// How many items a list has that needs another length. This is a count and no position.
    Length,
    /// How many items that list needs.
    NeededLength,
    /// An option. It has no number: the span holds its name, with spaces for underscores.
    Option,
    /// An argument of the call. It has no number: the span holds its name.
    Argument,
}

impl Role {
    /// Its name in every language, such as `needed_length`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Vertex => "vertex",
            Self::Arc => "arc",
            Self::Criterion => "criterion",
            Self::Query => "query",
            Self::Element => "element",
            Self::Point => "point",
            Self::Lane => "lane",
            Self::Index => "index",
            Self::Length => "length",
            Self::NeededLength => "needed_length",
            Self::Option => "option",
            Self::Argument => "argument",
        }
    }

    /// Prints the id, as a mention in this role.
    pub(crate) fn id(self, id: impl TryInto<u64>) -> impl Display + Copy {
        Placeholder { role: self, id: id.try_into().unwrap_or(u64::MAX), name: None }
    }

    /// Prints the name of an option or an argument, as a mention in this role.
    pub(crate) fn named(self, name: &str) -> impl Display + Copy {
        Placeholder { role: self, id: 0, name: Some(name) }
    }
}

/// One id, length or name that a message is about: see [`Error::mentions`](crate::Error::mentions).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Mention {
    /// What it stands for.
    pub role: Role,
    /// The id or the length; 0 for an option or an argument. It is out of range where the error says so.
    pub id: u64,
    /// The bytes of the message that spell it: the digits alone, or the name.
    pub span: Range<usize>,
}

thread_local! {
    /// What the next piece of text stands for. A formatter has no other way to tell its writer.
    static ANNOUNCED: Cell<Option<(Role, u64)>> = const { Cell::new(None) };
}

#[derive(Clone, Copy)]
struct Placeholder<'a> {
    role: Role,
    id: u64,
    name: Option<&'a str>,
}

impl Display for Placeholder<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.name.map_or_else(|| self.id.to_string(), str::to_owned);
        ANNOUNCED.set(Some((self.role, self.id)));
        let written = out.write_str(&text);
        ANNOUNCED.set(None);
        written
    }
}

/// Prints ids as `[4, 7]`, each as a mention.
pub(crate) struct IdList<'a>(pub Role, pub &'a [u32]);

impl Display for IdList<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "[{}]", Message::join(self.1.iter().map(|&id| self.0.id(id)), ", "))
    }
}

/// A text with its mentions, in their order. Formatted into another message, it keeps them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Message {
    pub text: String,
    pub mentions: Vec<Mention>,
}

impl Message {
    pub fn of(content: impl Display) -> Self {
        Self::join([content], "")
    }

    pub fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> Self {
        let mut message = Self::default();
        for (index, item) in items.into_iter().enumerate() {
            // Writing to a string does not fail.
            let _ = write!(message, "{}{item}", if index == 0 { "" } else { separator });
        }
        message
    }

    /// The message with other ids in the place of those that it mentions.
    pub fn renumbered(&self, id: impl Fn(Role, u64) -> u64) -> Self {
        let (mut message, mut done) = (Self::default(), 0);
        for mention in self.mentions.iter().filter(|mention| matches!(mention.role, Role::Arc | Role::Vertex)) {
            let _ = write!(
                message,
                "{}{}",
                self.part(done..mention.span.start),
                mention.role.id(id(mention.role, mention.id))
            );
            done = mention.span.end;
        }
        let _ = write!(message, "{}", self.part(done..self.text.len()));
        message
    }

    fn part(&self, bytes: Range<usize>) -> Self {
        let inside = self.mentions.iter().filter(|mention| bytes.contains(&mention.span.start));
        let moved = |old: &Mention| Mention { span: old.span.start - bytes.start..old.span.end - bytes.start, ..*old };
        Self { text: self.text[bytes.clone()].to_owned(), mentions: inside.map(moved).collect() }
    }
}

impl Write for Message {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let span = self.text.len()..self.text.len() + text.len();
        self.mentions.extend(ANNOUNCED.take().map(|(role, id)| Mention { role, id, span }));
        self.text.push_str(text);
        Ok(())
    }
}

impl Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut done = 0;
        for &Mention { role, id, ref span } in &self.mentions {
            let name = Some(&self.text[span.clone()]);
            write!(out, "{}{}", &self.text[done..span.start], Placeholder { role, id, name })?;
            done = span.end;
        }
        out.write_str(&self.text[done..])
    }
}

impl Deref for Message {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        Self { text: text.to_owned(), mentions: Vec::new() }
    }
}

/// Like `format!`, for a [`Message`].
macro_rules! message {
    ($($format:tt)+) => {
        $crate::base::message::Message::of(format_args!($($format)+))
    };
}
pub(crate) use message;
