//! Curves of one share or count against another, such as accuracy against coverage.

use super::{BLUE, Canvas, GREY, INK, ORANGE};

const PANEL_WIDTH: usize = 440;
const HEIGHT: usize = 370;
const LEGEND_ROW: usize = 18;
/// The sides of the plotting area within a panel.
const LEFT: f64 = 70.0;
const RIGHT: f64 = 415.0;
const TOP: f64 = 44.0;
const BOTTOM: f64 = 314.0;
const COLOURS: [&str; 6] = [BLUE, ORANGE, "#1a7f37", "#8250df", "#bf3989", GREY];
/// Where curves share a panel, dots on longer ones would hide the others.
const MOST_DOTS: usize = 25;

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
    /// As x and y. Those below 0 are left out, and in a plot of shares those above 1.
    pub points: Vec<(f64, f64)>,
}

/// Charts side by side, with their axes in per cent.
pub fn plot(charts: &[Chart]) -> String {
    draw(charts, Scale::Shares)
}

/// Charts side by side, with axes that start at 0 and reach their greatest numbers.
pub fn plot_counts(charts: &[Chart]) -> String {
    draw(charts, Scale::Counts)
}

fn draw(charts: &[Chart], scale: Scale) -> String {
    let mut canvas = Canvas::default();
    for (index, chart) in charts.iter().enumerate() {
        let left = index * PANEL_WIDTH;
        canvas.add(format_args!(
            r#"<g class="chart" transform="translate({left} 0)" fill="{INK}">"#
        ));
        panel(&mut canvas, chart, scale);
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

fn panel(canvas: &mut Canvas, chart: &Chart, scale: Scale) {
    let points = || chart.curves.iter().flat_map(|curve| curve.within(scale));
    let [across, up] = match chart.diagonal {
        true => [scale.axis(points().flat_map(|(x, y)| [x, y])); 2],
        false => [
            scale.axis(points().map(|(x, _)| x)),
            scale.axis(points().map(|(_, y)| y)),
        ],
    };
    let x = |share: f64| (LEFT + across.part(share) * (RIGHT - LEFT)).round();
    let y = |share: f64| (BOTTOM - up.part(share) * (BOTTOM - TOP)).round();
    let middle = LEFT.midpoint(RIGHT);
    canvas.text(middle, TOP - 18.0, r#"font-weight="600""#, &chart.title);
    canvas.text(middle, BOTTOM + 42.0, r#"font-size="13""#, &chart.x_label);
    let upright = r#"font-size="13" transform="rotate(-90)""#;
    canvas.text(-TOP.midpoint(BOTTOM), LEFT - 54.0, upright, &chart.y_label);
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
        let places = || curve.within(scale).map(|point| (x(point.0), y(point.1)));
        let line: Vec<String> = places().map(|(x, y)| format!("{x},{y}")).collect();
        canvas.add(format_args!(r#"<g class="curve" fill="{colour}">"#));
        canvas.add(format_args!(
            r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="2" stroke-linejoin="round"/>"#,
            line.join(" ")
        ));
        let has_dots = chart.curves.len() == 1 || line.len() <= MOST_DOTS;
        for (x, y) in places().filter(|_| has_dots) {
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
    fn within(&self, scale: Scale) -> impl Iterator<Item = (f64, f64)> {
        let range = match scale {
            Scale::Shares => 0.0..=1.0,
            Scale::Counts => 0.0..=1e300,
        };
        let points = self.points.iter().copied();
        points.filter(move |(x, y)| range.contains(x) && range.contains(y))
    }
}

#[derive(Clone, Copy)]
enum Scale {
    /// In whole per cent, up to 100.
    Shares,
    /// From 0.
    Counts,
}

/// Its numbers are in per cent if they are shares.
#[derive(Clone, Copy)]
struct Axis {
    scale: Scale,
    start: f64,
    step: f64,
    steps: u32,
}

impl Scale {
    fn axis(self, values: impl Iterator<Item = f64>) -> Axis {
        let (from, to) = match self {
            Self::Shares => {
                let least = values.reduce(f64::min).unwrap_or(0.0) * 100.0;
                (least.min(95.0).floor(), 100.0)
            }
            Self::Counts => (0.0, values.fold(1.0, f64::max)),
        };
        let round = (0..=300).flat_map(|power| [1.0, 2.0, 5.0].map(|it| it * 10f64.powi(power)));
        let mut steps = round.filter(|step| to - from <= 7.0 * step);
        let step = steps.next().unwrap_or(to);
        let start = (from / step).floor() * step;
        Axis {
            scale: self,
            start,
            step,
            steps: ((to - start) / step).ceil() as u32,
        }
    }
}

impl Axis {
    /// What a value is multiplied by for its label, and the sign after that.
    fn unit(self) -> (f64, &'static str) {
        match self.scale {
            Scale::Shares => (100.0, "%"),
            Scale::Counts => (1.0, ""),
        }
    }

    fn part(self, value: f64) -> f64 {
        (value * self.unit().0 - self.start) / (self.step * f64::from(self.steps))
    }

    fn ticks(self) -> impl Iterator<Item = (f64, String)> {
        let (times, sign) = self.unit();
        let ticks = (0..=self.steps).map(move |tick| self.start + f64::from(tick) * self.step);
        ticks.map(move |tick| match tick < 1e6 {
            true => (tick / times, format!("{tick}{sign}")),
            false => (tick, format!("{tick:.1e}")),
        })
    }
}
