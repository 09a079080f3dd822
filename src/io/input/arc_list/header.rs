//! Finds a table's delimiter, its header below any title rows, and the columns of the arcs' ends.

use std::fmt::{self, Display};

use crate::io::input::records::{Cells, DELIMITERS, Records, filled_width};
use crate::io::input::spelling::{Reading, Speller};
use crate::io::{Located, Result, quoted, refuse};

const END_TITLES: [[&str; 2]; 3] = [["from", "to"], ["source", "target"], ["tail", "head"]];
/// The header is looked for among so many rows.
const SAMPLE_ROWS: usize = 100;

pub struct Sheet<'a> {
    /// The rows below the header.
    rows: Records<'a>,
    line: usize,
    pub titles: Vec<String>,
    /// How many columns at the left have no title: row numbers, or a margin.
    margin: usize,
    /// The columns of the tails and of the heads.
    pub ends: [usize; 2],
}

/// A row near the top, and the text after it.
struct Row<'a> {
    line: usize,
    cells: Cells<'a>,
    rest: Records<'a>,
}

impl<'a> Sheet<'a> {
    pub fn find(text: &'a str, delimiter: Option<u8>) -> Result<Self> {
        let announced = delimiter.or_else(|| announced_delimiter(text));
        let delimiters = announced.as_ref().map_or(&DELIMITERS[..], std::slice::from_ref);
        let samples: Vec<Vec<Row>> = delimiters.iter().map(|&delimiter| sample(text, delimiter)).collect();

        // A title such as "Roads from A to B" must not pass for a header of words between spaces.
        let is_spaced =
            |rows: &&Vec<Row>| announced.is_none() && rows.first().is_some_and(|row| row.rest.delimiter == b' ');
        let delimited = samples.iter().filter(|rows| !is_spaced(rows));
        let by_shape = || delimited.clone().rev().filter_map(|rows| widest_block(rows)).max_by_key(|&(score, _)| score);
        let found = (delimited.clone().find_map(|rows| by_titles(rows)))
            .or_else(|| by_shape().map(|(_, row)| row))
            .or_else(|| samples.iter().filter(is_spaced).find_map(|rows| by_titles(rows)));
        match found {
            Some(row) => Self::below(row).at_line(row.line),
            None => refuse!(
                "line 1: this is not JSON, DIMACS or rcsp, nor a table with a header such as from,to,time \
                 (--delimiter names an unusual delimiter)"
            ),
        }
    }

    fn below(header: &Row<'a>) -> Result<Self> {
        let cells = &header.cells[..filled_width(&header.cells)];
        let margin = cells.iter().take_while(|cell| is_untitled(cell)).count();
        let ends = match titled_ends(cells) {
            Some(ends) => ends,
            None if cells.len() < margin + 2 => refuse!("the header needs two columns for the ends of the arcs"),
            None => {
                // Else the first arc of a table without a header would be lost.
                let mut speller = Speller::default();
                if let Some(cell) = cells.iter().find(|cell| speller.classify(cell) != Reading::Word) {
                    refuse!("expected a header such as from,to,time, but found the number {}", quoted(cell));
                }
                [margin, margin + 1]
            }
        };
        let mut titles = Vec::new();
        for (column, cell) in cells.iter().enumerate() {
            let is_twin = |&end: &usize| end != column && cells[end].eq_ignore_ascii_case(cell);
            if ends.iter().any(is_twin) {
                refuse!("two columns are called {}", quoted(cell));
            }
            let words = cell.split_whitespace().flat_map(|word| " ".chars().chain(word.chars())).skip(1).take(256);
            titles.push(if cell.is_empty() { format!("column {}", column + 1) } else { words.collect() });
        }
        Ok(Self { rows: header.rest.clone(), line: header.line, titles, margin, ends })
    }

    pub fn delimiter(&self) -> u8 {
        self.rows.delimiter
    }

    /// The columns that could be criteria.
    pub fn other_columns(&self) -> impl Iterator<Item = usize> + Clone {
        (self.margin..self.titles.len()).filter(|column| !self.ends.contains(column))
    }

