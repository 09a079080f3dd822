//! The one error type of the crate.

use std::collections::TryReserveError;
use std::fmt::Display;

use super::mention_table;
use super::message::{Mention, Message, message};

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed. A search that a limit stops has not failed: see [`Outcome`](crate::Outcome).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument or the model's data is wrong. The message names the place and the cause.
    #[error("{0}")]
    Invalid(String),
    /// The instance's properties do not justify the algorithm that was asked for.
    #[error("{0}")]
    Unjustified(String),
    /// A weight left the range of its number type.
    #[error("{0}")]
    Overflow(String),
    /// A method of a [`Space`](crate::Space) failed; this is its error, unchanged.
    #[error("{0}")]
    Callback(#[source] Box<dyn std::error::Error + Send + Sync>),
    /// The system refused an allocation.
    #[error("out of memory")]
    OutOfMemory,
    /// A file could not be read or written. The message names it.
    #[error("{0}")]
    Io(#[source] std::io::Error),
}

impl Error {
    /// Wraps the error of a [`Space`](crate::Space)'s method, which ends the solve.
    pub fn callback(cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self::Callback(cause.into())
    }

    /// The ids, lengths and names that the error is about, in the order of its message.
    ///
    /// ```
    /// use posp::{Graph, Role};
    ///
    /// let error = Graph::new(2, &[0, 1], &[1, 7]).unwrap_err();
    /// let about: Vec<_> = error.mentions().iter().map(|mention| (mention.role, mention.id)).collect();
    /// assert_eq!(about, [(Role::Arc, 1), (Role::Vertex, 7)]);
    /// ```
    ///
    /// The variants have no room for them, so the library keeps them for the latest 16,384 errors of the process, on
    /// any thread. An older error may have none: copy them out of one that you keep for long.
    pub fn mentions(&self) -> Vec<Mention> {
        self.own_text().map(mention_table::find).unwrap_or_default()
    }

    /// The message, with your own words in the place of each of its [`mentions`](Self::mentions) for which `word`
    /// gives some.
    ///
    /// ```
    /// use posp::{Graph, Role};
    ///
    /// let error = Graph::new(2, &[0, 1], &[1, 7]).unwrap_err();
    /// let roads = ["A1", "M6"];
    /// let message = error.reworded(|mention| (mention.role == Role::Arc).then(|| roads[mention.id as usize].into()));
    /// assert_eq!(message, "arc M6: its head is 7, but there are 2 vertices");
    /// ```
    pub fn reworded(&self, mut word: impl FnMut(&Mention) -> Option<String>) -> String {
        let (text, mut reworded, mut done) = (self.to_string(), String::new(), 0);
        for mention in self.mentions() {
            if let Some(word) = word(&mention) {
                reworded.extend([&text[done..mention.span.start], &word]);
                done = mention.span.end;
            }
        }
        reworded + &text[done..]
    }

    /// An [`Error::Invalid`] that keeps the message's mentions.
    #[cold]
    pub(crate) fn invalid(message: Message) -> Self {
        Self::Invalid(mention_table::store(message))
    }

    /// An [`Error::Unjustified`] that keeps the message's mentions.
    #[cold]
    pub(crate) fn unjustified(message: Message) -> Self {
        Self::Unjustified(mention_table::store(message))
    }

    /// An [`Error::Overflow`] that keeps the message's mentions.
    #[cold]
    pub(crate) fn overflow(message: Message) -> Self {
        Self::Overflow(mention_table::store(message))
    }

    /// Puts the place in front of the message. Both keep their mentions.
    pub(crate) fn at(self, place: &(impl Display + ?Sized)) -> Self {
        self.rewritten(|cause| message!("{place}: {cause}"))
    }

    /// Changes the message of an error that is about the caller's data.
    pub(crate) fn rewritten(self, change: impl FnOnce(Message) -> Message) -> Self {
        let changed = |text: String| change(Message { mentions: mention_table::take(&text), text });
        match self {
            Self::Invalid(cause) => Self::invalid(changed(cause)),
            Self::Overflow(cause) => Self::overflow(changed(cause)),
            other => other,
        }
    }

    /// Like [`Self::mentions`], for their last reader: it frees their room.
    pub(crate) fn take_mentions(&self) -> Vec<Mention> {
        self.own_text().map(mention_table::take).unwrap_or_default()
    }

    /// The message, if the library has written it.
    fn own_text(&self) -> Option<&str> {
        match self {
            Self::Invalid(text) | Self::Unjustified(text) | Self::Overflow(text) => Some(text),
            Self::Callback(_) | Self::OutOfMemory | Self::Io(_) => None,
        }
    }
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

/// Returns [`Error::Invalid`] with a formatted message unless the condition holds. Format each id that it is about
/// as `Role::Arc.id(arc)`, so that the error has it as data.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            let message = $crate::base::message::message!($($message)+);
            return Err($crate::base::error::Error::invalid(message).into());
        }
    };
}
pub(crate) use require;
