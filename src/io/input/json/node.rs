//! A JSON value that is still text, and knows its line and its path.
//!
//! No tree is built, so memory follows the instance and not the document, and numbers are read from their own digits.

use std::fmt::{self, Display};

use posp::Number;
use serde::Deserializer as _;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::io::input::text::line_at;
use crate::io::{Fault, Result, number, printable, quoted, refuse, suggestion};

const MAX_DEPTH: usize = 32;
const MAX_STRING: usize = 1 << 16;
const MAX_KEYS: usize = 64;

#[derive(Clone, Copy)]
enum Path<'a> {
    Root,
    Key(&'a Path<'a>, &'a str),
    Index(&'a Path<'a>, usize),
}

impl Display for Path<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Root => out.write_str("the top level"),
            Self::Key(Self::Root, key) => out.write_str(&printable(key)),
            Self::Key(parent, key) => write!(out, "{parent}.{}", printable(key)),
            Self::Index(parent, index) => write!(out, "{parent}[{index}]"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    document: &'a str,
    text: &'a str,
    path: Path<'a>,
}

impl<'a> Node<'a> {
    /// Checks the syntax of the whole document.
    pub fn root(document: &'a str) -> Result<Self> {
        check_size(document)?;
        match serde_json::from_str::<&RawValue>(document) {
            Ok(value) => Ok(Self { document, text: value.get(), path: Path::Root }),
            Err(error) => Err(syntax_fault(document, &error)),
        }
    }

    pub fn fault(&self, cause: impl Display) -> Fault {
        let offset = self.text.as_ptr().addr() - self.document.as_ptr().addr();
        Fault(format!("line {}: {}: {cause}", line_at(self.document.as_bytes(), offset), self.path))
    }

    /// Puts this value's place in front of an error.
    pub fn blame<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|cause| self.fault(cause))
    }

    fn expected(&self, what: &str) -> Fault {
        let found = match self.text.as_bytes()[0] {
            b'[' => "a list".into(),
            b'{' => "an object".into(),
            b'"' => format!("the text {}", quoted(&self.text[1..self.text.len() - 1])),
            b'n' | b't' | b'f' => self.text.into(),
            _ => "a number".into(),
        };
        self.fault(format_args!("expected {what}, found {found}"))
    }

    pub fn boolean(&self) -> Result<bool> {
        self.text.parse().map_err(|_| self.expected("true or false"))
    }

    pub fn is_null(&self) -> bool {
        self.text == "null"
    }

    pub fn is_list(&self) -> bool {
        self.text.starts_with('[')
    }

    pub fn is_object(&self) -> bool {
        self.text.starts_with('{')
    }

    fn digits(&self) -> Result<&'a str> {
        if matches!(self.text.as_bytes()[0], b'-' | b'0'..=b'9') {
            Ok(self.text)
        } else {
            Err(self.expected("a number"))
        }
    }

    pub fn number(self) -> Result<Number> {
        self.blame(number::parse(self.digits()?))
    }

    pub fn float(self) -> Result<f64> {
        self.number().map(Number::to_f64)
    }

    pub fn natural(self) -> Result<u64> {
        self.blame(number::parse_natural(self.digits()?))
    }

    pub fn count(self, things: &str, limit: u32) -> Result<u32> {
        match self.natural()? {
            count if count > limit.into() => {
                Err(self.fault(format_args!("{count} {things} exceed the limit of {limit}")))
            }
            count => Ok(count as u32),
        }
    }

    /// The id of one of `count` things.
    pub fn index(self, things: &str, count: u32) -> Result<u32> {
        match self.natural()? {
            index if index < count.into() => Ok(index as u32),
            index => Err(self.fault(format_args!("{index} is out of range: there are {count} {things}, from 0"))),
        }
    }

    pub fn string(self) -> Result<String> {
        if !self.text.starts_with('"') {
            return Err(self.expected("text in quotes"));
        }
        serde_json::from_str(self.text).map_err(|_| self.fault("a \\u escape is half of a surrogate pair"))
    }

    pub fn choice<T: Clone>(self, choices: &[T], name: impl Fn(&T) -> &'static str + Copy) -> Result<T> {
        let word = self.string()?;
        choices.iter().find(|choice| name(choice) == word).cloned().ok_or_else(|| {
            self.fault(format_args!("unknown value {}; {}", quoted(&word), suggestion(&word, choices.iter().map(name))))
        })
    }

    /// Visits a list's entries, and counts them.
    pub fn each(self, mut visit: impl FnMut(usize, Node) -> Result<()>) -> Result<usize> {
        if !self.is_list() {
            return Err(self.expected("a list"));
        }
        let mut count = 0;
        self.walk(|_, text| {
            count += 1;
            visit(count - 1, Node { document: self.document, text, path: Path::Index(&self.path, count - 1) })
        })?;
        Ok(count)
    }

    /// Visits a list that must have one entry for each of `count` things.
    pub fn each_of(self, count: u32, things: &str, mut visit: impl FnMut(u32, Node) -> Result<()>) -> Result<()> {
        match self.each(|index, entry| if index < count as usize { visit(index as u32, entry) } else { Ok(()) })? {
            length if length == count as usize => Ok(()),
            length => Err(self.fault(format_args!("the list's length is {length}, but there are {count} {things}"))),
        }
    }

    pub fn pair<T>(self, shape: &str, read: impl Fn(Node) -> Result<T>) -> Result<(T, T)> {
        if !self.is_list() {
            return Err(self.expected(shape));
        }
        let mut parts = [None, None];
        let length = self.each(|index, entry| {
            parts.get_mut(index).map_or(Ok(()), |part| read(entry).map(|value| *part = Some(value)))
        })?;
        match parts {
            [Some(first), Some(second)] if length == 2 => Ok((first, second)),
            _ => Err(self.fault(format_args!("expected {shape}, found a list of length {length}"))),
        }
    }

    pub fn object(self) -> Result<Object<'a>> {
        if !self.is_object() {
            return Err(self.expected("an object"));
        }
        let mut members: Vec<(String, &str)> = Vec::new();
        self.walk(|key, text| {
            if members.iter().any(|(known, _)| *known == key) {
                return Err(Node { text, ..self }.fault(format_args!("the key {} appears twice", quoted(&key))));
            }
            // One of so many keys is unknown, which `Object::allow` reports.
            if members.len() < MAX_KEYS {
                members.push((key, text));
            }
            Ok(())
        })?;
        Ok(Object { node: self, members })
    }

    fn walk(self, visit: impl FnMut(String, &'a str) -> Result<()>) -> Result<()> {
        let mut fault = None;
        let walked = serde_json::Deserializer::from_str(self.text).deserialize_any(Walk { visit, fault: &mut fault });
        walked.map_err(|error| fault.unwrap_or_else(|| self.fault(cause_of(&error))))
    }
}

