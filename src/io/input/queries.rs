//! Lists of queries: a source and perhaps a target on each line, or DIMACS' `q` and `s` lines.

use posp::Query;

use super::records::{Cells, DELIMITERS, Records, filled_width};
use crate::io::vertices::Finder;
use crate::io::{Located, Result, TryPush, Vertices, refuse};

pub fn read(text: &str, vertices: &Vertices) -> Result<Vec<Query>> {
    let finder = vertices.finder()?;
    let is_dimacs = super::dimacs::is_auxiliary(text);
    let (mut queries, mut cells) = (Vec::new(), Cells::new());
    for (line, content) in (1..).zip(text.split('\n').map(str::trim)) {
        let content = match is_dimacs {
            true if content.starts_with(['c', 'p']) => continue,
            true => content.trim_start_matches(['q', 's']).trim_start(),
            false => content,
        };
        match read_line(content, &finder, &mut cells) {
            Ok(Some(query)) => queries.try_push(query)?,
            Ok(None) => {}
            Err(_) if content.starts_with('#') || queries.is_empty() && is_header(content) => {}
            Err(fault) => return Err(fault).at_line(line),
        }
    }
    if queries.is_empty() {
        refuse!("the file holds no query");
    }
    Ok(queries)
}

fn is_header(content: &str) -> bool {
    let mut words = content.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let mut next_is =
        |titles: [&str; 2]| words.next().map(|word| titles.iter().any(|title| title.eq_ignore_ascii_case(word)));
    next_is(["source", "from"]) == Some(true) && next_is(["target", "to"]) != Some(false)
}

/// Names may hold any delimiter, so the first split that gives known vertices counts.
fn read_line<'a>(content: &'a str, finder: &Finder, cells: &mut Cells<'a>) -> Result<Option<Query>> {
    if let Some(source) = finder.get(content) {
        return Ok(Some(Query::new(source, None)));
    }
    let mut first_fault = None;
    let splits =
        DELIMITERS.into_iter().filter(|&delimiter| delimiter == b' ' || content.contains(char::from(delimiter)));
    for delimiter in splits {
        let query = match Records::new(content, delimiter).next_row(cells) {
            Ok(None) => return Ok(None),
            Ok(Some(_)) => to_query(cells, finder),
            Err(_) => Err(crate::io::Fault("the quotes do not enclose whole names".into())),
        };
        match query {
            Ok(query) => return Ok(Some(query)),
            Err(fault) => first_fault = first_fault.or(Some(fault)),
        }
    }
    first_fault.map_or(Ok(None), Err)
}

fn to_query(cells: &Cells, finder: &Finder) -> Result<Query> {
    if filled_width(cells) > 2 {
        refuse!(
            "a query is a source and a target, but here are {} fields (quote a name with spaces)",
            filled_width(cells)
        );
    }
    Ok(Query::new(finder.find(&cells[0])?, finder.find_target(cells.get(1).map_or("", |cell| cell))?))
}
