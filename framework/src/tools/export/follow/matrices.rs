//! Formulas for matrices and vectors: products of the camera's matrices, and of a constant.

use super::{
    super::expr::{Expr, MATRIX_FLOATS, call},
    formulas::{Candidate, Samples, Search, Target},
    probes::Viewing,
};
use glam::{Mat3, Mat4, Vec3, Vec4, vec3};

/// What may be the constant in a number's formula.
pub struct Hints {
    /// The number when the camera's matrices are the identity.
    pub identity: Option<Vec<f32>>,
    /// The same with the eye at 1 along each axis and at the origin, or nothing.
    pub eyes: Vec<Vec<f32>>,
    /// The constant matrices of the same block.
    pub constants: Vec<Mat4>,
}

#[derive(Clone)]
struct Term {
    expr: Expr,
    /// In each sample.
    values: Vec<Mat4>,
}

impl Term {
    fn map(&self, function: &str, change: impl Fn(Mat4) -> Mat4) -> Self {
        Self {
            expr: Expr::Call(function.into(), vec![("", self.expr.clone())]),
            values: self.values.iter().copied().map(change).collect(),
        }
    }

    fn inverse(&self) -> Self {
        self.map("vkfx_inverse", |matrix| matrix.inverse())
    }

    fn transpose(&self) -> Self {
        self.map("vkfx_transpose", |matrix| matrix.transpose())
    }

    fn times(&self, other: &Self) -> Self {
        Self {
            expr: product(self.expr.clone(), other.expr.clone()),
            values: self
                .values
                .iter()
                .zip(&other.values)
                .map(|(&a, &b)| a * b)
                .collect(),
        }
    }
}

fn product(a: Expr, b: Expr) -> Expr {
    Expr::Call("vkfx_multiply".into(), vec![("", a), ("", b)])
}

fn applied(function: &str, matrix: Expr, vector: Expr) -> Expr {
    Expr::Call(function.into(), vec![("", matrix), ("", vector)])
}

fn literal(matrix: Mat4) -> Expr {
    Expr::vector(&matrix.to_cols_array())
}

pub struct Matrices {
    /// The camera's matrices, and the simplest that follow from them.
    simple: Vec<Term>,
    /// Those, and their products.
    all: Vec<Term>,
    eyes: Vec<Vec3>,
}

impl Matrices {
    pub fn new(samples: &Samples) -> Self {
        let term = |text: &str, value: &dyn Fn(&Viewing) -> Mat4| Term {
            expr: Expr::symbol(text),
            values: samples.viewings.iter().map(value).collect(),
        };
        let view = term("camera->view", &|at| at.view().view);
        let projection = term("camera->projection", &|at| at.view().projection);
        let rotation = view.map("vkfx_rotation", |view| {
            Mat4::from_mat3(Mat3::from_mat4(view))
        });
        let pixel_to_clip = term("vkfx_pixel_to_clip(width, height)", &|at| {
            let scale = vec3(2.0 / at.size.width as f32, 2.0 / at.size.height as f32, 1.0);
            Mat4::from_translation(vec3(-1.0, -1.0, 0.0)) * Mat4::from_scale(scale)
        });
        let mut simple = vec![
            term("camera->view_projection", &|at| at.view().view_projection),
            view,
            projection.clone(),
            rotation.clone(),
            projection.times(&rotation),
        ];
        simple.extend(simple.iter().map(Term::inverse).collect::<Vec<_>>());
        simple.extend([rotation.transpose(), pixel_to_clip.clone()]);

        let pairs: Vec<_> = simple
            .iter()
            .flat_map(|a| simple.iter().map(|b| a.times(b)))
            .collect();
        let mut all = simple.clone();
        all.extend(simple.iter().map(Term::transpose));
        all.extend(pairs.iter().cloned());
        all.extend(pairs.iter().map(|pair| pair.times(&pixel_to_clip)));
        Self {
            simple,
            all,
            eyes: samples.viewings.iter().map(|at| at.view().eye).collect(),
        }
    }

