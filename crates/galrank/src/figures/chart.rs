//! Line charts as SVG.

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::error::{At, Result};

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

const FONT: &str = "sans-serif";
const WIDTH: u32 = 760;
const HEIGHT: u32 = 420;
const LEGEND_ROW: u32 = 22;

pub(super) struct Chart {
    pub(super) title: String,
    pub(super) axes: [&'static str; 2],
    pub(super) series: Vec<Series>,
}

pub(super) struct Series {
    pub(super) name: String,
    /// Each x with its value and the two ends of its interval.
    pub(super) points: Vec<(usize, [f64; 3])>,
}

impl Series {
    pub(super) fn counts(name: &str, points: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Series {
            name: name.to_owned(),
            points: points.into_iter().map(|(x, y)| (x, [y as f64; 3])).collect(),
        }
    }
}

impl Chart {
    pub(super) fn to_svg(&self) -> Result<String> {
        let mut svg = String::new();
        let legend = self.series.len().div_ceil(2) as u32 * LEGEND_ROW + 10;
        self.draw(&SVGBackend::with_string(&mut svg, (WIDTH, HEIGHT + legend)).into_drawing_area())
            .at("cannot draw")?;
        Ok(svg)
    }

    fn draw(
        &self,
        root: &DrawingArea<SVGBackend<'_>, Shift>,
    ) -> Result<(), Box<dyn std::error::Error>> {
        root.fill(&WHITE)?;
        let (top, legend) = root.split_vertically(HEIGHT);
        let points = || self.series.iter().flat_map(|series| &series.points);
        let first = points().map(|&(x, _)| x as i64).min().unwrap_or(0);
        let last = points().map(|&(x, _)| x as i64).fold(first + 1, i64::max);
        let highest = points().map(|(_, [_, _, high])| *high).fold(1.0, f64::max);
        let mut title: String = self.title.chars().take(76).collect();
        if title.len() < self.title.len() {
            title = format!("{} …", title.rsplit_once(' ').map_or(&*title, |(whole, _)| whole));
        }
        let mut chart = ChartBuilder::on(&top)
            .caption(title, (FONT, 21))
            .margin(16)
            .x_label_area_size(44)
            .y_label_area_size(60)
            .build_cartesian_2d(first..last, 0.0..1.04 * highest)?;
        chart
            .configure_mesh()
            .x_desc(self.axes[0])
            .y_desc(self.axes[1])
            .y_label_formatter(&|y| format!("{}", (y * 100.0).round() / 100.0))
            .label_style((FONT, 16))
            .max_light_lines(1)
            .light_line_style(TRANSPARENT)
            .bold_line_style(BLACK.mix(0.1))
            .draw()?;
        for (i, Series { name, points }) in self.series.iter().enumerate() {
            let colour = COLOURS[i % COLOURS.len()];
            let values = points.iter().map(|&(x, [y, ..])| (x as i64, y));
            // Once the colours run out, hollow marks tell the series apart.
            let mark = if i < COLOURS.len() { colour.filled() } else { colour.stroke_width(1) };
            chart.draw_series(LineSeries::new(values.clone(), colour.stroke_width(2)))?;
            chart.draw_series(
                values.filter(|_| points.len() <= 130).map(|at| Circle::new(at, 3, mark)),
            )?;
            let intervals = points.iter().filter(|(_, [_, low, high])| low < high);
            chart.draw_series(intervals.map(|&(x, [_, low, high])| {
                PathElement::new([(x as i64, low), (x as i64, high)], colour)
            }))?;
            let x = 90 + (i % 2) as i32 * 330;
            let y = 10 + (i / 2) as i32 * LEGEND_ROW as i32;
            legend.draw(&PathElement::new([(x, y), (x + 28, y)], colour.stroke_width(2)))?;
            legend.draw(&Circle::new((x + 14, y), 3, mark))?;
            legend.draw(&Text::new(name.as_str(), (x + 36, y - 6), (FONT, 17)))?;
        }
        Ok(root.present()?)
    }
}
