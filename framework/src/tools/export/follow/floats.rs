//! Formulas for single floats: one term of the size or the camera, with a constant or two.

use super::{
    super::expr::{Expr, MATRIX_FLOATS},
    formulas::{Candidate, Samples, Search, Target},
    integers::{IntegerTerm, sides},
    probes::Viewing,
};
use std::collections::BTreeSet;

/// Other extents than the picture's own, and matrices other than the camera's, that give terms.
const MOST_EXTENTS: usize = 6;
const MOST_LEARNED_MATRICES: usize = 8;
/// Fewer different values would fit a line by chance.
const LEAST_POINTS_ON_A_LINE: usize = 3;
/// Some constant would make any term pass through a single one.
const LEAST_POINTS_ON_A_BRANCH: usize = 2;

/// An expression with no constant in it, which can stand next to any operator.
#[derive(Clone)]
struct Term {
    expr: Expr,
    /// In each sample.
    values: Vec<f32>,
}

impl Term {
    fn new(text: &str, values: impl Iterator<Item = f32>) -> Self {
        Self {
            expr: Expr::symbol(text),
            values: values.collect(),
        }
    }

    fn with(&self, other: &Self, template: &str, combine: impl Fn(f32, f32) -> f32) -> Self {
        let text = template
            .replace("{a}", &self.expr.on_one_line())
            .replace("{b}", &other.expr.on_one_line());
        Self::new(
            &text,
            self.values
                .iter()
                .zip(&other.values)
                .map(|(&a, &b)| combine(a, b)),
        )
    }

    fn over(&self, other: &Self) -> Self {
        let mut ratio = self.with(other, "((float){a} / {b})", |a, b| a / b);
        if ratio.expr == Expr::symbol("((float)width / height)") {
            ratio.expr = Expr::symbol("aspect");
        }
        ratio
    }
}

/// The floats near `estimate`, those that a person would write first.
fn constants_near(estimate: f64) -> Vec<f32> {
    let rounded = (0..6).filter_map(|digits| format!("{estimate:.digits$e}").parse().ok());
    let bits = (estimate as f32).to_bits();
    let neighbors =
        [0, 1, -1, 2, -2, 3, -3].map(|step| f32::from_bits(bits.wrapping_add_signed(step)));
    rounded
        .chain(neighbors)
        .filter(|constant: &f32| constant.is_finite())
        .collect()
}

/// The slope and the offset of the line through `points`.
fn line_through(points: &[(f64, f64)]) -> Option<(f32, f32)> {
    let different: BTreeSet<_> = points.iter().map(|(x, _)| x.to_bits()).collect();
    let (x0, y0) = points.iter().min_by(|a, b| a.0.total_cmp(&b.0))?;
    let (x1, y1) = points.iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
    let slope = (y1 - y0) / (x1 - x0);
    let offset = y0 - slope * x0;
    let offset = if offset.abs() < 1e-6 * y0.abs() {
        0.0
    } else {
        offset
    };
    (different.len() >= LEAST_POINTS_ON_A_LINE).then_some((slope as f32, offset as f32))
}

pub struct Floats {
    of_size: Vec<Term>,
    of_camera: Vec<Term>,
    /// Sides, each with one that it may be divided by.
    side_pairs: Vec<[Term; 2]>,
    height: Term,
    /// The size of one unit at a distance of 1, in half heights.
    focal_length: Term,
    learned: Vec<Expr>,
}

