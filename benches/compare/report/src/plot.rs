//! Plots of speed-up against length, with a panel for each run.

use anyhow::Result;
use plotters::coord::combinators::BindKeyPoints;
use plotters::prelude::*;

use crate::family::FAMILIES;
use crate::run::Run;

/// One for each family: blues and greens for NTT primes, warm for the others, greys for the small.
const COLOURS: [RGBColor; FAMILIES.len()] = [
    RGBColor(0, 114, 178),
    RGBColor(51, 34, 136),
    RGBColor(86, 180, 233),
    RGBColor(0, 158, 115),
    RGBColor(153, 170, 51),
    RGBColor(230, 159, 0),
    RGBColor(213, 94, 0),
    RGBColor(204, 121, 167),
    RGBColor(60, 60, 60),
    RGBColor(160, 160, 160),
];

/// The speed-ups that get a line of the grid.
const RATIOS: [f64; 14] =
    [0.1, 0.25, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 16.0, 32.0, 64.0];

const FONT: &str = "sans-serif";

/// Both axes are logarithmic, with this many steps to a doubling.
const OCTAVE: i32 = 1000;

fn position(value: f64) -> i32 {
    (value.log2() * f64::from(OCTAVE)).round() as i32
}

/// In pixels.
const PANEL_WIDTH: u32 = 480;
const LEGEND_WIDTH: u32 = 250;

/// The speed-ups over FLINT on one thread.
fn points(run: &Run, operation: &str, family: &str) -> Vec<(i32, i32)> {
    let mut points: Vec<(i32, i32)> = (run.rows.iter())
        .filter(|row| row.operation == operation && row.peer == "flint" && row.threads == 1)
        .filter(|row| row.family == family)
        .filter_map(|row| Some((position(row.size.length() as f64), position(row.speedup()?))))
        .collect();
    points.sort_unstable();
    points
}

/// The plot as SVG, on white so that it reads under a dark theme too. `None` if no run has the
/// operation.
pub fn svg(runs: &[Run], operation: &str, title: &str) -> Result<Option<String>> {
    let curves = |run| FAMILIES.each_ref().map(|family| points(run, operation, family.name));
    let mut panels: Vec<_> = runs.iter().map(|run| (run.label(), curves(run))).collect();
    panels.retain(|(_, curves)| curves.iter().any(|curve| !curve.is_empty()));
    if panels.is_empty() {
        return Ok(None);
    }
    let all = || panels.iter().flat_map(|(_, curves)| curves).flatten();
    let span = |(low, high): (i32, i32), at: i32| (low.min(at), high.max(at));
    let (shortest, longest) = all().map(|point| point.0).fold((i32::MAX, 0), span);
    let (lowest, highest) = all().map(|point| point.1).fold((0, OCTAVE), span);
    let xs = shortest - OCTAVE / 2..longest + OCTAVE / 2;
    let ys = lowest - OCTAVE / 4..highest + OCTAVE / 4;
    let x_ticks: Vec<_> = (0..32).map(|k| 2 * k * OCTAVE).filter(|x| xs.contains(x)).collect();
    let y_ticks: Vec<_> = RATIOS.map(position).into_iter().filter(|y| ys.contains(y)).collect();

    let mut svg = String::new();
    {
        let width = PANEL_WIDTH * panels.len() as u32;
        let root =
            SVGBackend::with_string(&mut svg, (width + LEGEND_WIDTH, 440)).into_drawing_area();
        root.fill(&WHITE)?;
        root.draw_text(title, &(FONT, 22).into(), (72, 14))?;
        let (charts, legend) = root.margin(46, 8, 0, 0).split_horizontally(width);
        for (area, (label, curves)) in charts.split_evenly((1, panels.len())).iter().zip(&panels) {
            let mut chart = ChartBuilder::on(area)
                .caption(label, (FONT, 18))
                .margin_left(8)
                .x_label_area_size(46)
                .y_label_area_size(64)
                .build_cartesian_2d(
                    xs.clone().with_key_points(x_ticks.clone()),
                    ys.clone().with_key_points(y_ticks.clone()),
                )?;
            chart
                .configure_mesh()
                .bold_line_style(BLACK.mix(0.1))
                .label_style((FONT, 16))
                .x_desc("Length of each operand")
                .y_desc("FLINT's time over Papilio's")
                .x_label_formatter(&|x| power_of_two(x / OCTAVE))
                .y_label_formatter(&|&y| {
                    let ratio = RATIOS.iter().find(|&&ratio| position(ratio) == y);
                    ratio.map_or(String::new(), |ratio| format!("{ratio}×"))
                })
                .draw()?;
            chart.draw_series(LineSeries::new([(xs.start, 0), (xs.end, 0)], BLACK))?;
            for (points, colour) in curves.iter().zip(COLOURS) {
                let style = colour.stroke_width(2).filled();
                chart.draw_series(LineSeries::new(points.clone(), style).point_size(3))?;
            }
        }
        let is_drawn = |&i: &usize| panels.iter().any(|(_, curves)| !curves[i].is_empty());
        for (i, y) in (0..FAMILIES.len()).filter(is_drawn).zip((36..).step_by(24)) {
            let text = format!("{}: {}", FAMILIES[i].name, FAMILIES[i].shape);
            legend.draw(&PathElement::new([(16, y), (36, y)], COLOURS[i].stroke_width(3)))?;
            legend.draw_text(&text, &(FONT, 16).into(), (42, y - 6))?;
        }
        root.present()?;
    }
    Ok(Some(svg))
}

fn power_of_two(exponent: i32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let digits = exponent.to_string().into_bytes().into_iter();
    ['2'].into_iter().chain(digits.map(|digit| RAISED[usize::from(digit - b'0')])).collect()
}