    pub fn place(&self, column: usize) -> impl Display {
        Place(&self.titles[column])
    }

    /// Visits each row with its line, once it is known to be as wide as the header.
    pub fn each_row(&self, mut visit: impl FnMut(usize, &mut Cells<'a>) -> Result<()>) -> Result<()> {
        let (mut rows, mut cells, mut is_empty) = (self.rows.clone(), Cells::new(), true);
        let width = self.titles.len();
        while let Some(line) = rows.next_row(&mut cells)? {
            if cells.len() < width {
                refuse!(
                    "line {line}: the row has {} of the header's {width} cells: {} is missing",
                    cells.len(),
                    self.place(cells.len())
                );
            }
            if filled_width(&cells) > width {
                refuse!(
                    "line {line}: the row has {} cells, but the header has {width}; \
                     a name or a number that holds the delimiter needs quotes",
                    filled_width(&cells)
                );
            }
            visit(line, &mut cells).at_line(line)?;
            is_empty = false;
        }
        if is_empty {
            refuse!("line {}: no arcs follow the header", self.line);
        }
        Ok(())
    }
}

struct Place<'a>(&'a str);

impl Display for Place<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "column {}", quoted(self.0))
    }
}

/// Excel takes a first line of `sep=;` as the delimiter.
fn announced_delimiter(text: &str) -> Option<u8> {
    match text.trim_start_matches('"').strip_prefix("sep=")?.as_bytes() {
        [delimiter, b'\n' | b'"', ..] if !matches!(delimiter, b'\n' | b'"') => Some(*delimiter),
        _ => None,
    }
}

fn sample(text: &str, delimiter: u8) -> Vec<Row<'_>> {
    // The sample is cut from the text's start, so that a wrong delimiter cannot make it costly.
    const SAMPLE_BYTES: usize = 4 << 20;
    let start = &text[..(0..=text.len().min(SAMPLE_BYTES)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)];
    let (mut records, mut rows) = (Records::new(start, delimiter), Vec::new());
    for _ in 0..SAMPLE_ROWS {
        let mut cells = Cells::new();
        match records.next_row(&mut cells) {
            Ok(Some(line)) => rows.push(Row { line, cells, rest: records.continued_in(text) }),
            Ok(None) => break,
            Err(_) => records.skip_line(),
        }
    }
    rows
}

/// The cell that pandas leaves above its index, and what it calls that after reading the file again.
fn is_untitled(cell: &str) -> bool {
    cell.is_empty() || cell.get(..9).is_some_and(|start| start.eq_ignore_ascii_case("Unnamed: "))
}

fn titled_ends(cells: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let column = |title: &str| cells.iter().position(|cell| cell.as_ref().eq_ignore_ascii_case(title));
    END_TITLES.iter().find_map(|[tail, head]| Some([column(tail)?, column(head)?]))
}

/// The first row that names both ends, unless it is an arc between vertices of such names under another header.
fn by_titles<'r, 'a>(rows: &'r [Row<'a>]) -> Option<&'r Row<'a>> {
    let titled = rows.iter().find(|row| titled_ends(&row.cells).is_some())?;
    let mut speller = Speller::default();
    let has_number = titled.cells.iter().any(|cell| speller.classify(cell) != Reading::Word);
    let earlier = widest_block(rows).map(|(_, first)| first).filter(|first| has_number && first.line < titled.line);
    earlier.or(Some(titled))
}

/// The first row that is as wide as most are, and how well the delimiter fits: the count and width of such rows.
fn widest_block<'r, 'a>(rows: &'r [Row<'a>]) -> Option<((usize, usize), &'r Row<'a>)> {
    let widths: Vec<usize> = rows.iter().map(|row| filled_width(&row.cells)).collect();
    let (count, width) =
        widths.iter().map(|&width| (widths.iter().filter(|&&other| other == width).count(), width)).max()?;
    let first = widths.iter().position(|&other| other >= width).filter(|_| width >= 2)?;
    Some(((count, width), &rows[first]))
}
