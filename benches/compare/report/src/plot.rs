//! The plot of speed-up against size that the README shows.

use anyhow::{Result, ensure};
use plotters::coord::combinators::BindKeyPoints;
use plotters::prelude::*;

use crate::row::Results;

/// Families with their legends. The colours are Okabe and Ito's, safe for the colour-blind.
const CURVES: [(&str, &str, RGBColor); 7] = [
    ("ntt30", "30-bit NTT prime", RGBColor(0, 114, 178)),
    ("ntt50", "50-bit NTT prime", RGBColor(86, 180, 233)),
    ("ntt62", "62-bit NTT prime", RGBColor(0, 158, 115)),
    ("goldilocks", "2⁶⁴ − 2³² + 1", RGBColor(230, 159, 0)),
    ("any30", "other 30-bit prime", RGBColor(213, 94, 0)),
    ("any60", "other 60-bit prime", RGBColor(204, 121, 167)),
    ("tiny", "17", RGBColor(70, 70, 70)),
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

/// The speed-ups of one-thread products over FLINT's.
fn points(results: &Results, family: &str) -> Vec<(i32, i32)> {
    let mut points: Vec<(i32, i32)> = (results.rows.iter())
        .filter(|row| row.operation == "mul" && row.peer == "flint" && row.threads == 1)
        .filter(|row| row.family == family)
        .filter_map(|row| Some((row.size.dims::<1>().ok()?[0] as f64, row.speedup()?)))
        .map(|(len, speedup)| (position(len), position(speedup)))
        .collect();
    points.sort_unstable();
    points
}

/// The plot as SVG, on white so that it reads under a dark theme too.
pub fn svg(results: &Results) -> Result<String> {
    let curves = CURVES.map(|(family, legend, colour)| (points(results, family), legend, colour));
    let all = || curves.iter().flat_map(|curve| &curve.0);
    ensure!(all().next().is_some(), "the plot needs one-thread rows of `mul` against `flint`");
    let span = |(low, high): (i32, i32), at: i32| (low.min(at), high.max(at));
    let (shortest, longest) = all().map(|point| point.0).fold((i32::MAX, 0), span);
    let (lowest, highest) = all().map(|point| point.1).fold((0, OCTAVE), span);
    let xs = shortest - OCTAVE / 2..longest + OCTAVE / 2;
    let ys = lowest - OCTAVE / 4..highest + OCTAVE / 4;
    let x_ticks = (0..32).map(|k| 2 * k * OCTAVE).filter(|x| xs.contains(x)).collect();
    let y_ticks = RATIOS.map(position).into_iter().filter(|y| ys.contains(y)).collect();
    let parity = [(xs.start, 0), (xs.end, 0)];

    let mut svg = String::new();
    {
        let root = SVGBackend::with_string(&mut svg, (860, 440)).into_drawing_area();
        root.fill(&WHITE)?;
        root.draw_text("Polynomial products: speed-up over FLINT", &(FONT, 22).into(), (82, 14))?;
        let setup = ["CPU", "Back end"].iter().filter_map(|&name| results.setup.get(name));
        let setup: Vec<&str> = setup.map(String::as_str).chain(["one thread"]).collect();
        let grey = TextStyle::from((FONT, 15)).color(&RGBColor(90, 90, 90));
        root.draw_text(&setup.join(", "), &grey, (82, 40))?;

        let (left, right) = root.margin(62, 8, 10, 0).split_horizontally(680);
        let mut chart = ChartBuilder::on(&left)
            .x_label_area_size(46)
            .y_label_area_size(72)
            .build_cartesian_2d(xs.with_key_points(x_ticks), ys.with_key_points(y_ticks))?;
        chart
            .configure_mesh()
            .bold_line_style(BLACK.mix(0.1))
            .label_style((FONT, 16))
            .x_desc("Length of each operand")
            .y_desc("FLINT's time over Papilio's")
            .x_label_formatter(&|x| power_of_two(x / OCTAVE))
            .y_label_formatter(&|&y| {
                RATIOS
                    .iter()
                    .find(|&&r| position(r) == y)
                    .map_or(String::new(), |r| format!("{r}×"))
            })
            .draw()?;
        chart.draw_series(LineSeries::new(parity, BLACK))?;

        right.draw_text("Modulus", &grey, (16, 4))?;
        let drawn = curves.iter().filter(|curve| !curve.0.is_empty());
        for ((points, legend, colour), y) in drawn.zip((36..).step_by(24)) {
            let stroke = colour.stroke_width(2);
            chart.draw_series(LineSeries::new(points.clone(), stroke.filled()).point_size(3))?;
            right.draw(&PathElement::new([(16, y), (36, y)], colour.stroke_width(3)))?;
            right.draw_text(legend, &(FONT, 16).into(), (42, y - 6))?;
        }
        root.present()?;
    }
    Ok(svg)
}

fn power_of_two(exponent: i32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let digits = exponent.to_string().into_bytes().into_iter();
    ['2'].into_iter().chain(digits.map(|digit| RAISED[usize::from(digit - b'0')])).collect()
}
