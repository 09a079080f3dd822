//! A picture of one front: a scatter plot for two criteria, and parallel coordinates for any other number.

mod axis;

use std::io::{self, Write};

use self::axis::{Axis, magnitude};
use super::{Answer, counted, table};

/// More marks than this add to the file's size, but not to the picture.
const MAX_MARKS: usize = 5000;
const HEIGHT: f64 = 460.0;
const TOP: f64 = 72.0;
const BOTTOM: f64 = HEIGHT - 68.0;
const FONT: &str = "Helvetica, Arial, sans-serif";
const INK: &str = "#1f2933";
const FAINT_INK: &str = "#616e7c";
const GRID: &str = "#e4e7eb";
const PROVED: &str = "#1d6fb8";
const UNPROVED: &str = "#d9730d";

/// One weight of the front.
struct Mark {
    magnitudes: Vec<f64>,
    tooltip: String,
    colour: &'static str,
}

pub fn write(out: &mut dyn Write, answer: &Answer, target: u32) -> io::Result<()> {
    let (problem, front) = (answer.problem, answer.front(target)?);
    let shown = front.len().min(MAX_MARKS);
    let entries = (0..shown).filter_map(|mark| front.get(mark * (front.len() - 1) / (shown - 1).max(1)));
    let marks: Vec<Mark> = entries
        .map(|entry| {
            let values = entry.values();
            let named = values.iter().zip(&problem.columns);
            let parts = named.map(|(value, column)| {
                format!("{}: {}", table::clipped(&column.title, 40), table::cell(value, column))
            });
            let tooltip = parts.collect::<Vec<_>>().join(", ");
            Mark {
                magnitudes: values.iter().map(magnitude).collect(),
                tooltip,
                colour: if entry.is_proved() { PROVED } else { UNPROVED },
            }
        })
        .collect();
    let is_scatter = problem.columns.len() == 2;
    let axes: Vec<Axis> = (problem.columns.iter().enumerate())
        .map(|(index, column)| {
            let name = table::clipped(&column.title, if is_scatter { 28 } else { 15 });
            let kind = problem.instance.criterion_kind(index).unwrap_or_default();
            Axis::new(&name, kind, marks.iter().map(|mark| mark.magnitudes[index]))
        })
        .collect();

    let mut remarks = Vec::new();
    if !answer.is_complete() {
        let status = answer.solution.outcome().name().replace('_', " ");
        remarks.push(format!("Not complete ({status}): blue is proved efficient, orange is not."));
    }
    if shown < front.len() {
        remarks.push(format!("An even sample of {} is drawn.", counted(shown, "weight", "weights")));
    }
    let width = (150.0 * axes.len() as f64).max(720.0);
    let title = table::clipped(&table::headline(answer, front.len(), 1)?, 72);
    writeln!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{HEIGHT}" role="img""#)?;
    writeln!(out, r#"  viewBox="0 0 {width} {HEIGHT}" font-family="{FONT}" font-size="12" fill="{INK}">"#)?;
    writeln!(out, "<title>{}</title>", escaped(&title))?;
    writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    text(out, (24.0, 32.0), r#"font-size="16" font-weight="bold""#, &title)?;
    text(out, (24.0, 51.0), &format!(r#"fill="{FAINT_INK}""#), &remarks.join(" "))?;
    match &axes[..] {
        [across, up] => scatter(out, across, up, &marks, width),
        _ => parallel(out, &axes, &marks, width),
    }?;
    writeln!(out, "</svg>")
}

fn height_of(fraction: f64) -> f64 {
    BOTTOM - fraction * (BOTTOM - TOP)
}

fn scatter(out: &mut dyn Write, across: &Axis, up: &Axis, marks: &[Mark], width: f64) -> io::Result<()> {
    let widest_label = up.ticks().map(|(_, label)| label.len()).max().unwrap_or(0);
    let (left, right) = (56.0 + 7.5 * widest_label as f64, width - 48.0);
    let x_of = |fraction: f64| left + fraction * (right - left);
    for (fraction, label) in across.ticks() {
        line(out, (x_of(fraction), TOP), (x_of(fraction), BOTTOM), GRID)?;
        text(out, (x_of(fraction), BOTTOM + 22.0), r#"text-anchor="middle""#, &label)?;
    }
    for (fraction, label) in up.ticks() {
        line(out, (left, height_of(fraction)), (right, height_of(fraction)), GRID)?;
        text(out, (left - 11.0, height_of(fraction) + 4.0), r#"text-anchor="end""#, &label)?;
    }
    line(out, (left, BOTTOM), (right, BOTTOM), FAINT_INK)?;
    line(out, (left, TOP), (left, BOTTOM), FAINT_INK)?;
    let caption = |axis: &Axis| axis.hint.map_or(axis.title.clone(), |hint| format!("{} ({hint})", axis.title));
    let style = r#"font-size="13" text-anchor="middle""#;
    text(out, (x_of(0.5), BOTTOM + 48.0), style, &caption(across))?;
    text(out, (-height_of(0.5), 32.0), &format!(r#"{style} transform="rotate(-90)""#), &caption(up))?;

    let radius = if marks.len() > 60 { 2.2 } else { 5.0 };
    marks.iter().try_for_each(|mark| {
        dot(out, (x_of(across.fraction(mark.magnitudes[0])), height_of(up.fraction(mark.magnitudes[1]))), radius, mark)
    })
}

fn parallel(out: &mut dyn Write, axes: &[Axis], marks: &[Mark], width: f64) -> io::Result<()> {
    let x_of = |index: usize| match axes.len() {
        1 => width / 2.0,
        count => 96.0 + index as f64 * (width - 176.0) / (count - 1) as f64,
    };
    let opacity = (4.0 / (marks.len() as f64).sqrt()).clamp(0.06, 0.85);
    let style = format!(r#"fill="none" stroke-width="1.5" stroke-opacity="{opacity:.2}""#);
    for mark in marks {
        let points: Vec<(f64, f64)> = (axes.iter().zip(&mark.magnitudes).enumerate())
            .map(|(index, (axis, &magnitude))| (x_of(index), height_of(axis.fraction(magnitude))))
            .collect();
        let corners = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ");
        match points[..] {
            [point] => dot(out, point, 5.0, mark),
            _ => writeln!(
                out,
                r#"<polyline points="{corners}" stroke="{}" {style}><title>{}</title></polyline>"#,
                mark.colour,
                escaped(&mark.tooltip)
            ),
        }?;
    }
    for (index, axis) in axes.iter().enumerate() {
        let x = x_of(index);
        line(out, (x, TOP), (x, BOTTOM), INK)?;
        for (fraction, label) in axis.ticks() {
            let y = height_of(fraction);
            line(out, (x - 4.0, y), (x, y), INK)?;
            // A white outline keeps the label readable over the lines.
            text(
                out,
                (x - 8.0, y + 4.0),
                r#"text-anchor="end" stroke="white" stroke-width="3" stroke-linejoin="round" paint-order="stroke""#,
                &label,
            )?;
        }
        text(out, (x, BOTTOM + 28.0), r#"font-size="13" text-anchor="middle""#, &axis.title)?;
        text(
            out,
            (x, BOTTOM + 45.0),
            &format!(r#"text-anchor="middle" fill="{FAINT_INK}""#),
            axis.hint.unwrap_or_default(),
        )?;
    }
    Ok(())
}

fn dot(out: &mut dyn Write, (x, y): (f64, f64), radius: f64, mark: &Mark) -> io::Result<()> {
    let (colour, tooltip) = (mark.colour, escaped(&mark.tooltip));
    writeln!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{colour}"><title>{tooltip}</title></circle>"#)
}

fn line(out: &mut dyn Write, (x1, y1): (f64, f64), (x2, y2): (f64, f64), colour: &str) -> io::Result<()> {
    writeln!(out, r#"<line x1="{x1:.1}" y1="{y1:.1}" x2="{x2:.1}" y2="{y2:.1}" stroke="{colour}"/>"#)
}

fn text(out: &mut dyn Write, (x, y): (f64, f64), attributes: &str, content: &str) -> io::Result<()> {
    if content.is_empty() {
        return Ok(());
    }
    writeln!(out, r#"<text x="{x:.1}" y="{y:.1}" {attributes}>{}</text>"#, escaped(content))
}

/// For the content of an element. Control characters were escaped when the text was clipped.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