impl Floats {
    pub fn new(samples: &Samples, extents: &[[IntegerTerm; 2]]) -> Self {
        let as_float = |term: &IntegerTerm| {
            Term::new(
                &term.operand(),
                term.values.iter().map(|&value| value as f32),
            )
        };
        let picture = sides(samples);
        let others = extents
            .iter()
            .filter(|&extent| *extent != picture)
            .take(MOST_EXTENTS);
        let mut of_size = Vec::new();
        let mut side_pairs = Vec::new();
        for extent in [&picture].into_iter().chain(others) {
            let [a, b] = extent.each_ref().map(as_float);
            let shorter = a.with(&b, "vkfx_min({a}, {b})", f32::min);
            let longer = a.with(&b, "vkfx_max({a}, {b})", f32::max);
            let diagonal = a.with(
                &b,
                "(float)vkfx_sqrt((float){a} * {a} + (float){b} * {b})",
                |a, b| (a * a + b * b).sqrt(),
            );
            of_size.extend([b.clone(), a.clone(), a.over(&b), b.over(&a)]);
            for whole in [shorter, longer, diagonal] {
                of_size.extend([whole.over(&a), whole.over(&b), whole]);
            }
            of_size.push(a.with(&b, "((float){a} * {b})", |a, b| a * b));
            side_pairs.extend([
                [b.clone(), a.clone()],
                [a.clone(), b.clone()],
                [b.clone(), b],
            ]);
        }

        let camera = |text: &str, value: &dyn Fn(&Viewing) -> f32| {
            Term::new(text, samples.viewings.iter().map(value))
        };
        let height = as_float(&picture[1]);
        let focal_length = camera("vkfx_abs(camera->projection.m[5])", &|at| {
            at.view().projection.y_axis.y.abs()
        });
        let mut floats = Self {
            of_size,
            of_camera: vec![
                camera("camera->eye.x", &|at| at.view().eye.x),
                camera("camera->eye.y", &|at| at.view().eye.y),
                camera("camera->eye.z", &|at| at.view().eye.z),
                height.with(&focal_length, "({a} * {b})", |a, b| a * b),
            ],
            side_pairs,
            height,
            focal_length,
            learned: Vec::new(),
        };
        for (index, name) in ["projection", "view", "view_projection"]
            .into_iter()
            .enumerate()
        {
            let views = samples.viewings.iter().map(Viewing::view);
            let matrices =
                views.map(|view| [view.projection, view.view, view.view_projection][index]);
            floats.learn_from(&Candidate {
                expr: Expr::symbol(format!("camera->{name}")),
                values: matrices
                    .map(|matrix| matrix.to_cols_array().into())
                    .collect(),
            });
        }
        floats.of_camera.extend([
            camera("camera->orbit.yaw", &|at| at.camera.yaw),
            camera("camera->orbit.pitch", &|at| at.camera.pitch),
            camera("camera->orbit.distance", &|at| at.camera.distance),
            camera("(camera->orbit.yaw + camera->orbit.pitch)", &|at| {
                at.camera.yaw + at.camera.pitch
            }),
        ]);
        floats
    }

    /// Makes terms of the entries of a matrix that has a formula. Only the latest few are kept.
    pub fn learn_from(&mut self, matrix: &Candidate) {
        if matrix.values[0].len() != MATRIX_FLOATS || self.learned.contains(&matrix.expr) {
            return;
        }
        if !matches!(matrix.expr, Expr::Symbol(_))
            && self.learned.len() >= 3 + MOST_LEARNED_MATRICES
        {
            let oldest = self.learned.remove(3);
            self.of_camera
                .retain(|term| !matches!(&term.expr, Expr::Joined(pieces) if pieces[1] == oldest));
        }
        self.learned.push(matrix.expr.clone());
        self.of_camera.extend((0..MATRIX_FLOATS).map(|entry| Term {
            expr: Expr::formula(&format!("{{}}.m[{entry}]"), [matrix.expr.clone()]),
            values: matrix.values.iter().map(|floats| floats[entry]).collect(),
        }));
    }

    pub fn find(&self, target: &Target) -> Option<Candidate> {
        let mut search = FloatSearch {
            search: Search::new(target),
            wanted: target.values[..target.searched]
                .iter()
                .map(|value| f64::from(value[0]))
                .collect(),
        };
        let varies = |term: &&Term| {
            term.values[..target.searched]
                .iter()
                .any(|&value| value != term.values[0])
        };
        let terms = || self.of_size.iter().chain(&self.of_camera).filter(varies);
        for term in terms() {
            let is_integer = term.values.iter().all(|value| value.fract() == 0.0);
            let template = if is_integer { "(float){}" } else { "{}" };
            search.search.offer(
                |at| [term.values[at]],
                || Expr::formula(template, [term.expr.clone()]),
            );
        }
        search.with_constant("{}", &[], |constant, _| constant, |wanted, _| wanted);
        for term in terms() {
            search.scaled(term);
        }
        for [a, b] in &self.side_pairs {
            let share = |at: usize| f64::from(a.values[at]) / f64::from(b.values[at]);
            search.with_constant(
                "{} * {} / {}",
                &[a, b],
                |c, at| c * a.values[at] / b.values[at],
                |y, at| y / share(at),
            );
        }
        let [a, b] = [&self.height, &self.focal_length];
        let product = |at: usize| f64::from(a.values[at] * b.values[at]);
        search.with_constant(
            "{} * {} * {}",
            &[a, b],
            |c, at| c * a.values[at] * b.values[at],
            |y, at| y / product(at),
        );
        if let Some(simple) = search.take_best() {
            return Some(simple);
        }

        for term in terms() {
            search.linear(term);
        }
        for term in &self.of_size {
            search.clamped(term);
        }
        if let Some(line) = search.take_best() {
            return Some(line);
        }

        for (index, term) in self.of_size.iter().enumerate() {
            for other in &self.of_size[..index] {
                search.envelope(other, term);
            }
        }
        search.take_best()
    }
}

/// `slope * term + offset`.
fn line(slope: f32, term: &Term, offset: f32) -> Expr {
    let template = if offset == 0.0 {
        "{} * {}"
    } else {
        "{} * {} + {}"
    };
    let parts = [slope.into(), term.expr.clone()].into_iter();
    Expr::formula(
        template,
        parts.chain((offset != 0.0).then(|| offset.into())),
    )
}

