//! Line charts as SVG, and the colours and scales that the page's other drawings share.

use crate::tools::gallery::html::escape;

const WIDTH: f64 = 540.0;
const HEIGHT: f64 = 270.0;
const LEFT: f64 = 56.0;
const RIGHT: f64 = WIDTH - 34.0;
const TOP: f64 = 12.0;
const BOTTOM: f64 = HEIGHT - 44.0;

/// The CSS colour of the `index`th thing in a drawing.
pub fn color(index: usize) -> &'static str {
    const PALETTE: [&str; 12] = [
        "#4f93e8", "#e8a04f", "#58bf8c", "#c678dd", "#e06c75", "#4fc1d0", "#c9c25a", "#8f8af2",
        "#e88fb8", "#8bbf58", "#b98a6a", "#7fa6c4",
    ];
    PALETTE[index % PALETTE.len()]
}

/// `part / whole` within 0 to 1, whatever a file claims.
pub fn share(part: f64, whole: f64) -> f64 {
    let share = part / whole;
    if share.is_finite() {
        share.clamp(0.0, 1.0)
    } else {
        0.0
    }
}

/// The least of 1, 2 and 5 times a power of ten that is at least `value`.
pub fn round_up(value: f64) -> f64 {
    let value = value.clamp(1e-9, 1e15);
    let power = 10f64.powf(value.log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|step| step * power);
    let found = steps.into_iter().find(|&step| step >= value);
    found.unwrap_or(10.0 * power)
}

pub fn legend<'a>(entries: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    let item = |(color, name): (&str, &str)| {
        format!(
            "<li><i style=\"background:{color}\"></i>{}</li>",
            escape(name)
        )
    };
    let items: String = entries.map(item).collect();
    format!("<ul class=\"legend\">{items}</ul>\n")
}

#[derive(Clone)]
pub struct Point {
    /// From 0 at the left to 1 at the right.
    pub x: f64,
    pub ms: f64,
    /// With one, the point is drawn as a dot, and this shows under the pointer.
    pub tip: Option<String>,
}

pub struct Line {
    pub name: String,
    pub points: Vec<Point>,
}

pub struct Tick {
    /// As [`Point::x`].
    pub x: f64,
    pub text: String,
}

/// Times, from 0 up, over any horizontal axis.
pub struct Chart {
    pub title: String,
    pub x_name: String,
    pub x_ticks: Vec<Tick>,
    pub lines: Vec<Line>,
}

fn x_at(share: f64) -> f64 {
    LEFT + (RIGHT - LEFT) * share
}

fn y_at(ms: f64, top_ms: f64) -> f64 {
    BOTTOM - (BOTTOM - TOP) * share(ms, top_ms)
}

fn label(x: f64, y: f64, anchor: &str, text: &str) -> String {
    let text = escape(text);
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{text}</text>")
}

impl Line {
    fn svg(&self, color: &str, top_ms: f64) -> String {
        let mut path = String::new();
        let mut dots = String::new();
        for point in &self.points {
            let x = x_at(point.x);
            let y = y_at(point.ms, top_ms);
            path += &format!("{x:.1},{y:.1} ");
            if let Some(tip) = &point.tip {
                dots += &format!(
                    "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\" fill=\"{color}\"><title>{}</title></circle>",
                    escape(tip)
                );
            }
        }
        let width = if dots.is_empty() { 1.3 } else { 2.2 };
        format!("<polyline points=\"{path}\" stroke=\"{color}\" stroke-width=\"{width}\"/>{dots}")
    }
}

impl Chart {
    fn grid(step_ms: f64, steps: u32) -> String {
        let decimals = (-step_ms.log10().floor()).max(0.0) as usize;
        let top_ms = step_ms * f64::from(steps);
        let mut svg = String::new();
        for step in 0..=steps {
            let ms = step_ms * f64::from(step);
            let y = y_at(ms, top_ms);
            svg += &format!("<line x1=\"{LEFT}\" x2=\"{RIGHT}\" y1=\"{y:.1}\" y2=\"{y:.1}\"/>");
            svg += &label(LEFT - 10.0, y + 4.0, "end", &format!("{ms:.decimals$}"));
        }
        svg
    }

    fn x_axis(&self) -> String {
        const CHARACTER_WIDTH: f64 = 7.0;
        let mut svg = label(x_at(0.5), HEIGHT - 4.0, "middle", &self.x_name);
        let mut free_from = f64::NEG_INFINITY;
        for tick in &self.x_ticks {
            let x = x_at(tick.x);
            let below = BOTTOM + 5.0;
            svg += &format!("<line x1=\"{x:.1}\" x2=\"{x:.1}\" y1=\"{BOTTOM}\" y2=\"{below}\"/>");
            let half_width = tick.text.chars().count() as f64 * CHARACTER_WIDTH / 2.0;
            if x - half_width >= free_from {
                svg += &label(x, BOTTOM + 19.0, "middle", &tick.text);
                free_from = x + half_width + CHARACTER_WIDTH;
            }
        }
        svg
    }

    pub fn html(&self) -> String {
        const MOST_STEPS: f64 = 6.0;
        let points = self.lines.iter().flat_map(|line| &line.points);
        let highest_ms = points.map(|point| point.ms).fold(0.0, f64::max);
        let step_ms = round_up(highest_ms / MOST_STEPS);
        let steps = (highest_ms / step_ms).ceil().clamp(1.0, MOST_STEPS);

        let mut svg = Self::grid(step_ms, steps as u32) + &self.x_axis();
        for (index, line) in self.lines.iter().enumerate() {
            svg += &line.svg(color(index), step_ms * steps);
        }
        let lines = self.lines.iter().enumerate();
        let named = lines.filter(|(_, line)| !line.name.is_empty());
        let legend = legend(named.map(|(index, line)| (color(index), line.name.as_str())));
        let title = escape(&self.title);
        format!(
            "<figure class=\"chart\"><figcaption>{title}</figcaption>\n\
             <svg viewBox=\"0 0 {WIDTH} {HEIGHT}\" role=\"img\" aria-label=\"{title}\">{svg}</svg>\n\
             {legend}</figure>\n"
        )
    }
}
