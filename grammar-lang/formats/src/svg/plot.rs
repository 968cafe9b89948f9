//! Curves of one share against another, such as accuracy against coverage.

use super::{BLUE, Canvas, GREY, INK, ORANGE};

const PANEL_WIDTH: usize = 440;
const HEIGHT: usize = 370;
const LEGEND_ROW: usize = 18;
/// The sides of the plotting area within a panel.
const LEFT: f64 = 70.0;
const RIGHT: f64 = 415.0;
const TOP: f64 = 44.0;
const BOTTOM: f64 = 314.0;
const COLOURS: [&str; 5] = [BLUE, ORANGE, "#1a7f37", "#8250df", "#bf3989"];

/// One panel of a plot.
#[derive(Clone, Debug, Default)]
pub struct Chart {
    /// The line above it.
    pub title: String,
    /// The name of the horizontal axis.
    pub x_label: String,
    /// The name of the vertical axis.
    pub y_label: String,
    /// With more than one, the panel gets a legend.
    pub curves: Vec<Curve>,
    /// Whether to draw the line on which x equals y, and give both axes one range.
    pub diagonal: bool,
}

/// Points that are joined in order.
#[derive(Clone, Debug, Default)]
pub struct Curve {
    /// Its name in the legend.
    pub name: String,
    /// Shares from 0 to 1, as x and y. Others are left out.
    pub points: Vec<(f64, f64)>,
}

/// Charts side by side, with their axes in per cent.
pub fn plot(charts: &[Chart]) -> String {
    let mut canvas = Canvas::default();
    for (index, chart) in charts.iter().enumerate() {
        let left = index * PANEL_WIDTH;
        canvas.add(format_args!(
            r#"<g class="chart" transform="translate({left} 0)" fill="{INK}">"#
        ));
        panel(&mut canvas, chart);
        canvas.add("</g>");
    }
    let legend = charts
        .iter()
        .map(|chart| chart.curves.len())
        .filter(|&count| count > 1)
        .max();
    let titles: Vec<&str> = charts.iter().map(|chart| chart.title.as_str()).collect();
    let height = HEIGHT + legend.unwrap_or(0) * LEGEND_ROW;
    canvas.into_document(
        charts.len().max(1) * PANEL_WIDTH,
        height,
        &titles.join("; "),
    )
}

fn panel(canvas: &mut Canvas, chart: &Chart) {
    let points = || chart.curves.iter().flat_map(Curve::shares);
    let [across, up] = match chart.diagonal {
        true => [Axis::covering(points().flat_map(|(x, y)| [x, y])); 2],
        false => [
            Axis::covering(points().map(|(x, _)| x)),
            Axis::covering(points().map(|(_, y)| y)),
        ],
    };
    let x = |share: f64| (LEFT + across.part(share) * (RIGHT - LEFT)).round();
    let y = |share: f64| (BOTTOM - up.part(share) * (BOTTOM - TOP)).round();
    let middle = LEFT.midpoint(RIGHT);
    canvas.text(middle, TOP - 18.0, r#"font-weight="600""#, &chart.title);
    canvas.text(middle, BOTTOM + 42.0, r#"font-size="13""#, &chart.x_label);
    let upright = r#"font-size="13" transform="rotate(-90)""#;
    canvas.text(-TOP.midpoint(BOTTOM), LEFT - 48.0, upright, &chart.y_label);
    let mut grid = String::new();
    for (share, label) in across.ticks() {
        grid += &format!("M{} {TOP}V{BOTTOM}", x(share));
        canvas.text(x(share), BOTTOM + 19.0, r#"font-size="11""#, &label);
    }
    for (share, label) in up.ticks() {
        grid += &format!("M{LEFT} {}H{RIGHT}", y(share));
        canvas.text(
            LEFT - 8.0,
            y(share) + 4.0,
            r#"font-size="11" text-anchor="end""#,
            &label,
        );
    }
    canvas.add(format_args!(
        r##"<path class="grid" d="{grid}" fill="none" stroke="#d8dee4"/>"##
    ));
    if chart.diagonal {
        canvas.add(format_args!(
            r#"<path class="diagonal" d="M{LEFT} {BOTTOM}L{RIGHT} {TOP}" stroke="{GREY}" stroke-dasharray="4 4"/>"#
        ));
    }
    for (index, (curve, colour)) in chart.curves.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let places = || curve.shares().map(|point| (x(point.0), y(point.1)));
        let line: Vec<String> = places().map(|(x, y)| format!("{x},{y}")).collect();
        canvas.add(format_args!(r#"<g class="curve" fill="{colour}">"#));
        canvas.add(format_args!(
            r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="2" stroke-linejoin="round"/>"#,
            line.join(" ")
        ));
        for (x, y) in places() {
            canvas.add(format_args!(r#"<circle cx="{x}" cy="{y}" r="2.5"/>"#));
        }
        if chart.curves.len() > 1 {
            let style = r#"font-size="12" text-anchor="start""#;
            canvas.text(
                LEFT,
                HEIGHT + 8 + index * LEGEND_ROW,
                style,
                &format!("● {}", curve.name),
            );
        }
        canvas.add("</g>");
    }
}

impl Curve {
    fn shares(&self) -> impl Iterator<Item = (f64, f64)> {
        let is_share = |value: &f64| (0.0..=1.0).contains(value);
        self.points
            .iter()
            .copied()
            .filter(move |(x, y)| is_share(x) && is_share(y))
    }
}

/// A range in whole per cent that ends at 100.
#[derive(Clone, Copy)]
struct Axis {
    start: usize,
    step: usize,
}

impl Axis {
    fn covering(shares: impl Iterator<Item = f64>) -> Self {
        let least = (shares.reduce(f64::min).unwrap_or(0.0) * 100.0).min(95.0) as usize;
        let step = [1, 2, 5, 10]
            .into_iter()
            .find(|step| 100 - least <= 7 * step)
            .unwrap_or(20);
        Self {
            start: least / step * step,
            step,
        }
    }

    fn part(self, share: f64) -> f64 {
        (share * 100.0 - self.start as f64) / (100 - self.start) as f64
    }

    fn ticks(self) -> impl Iterator<Item = (f64, String)> {
        let ticks = (self.start..=100).step_by(self.step);
        ticks.map(|tick| (tick as f64 / 100.0, format!("{tick}%")))
    }
}