struct FloatSearch<'a> {
    search: Search<'a>,
    /// In each sample that may be looked at.
    wanted: Vec<f64>,
}

impl FloatSearch<'_> {
    /// Tries a formula whose `template` has a constant, and then `terms`. `solve` gives the constant
    /// from what is wanted in one sample.
    fn with_constant(
        &mut self,
        template: &str,
        terms: &[&Term],
        value: impl Fn(f32, usize) -> f32,
        solve: impl Fn(f64, usize) -> f64,
    ) {
        let largest = (0..self.wanted.len())
            .max_by(|&a, &b| self.wanted[a].abs().total_cmp(&self.wanted[b].abs()));
        let estimate = largest.map_or(0.0, |at| solve(self.wanted[at], at));
        let target = self.search.target;
        if !(0..self.wanted.len()).all(|at| target.is_close(at, &[value(estimate as f32, at)])) {
            return;
        }
        for constant in constants_near(estimate) {
            let mut parts: Vec<Expr> = terms.iter().map(|term| term.expr.clone()).collect();
            parts.insert(usize::from(template.starts_with("{term}")), constant.into());
            self.search.offer(
                |at| [value(constant, at)],
                || Expr::formula(&template.replace("{term}", "{}"), parts),
            );
        }
    }

    fn scaled(&mut self, term: &Term) {
        let x = |at: usize| term.values[at];
        let wide = |at: usize| f64::from(x(at));
        self.with_constant("{} * {}", &[term], |c, at| c * x(at), |y, at| y / wide(at));
        self.with_constant(
            "{term} / {}",
            &[term],
            |c, at| x(at) / c,
            |y, at| wide(at) / y,
        );
        self.with_constant("{} / {}", &[term], |c, at| c / x(at), |y, at| y * wide(at));
        self.with_constant("{} + {}", &[term], |c, at| c + x(at), |y, at| y - wide(at));
    }

    fn points(&self, term: &Term) -> Vec<(f64, f64)> {
        term.values
            .iter()
            .zip(&self.wanted)
            .map(|(&x, &y)| (x.into(), y))
            .collect()
    }

    fn take_best(&mut self) -> Option<Candidate> {
        let fresh = Search::new(self.search.target);
        std::mem::replace(&mut self.search, fresh).finish()
    }

    /// Whether `value` gives what is wanted at enough different sizes to be one side of a bend.
    fn is_a_branch(&self, sizes: &Term, value: impl Fn(usize) -> f32) -> bool {
        let agreeing =
            (0..self.wanted.len()).filter(|&at| self.search.target.is_close(at, &[value(at)]));
        agreeing
            .map(|at| sizes.values[at].to_bits())
            .collect::<BTreeSet<_>>()
            .len()
            >= LEAST_POINTS_ON_A_BRANCH
    }

    fn linear(&mut self, term: &Term) {
        if let Some((slope, offset)) = line_through(&self.points(term)) {
            self.search.offer(
                |at| [slope * term.values[at] + offset],
                || line(slope, term, offset),
            );
        }
    }

    /// A line that stops at a ceiling or a floor.
    fn clamped(&mut self, term: &Term) {
        for (template, choose) in CHOICES {
            // The limit of a minimum is the largest value.
            let opposites = self.wanted.iter().map(|&y| -y as f32);
            let limit = -opposites.reduce(choose).unwrap_or_default();
            let mut points = self.points(term);
            points.retain(|&(_, y)| (y as f32 - limit).abs() > 1e-5 * limit.abs());
            if let Some((slope, offset)) = line_through(&points)
                && self.is_a_branch(term, |_| limit)
            {
                let formula = || Expr::formula(template, [line(slope, term, offset), limit.into()]);
                self.search.offer(
                    |at| [choose(slope * term.values[at] + offset, limit)],
                    formula,
                );
            }
        }
    }

    /// The less or the greater of a multiple of each of two terms.
    fn envelope(&mut self, a: &Term, b: &Term) {
        for (template, choose) in CHOICES {
            let [of_a, of_b] = [a, b].map(|term| {
                let ratios = self.points(term).into_iter().map(|(x, y)| -(y / x) as f32);
                -ratios.reduce(choose).unwrap_or_default()
            });
            let first = |at: usize| of_a * a.values[at];
            let second = |at: usize| of_b * b.values[at];
            if self.is_a_branch(a, first) && self.is_a_branch(b, second) {
                let formula = || Expr::formula(template, [line(of_a, a, 0.0), line(of_b, b, 0.0)]);
                self.search
                    .offer(|at| [choose(first(at), second(at))], formula);
            }
        }
    }
}

type Choice = (&'static str, fn(f32, f32) -> f32);
const CHOICES: [Choice; 2] = [
    ("vkfx_min({}, {})", f32::min),
    ("vkfx_max({}, {})", f32::max),
];