pub struct Object<'a> {
    node: Node<'a>,
    members: Vec<(String, &'a str)>,
}

impl Object<'_> {
    pub fn allow(&self, keys: &[&str]) -> Result<()> {
        let Some((key, text)) = self.members.iter().find(|(key, _)| !keys.contains(&key.as_str())) else {
            return Ok(());
        };
        let hint = suggestion(key, keys.iter().copied());
        Err(Node { text, ..self.node }.fault(format_args!("unknown key {}; {hint}", quoted(key))))
    }

    fn member(&self, key: &str) -> Option<Node<'_>> {
        let (key, text) = self.members.iter().find(|(known, _)| known == key)?;
        Some(Node { document: self.node.document, text, path: Path::Key(&self.node.path, key) })
    }

    /// A member that may be absent or `null`.
    pub fn optional(&self, key: &str) -> Option<Node<'_>> {
        self.member(key).filter(|node| !node.is_null())
    }

    pub fn required(&self, key: &str) -> Result<Node<'_>> {
        self.member(key).ok_or_else(|| self.node.fault(format_args!("the key \"{key}\" is missing")))
    }
}

/// Hands over the text of each entry of a list (with an empty key) or of an object.
struct Walk<'f, F> {
    visit: F,
    fault: &'f mut Option<Fault>,
}

impl<'a, F: FnMut(String, &'a str) -> Result<()>> Walk<'_, F> {
    fn step<E: de::Error>(&mut self, key: String, value: &'a RawValue) -> std::result::Result<(), E> {
        (self.visit)(key, value.get()).map_err(|fault| {
            *self.fault = Some(fault);
            E::custom("refused")
        })
    }
}

impl<'a, F: FnMut(String, &'a str) -> Result<()>> Visitor<'a> for Walk<'_, F> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut list: A) -> std::result::Result<(), A::Error> {
        while let Some(value) = list.next_element()? {
            self.step(String::new(), value)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut object: A) -> std::result::Result<(), A::Error> {
        while let Some((key, value)) = object.next_entry()? {
            self.step(key, value)?;
        }
        Ok(())
    }
}

/// The parser's own buffers grow with the depth and with the longest string, and abort if they cannot.
fn check_size(document: &str) -> Result<()> {
    let (mut depth, mut string_start, mut is_escaped) = (0_usize, None, false);
    let line = |offset| line_at(document.as_bytes(), offset);
    for (offset, byte) in document.bytes().enumerate() {
        match (string_start, byte) {
            (Some(start), _) if offset - start > MAX_STRING => {
                refuse!("line {}: a string is not closed within {MAX_STRING} bytes", line(start))
            }
            (Some(_), b'"') if !is_escaped => string_start = None,
            (Some(_), _) => is_escaped = !is_escaped && byte == b'\\',
            (None, b'"') => string_start = Some(offset),
            (None, b'[' | b'{') if depth == MAX_DEPTH => {
                refuse!("line {}: nesting is more than {MAX_DEPTH} levels deep", line(offset))
            }
            (None, b'[' | b'{') => depth += 1,
            (None, b']' | b'}') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

fn cause_of(error: &serde_json::Error) -> String {
    let message = error.to_string();
    message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause).to_owned()
}

fn syntax_fault(document: &str, error: &serde_json::Error) -> Fault {
    let line = document.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let rest = line.get(error.column().saturating_sub(1)..).unwrap_or_default();
    let cause = if error.is_eof() {
        "the JSON ends too early; is the file truncated?".into()
    } else if let Some(word) = ["NaN", "Infinity"].iter().find(|&word| rest.starts_with(word)) {
        format!("{word} is not a finite number")
    } else if rest.starts_with('/') {
        "JSON has no comments".into()
    } else {
        format!("not valid JSON: {}, at {}", cause_of(error), quoted(rest))
    };
    Fault(format!("line {}, column {}: {cause}", error.line(), error.column()))
}
