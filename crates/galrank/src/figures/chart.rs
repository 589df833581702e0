//! Line charts as SVG.

use std::ops::Range;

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

/// A series of more points than this is drawn without marks.
const MARKS: usize = 130;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), Box<dyn std::error::Error>>;

pub(super) struct Chart {
    pub(super) title: String,
    pub(super) axes: [&'static str; 2],
    pub(super) scale: Scale,
    pub(super) series: Vec<Series>,
}

/// What the values are.
#[derive(Clone, Copy)]
pub(super) enum Scale {
    /// Numbers from 0 up.
    Linear,
    /// The logarithms to the base 2 of numbers up to 1.
    PowersOfTwo,
}

pub(super) struct Series {
    name: String,
    pub(super) points: Vec<Point>,
    /// Whether it is a formula's, and so is drawn thin and without marks.
    is_curve: bool,
}

/// A value with the two ends of its interval.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) x: usize,
    pub(super) y: f64,
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Point {
    pub(super) fn exact(x: usize, y: f64) -> Self {
        Point { x, y, low: y, high: y }
    }
}

impl Series {
    pub(super) fn new(name: String, points: impl Iterator<Item = Point>) -> Self {
        Series { name, points: points.collect(), is_curve: false }
    }

    pub(super) fn counts(name: &str, points: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Series::new(name.to_owned(), points.into_iter().map(|(x, y)| Point::exact(x, y as f64)))
    }

    pub(super) fn into_curve(self) -> Self {
        Series { is_curve: true, ..self }
    }
}

/// Some charts, one below another.
pub(super) fn stacked(charts: &[Chart]) -> Result<String> {
    let mut svg = String::new();
    let height = charts.iter().map(Chart::height).sum();
    let ranges = charts.iter().flat_map(|chart| chart.points());
    let first = ranges.clone().map(|point| point.x as i64).min().unwrap_or(0);
    let last = ranges.map(|point| point.x as i64).fold(first + 1, i64::max);
    let draw = |root: Area<'_>| -> Drawn {
        root.fill(&WHITE)?;
        let mut rest = root.clone();
        for chart in charts {
            let (own, below) = rest.split_vertically(chart.height());
            chart.draw(&own, first..last)?;
            rest = below;
        }
        Ok(root.present()?)
    };
    draw(SVGBackend::with_string(&mut svg, (WIDTH, height)).into_drawing_area())
        .at("cannot draw")?;
    Ok(svg)
}

impl Chart {
    pub(super) fn to_svg(&self) -> Result<String> {
        stacked(std::slice::from_ref(self))
    }

    fn height(&self) -> u32 {
        HEIGHT + self.series.len().div_ceil(2) as u32 * LEGEND_ROW + 10
    }

    fn points(&self) -> impl Iterator<Item = &Point> + Clone {
        self.series.iter().flat_map(|series| &series.points)
    }

    fn short_title(&self) -> String {
        let title: String = self.title.chars().take(76).collect();
        if title.len() == self.title.len() {
            return title;
        }
        format!("{} …", title.rsplit_once(' ').map_or(&*title, |(whole, _)| whole))
    }

    fn y_range(&self) -> Range<f64> {
        match self.scale {
            Scale::Linear => 0.0..1.04 * self.points().map(|point| point.high).fold(1.0, f64::max),
            Scale::PowersOfTwo => {
                let lowest = self.points().map(|point| point.low).fold(-4.0, f64::min).max(-1e9);
                1.04 * lowest..-0.04 * lowest
            }
        }
    }

    fn y_label(&self, y: f64) -> String {
        let rounded = (y * 100.0).round() / 100.0;
        match self.scale {
            Scale::Linear => rounded.to_string(),
            Scale::PowersOfTwo if rounded == 0.0 => "1".to_owned(),
            Scale::PowersOfTwo => format!("2^{rounded}"),
        }
    }

    fn draw(&self, area: &Area<'_>, x_range: Range<i64>) -> Drawn {
        let (top, legend) = area.split_vertically(HEIGHT);
        let mut chart = ChartBuilder::on(&top)
            .caption(self.short_title(), (FONT, 21))
            .margin(16)
            .x_label_area_size(44)
            .y_label_area_size(match self.scale {
                Scale::Linear => 60,
                Scale::PowersOfTwo => 72,
            })
            .build_cartesian_2d(x_range, self.y_range())?;
        chart
            .configure_mesh()
            .x_desc(self.axes[0])
            .y_desc(self.axes[1])
            .y_label_formatter(&|&y| self.y_label(y))
            .label_style((FONT, 16))
            .max_light_lines(1)
            .light_line_style(TRANSPARENT)
            .bold_line_style(BLACK.mix(0.1))
            .draw()?;
        for (i, Series { name, points, is_curve }) in self.series.iter().enumerate() {
            let colour = COLOURS[i % COLOURS.len()];
            let line = colour.stroke_width(if *is_curve { 1 } else { 2 });
            // Once the colours run out, hollow marks tell the series apart.
            let mark = if i < COLOURS.len() { colour.filled() } else { colour.stroke_width(1) };
            // A curve of one point would not show.
            let has_marks = if *is_curve { points.len() == 1 } else { points.len() <= MARKS };

            let places = points.iter().map(|point| (point.x as i64, point.y));
            chart.draw_series(LineSeries::new(places.clone(), line))?;
            chart.draw_series(places.filter(|_| has_marks).map(|at| Circle::new(at, 3, mark)))?;
            let intervals = points.iter().filter(|point| point.low < point.high);
            chart.draw_series(intervals.map(|&Point { x, low, high, .. }| {
                PathElement::new([(x as i64, low), (x as i64, high)], colour)
            }))?;

            let x = 90 + (i % 2) as i32 * 330;
            let y = 10 + (i / 2) as i32 * LEGEND_ROW as i32;
            legend.draw(&PathElement::new([(x, y), (x + 28, y)], line))?;
            if !is_curve {
                legend.draw(&Circle::new((x + 14, y), 3, mark))?;
            }
            legend.draw(&Text::new(name.as_str(), (x + 36, y - 6), (FONT, 17)))?;
        }
        Ok(())
    }
}