    pub fn find(&self, target: &Target, hints: &Hints) -> Option<Candidate> {
        let mut search = Search::new(target);
        match target.values[0].len() {
            3 => self.offer_vec3(&mut search, hints),
            4 => self.offer_vec4(&mut search, hints),
            MATRIX_FLOATS => self.offer_matrices(&mut search, hints),
            _ => {}
        }
        search.finish()
    }

    fn offer_matrices(&self, search: &mut Search, hints: &Hints) {
        for Term { expr, values } in &self.all {
            search.offer(|at| values[at].to_cols_array(), || expr.clone());
            search.offer(
                |at| (-values[at]).to_cols_array(),
                || call!(vkfx_negate(matrix: expr.clone())),
            );
        }
        let alone = hints.identity.as_deref().map(Mat4::from_cols_slice);
        let mut constants: Vec<_> = alone
            .into_iter()
            .chain(hints.constants.iter().copied())
            .collect();
        // Where the demo would not run with the identity, the constant is found by division.
        let exported = Mat4::from_cols_slice(&search.target.values[0]).as_dmat4();
        constants.extend(
            self.simple[..2]
                .iter()
                .map(|term| (term.values[0].as_dmat4().inverse() * exported).as_mat4()),
        );
        for &constant in &constants {
            for Term { expr, values } in &self.simple {
                let after = || product(expr.clone(), literal(constant));
                let inverse = || call!(vkfx_inverse(matrix: after()));
                search.offer(|at| (values[at] * constant).to_cols_array(), after);
                search.offer(
                    |at| (constant * values[at]).to_cols_array(),
                    || product(literal(constant), expr.clone()),
                );
                search.offer(
                    |at| (values[at] * constant).inverse().to_cols_array(),
                    inverse,
                );
                let for_normals = |at: usize| {
                    (values[at] * constant)
                        .inverse()
                        .transpose()
                        .to_cols_array()
                };
                search.offer(for_normals, || call!(vkfx_transpose(matrix: inverse())));
            }
        }
    }

    fn offer_vec4(&self, search: &mut Search, hints: &Hints) {
        let Some(alone) = hints.identity.as_deref().map(Vec4::from_slice) else {
            return;
        };
        for Term { expr, values } in &self.simple {
            let formula = || {
                applied(
                    "vkfx_transform",
                    expr.clone(),
                    Expr::vector(&alone.to_array()),
                )
            };
            search.offer(|at| (values[at] * alone).to_array(), formula);
        }
    }

    fn offer_vec3(&self, search: &mut Search, hints: &Hints) {
        let eye = || Expr::symbol("camera->eye");
        search.offer(|at| self.eyes[at].to_array(), eye);
        if let Some(alone) = hints.identity.as_deref().map(Vec3::from_slice) {
            for Term { expr, values } in &self.simple {
                let formula =
                    |function| applied(function, expr.clone(), Expr::vector(&alone.to_array()));
                search.offer(
                    |at| (values[at] * alone.extend(1.0)).truncate().to_array(),
                    || formula("vkfx_transform_point"),
                );
                search.offer(
                    |at| (values[at] * alone.extend(0.0)).truncate().to_array(),
                    || formula("vkfx_transform_direction"),
                );
            }
        }
        // The eye in an object's own space.
        if let [x, y, z, origin] = &hints.eyes[..] {
            let origin = Vec3::from_slice(origin);
            let [x, y, z] = [x, y, z].map(|moved| (Vec3::from_slice(moved) - origin).extend(0.0));
            let to_object = Mat4::from_cols(x, y, z, origin.extend(1.0));
            let formula = || applied("vkfx_transform_point", literal(to_object), eye());
            search.offer(
                |at| to_object.transform_point3(self.eyes[at]).to_array(),
                formula,
            );
        }
    }
}
