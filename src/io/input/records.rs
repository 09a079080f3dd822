//! Splits delimited text into rows of cells, by RFC 4180.
//!
//! Unlike the `csv` crate's reader, this one refuses a quote that is never closed, which would swallow rows in
//! silence. It also allows spaces around a quoted cell, and copies a cell only to undo doubled quotes.

use std::borrow::Cow;

use crate::io::{Result, quoted, refuse};

const MAX_CELLS: usize = 1 << 16;
const MAX_CELL_BYTES: usize = 1 << 20;

/// The delimiters that are tried. A space stands for any run of spaces.
pub const DELIMITERS: [u8; 5] = *b"\t;,| ";

pub type Cells<'a> = Vec<Cow<'a, str>>;

#[derive(Clone)]
pub struct Records<'a> {
    rest: &'a str,
    line: usize,
    pub delimiter: u8,
}

impl<'a> Records<'a> {
    /// The delimiter is an ASCII character.
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        Self { rest: text, line: 1, delimiter }
    }

    /// Reads the next row that is not empty, with each cell trimmed, and gives its line.
    pub fn next_row(&mut self, cells: &mut Cells<'a>) -> Result<Option<usize>> {
        while !self.rest.is_empty() {
            let line = self.line;
            cells.clear();
            while self.read_cell(cells)? {
                if cells.len() == MAX_CELLS {
                    refuse!("line {line}: the row has more than {MAX_CELLS} cells");
                }
            }
            if cells.iter().any(|cell| !cell.is_empty()) {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    /// Goes on at the next line, after a row that could not be read.
    pub fn skip_line(&mut self) {
        self.rest = &self.rest[self.rest.find('\n').map_or(self.rest.len(), |end| end + 1)..];
        self.line += 1;
    }

    /// The same position in a longer text, of which this one is the start.
    pub fn continued_in(&self, text: &'a str) -> Self {
        Self { rest: &text[self.rest.as_ptr().addr() - text.as_ptr().addr()..], ..*self }
    }

    /// Tells whether the row goes on.
    fn read_cell(&mut self, cells: &mut Cells<'a>) -> Result<bool> {
        let start = self.rest.trim_start_matches(' ');
        let (inner, rest) = match start.strip_prefix('"') {
            Some(opened) => self.split_quoted(opened).map(|(inner, rest)| (Some(inner), rest))?,
            None => (None, start),
        };
        let end = rest.bytes().position(|byte| byte == self.delimiter || byte == b'\n').unwrap_or(rest.len());
        let bare = rest[..end].trim();
        if inner.unwrap_or(bare).len() > MAX_CELL_BYTES {
            refuse!("line {}: a cell is longer than {MAX_CELL_BYTES} bytes", self.line);
        }
        cells.push(match inner {
            Some(_) if !bare.is_empty() => refuse!("line {}: {} follows a closing quote", self.line, quoted(bare)),
            Some(inner) => {
                self.line += inner.matches('\n').count();
                undoubled(inner.trim())?
            }
            None => bare.into(),
        });
        let goes_on = rest.as_bytes().get(end) == Some(&self.delimiter);
        self.line += usize::from(!goes_on);
        self.rest = &rest[rest.len().min(end + 1)..];
        Ok(goes_on)
    }

    /// The text up to the closing quote, and that after it.
    fn split_quoted(&self, opened: &'a str) -> Result<(&'a str, &'a str)> {
        let mut from = 0;
        while let Some(quote) = opened[from..].find('"').map(|offset| from + offset) {
            if opened.as_bytes().get(quote + 1) != Some(&b'"') {
                return Ok((&opened[..quote], &opened[quote + 1..]));
            }
            from = quote + 2;
        }
        refuse!("line {}: a quote is never closed; is the file truncated?", self.line)
    }
}

fn undoubled(inner: &str) -> Result<Cow<'_, str>> {
    if !inner.contains('"') {
        return Ok(inner.into());
    }
    let mut text = String::new();
    text.try_reserve_exact(inner.len())?;
    text.extend(inner.split_inclusive("\"\"").map(|part| part.strip_suffix('"').unwrap_or(part)));
    Ok(text.into())
}

/// The number of cells up to the last one that is not empty.
pub fn filled_width(cells: &Cells) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}
