//! Decides whether a patch can be seen, and how finely it must be divided to look smooth.
//!
//! The error is measured, not bounded: points of the surface are compared with the cells that would
//! stand for them. A bound from second derivatives is cheaper, but asks for many more triangles.

use super::{
    Surface,
    basis::{FINEST_LEVEL, GRID},
    kernel::Kernel,
};
use vkfx_framework::{
    glam::{IVec2, Vec3A},
    prelude::*,
};

/// Between the points that are measured, the error may be this much greater.
const SAFETY: f32 = 1.4;
const SIDE: usize = GRID as usize + 1;

/// A perspective view to tessellate for.
#[derive(Clone, Copy)]
pub struct Screen {
    eye: Vec3A,
    forward: Vec3A,
    /// In pixels.
    focal_length: f32,
    /// Gives a point's distance inside each of the view's four sides.
    to_sides: Mat4,
    /// How far the triangles may lie from the surface, in pixels.
    pub tolerance: f32,
    /// Leaves out the patches that are off the screen or face away.
    pub culls: bool,
}

#[derive(Clone, Copy, Default)]
struct Sample {
    position: Vec3A,
    normal: Vec3A,
}

/// The points of one patch that have been evaluated so far. Each finer trial reuses those of the
/// last.
#[derive(Default)]
pub struct Samples {
    grid: [[Sample; SIDE]; SIDE],
    /// The distance between known points, along u and v.
    spacing: IVec2,
}

/// The points of a patch's grid that lie `spacing` apart. It is a power of two each way.
#[inline]
fn for_each_point(spacing: IVec2, mut visit: impl FnMut(IVec2)) {
    for row in 0..=GRID >> spacing.y.trailing_zeros() {
        for column in 0..=GRID >> spacing.x.trailing_zeros() {
            visit(IVec2::new(column, row) * spacing);
        }
    }
}

impl Samples {
    fn at(&self, point: IVec2) -> &Sample {
        &self.grid[point.y as usize][point.x as usize]
    }

    fn fill(&mut self, spacing: IVec2, evaluate: impl Fn(IVec2) -> [Vec4; 3]) {
        let known = std::mem::replace(&mut self.spacing, spacing);
        for_each_point(spacing, |at| {
            if known == IVec2::ZERO || at & (known - 1) != IVec2::ZERO {
                let [position, along_u, along_v] = evaluate(at).map(Vec3A::from_vec4);
                self.grid[at.y as usize][at.x as usize] = Sample {
                    position,
                    normal: along_u.cross(along_v).normalize_or_zero(),
                };
            }
        });
    }

    /// How far the known points lie from cells of this size: on the cells' edges along u, along v,
    /// and inside. The inside is skipped once an edge is beyond `allowed`.
    fn errors(&self, cell: IVec2, is_open: [bool; 4], allowed: f32) -> Vec3 {
        let mut errors = Vec3::ZERO;
        let steps = cell / self.spacing;
        let stride = steps.as_vec2().recip();
        for_each_point(cell, |low| {
            let high = low + cell;
            if high.max_element() > GRID {
                return;
            }
            let a = self.at(low);
            let b = self.at(low.with_x(high.x));
            let c = self.at(high);
            let d = self.at(low.with_y(high.y));
            let along_u = b.position - a.position;
            let along_v = d.position - a.position;
            let twist = c.position - b.position - along_v;
            // Sliding within the surface moves no outline, except at a boundary or in a fold.
            let is_folded = a.normal.dot(c.normal).min(b.normal.dot(d.normal)) < 0.3;
            let error = |step: IVec2, share_of_twist: f32, is_boundary: bool| {
                let sample = self.at(low + step * self.spacing);
                let share = step.as_vec2() * stride;
                let offset = sample.position
                    - (a.position + along_u * share.x + along_v * share.y + twist * share_of_twist);
                if is_boundary | is_folded {
                    offset.length()
                } else {
                    offset.dot(sample.normal).abs()
                }
            };
            for x in 1..steps.x {
                let near = error(IVec2::new(x, 0), 0.0, is_open[0] & (low.y == 0));
                errors.x = errors.x.max(near).max(error(
                    steps.with_x(x),
                    x as f32 * stride.x,
                    is_open[2] & (high.y == GRID),
                ));
            }
            for y in 1..steps.y {
                let near = error(IVec2::new(0, y), 0.0, is_open[3] & (low.x == 0));
                errors.y = errors.y.max(near).max(error(
                    steps.with_y(y),
                    y as f32 * stride.y,
                    is_open[1] & (high.x == GRID),
                ));
            }
            if errors.max_element() > allowed {
                return;
            }
            for y in 1..steps.y {
                for x in 1..steps.x {
                    // The cell's triangles may come to share either diagonal.
                    let step = IVec2::new(x, y);
                    let share = step.as_vec2() * stride;
                    let folds = [share.min_element(), (share.element_sum() - 1.0).max(0.0)];
                    errors.z = errors
                        .z
                        .max(error(step, folds[0], false))
                        .max(error(step, folds[1], false));
                }
            }
        });
        errors
    }
}

impl Screen {
    /// For a picture `height` pixels high, with culling.
    pub fn new(view: &View, height: u32, tolerance: f32) -> Self {
        let [x, y, w] = [0, 1, 3].map(|row| view.view_projection.row(row));
        let [a, b, c, d] = [w + x, w - x, w + y, w - y].map(|side| side / side.xyz().length());
        Self {
            eye: view.eye.into(),
            forward: Vec3A::from_vec4(w),
            focal_length: 0.5 * height as f32 * view.projection.y_axis.y.abs(),
            to_sides: Mat4::from_cols(a, b, c, d).transpose(),
            tolerance,
            culls: true,
        }
    }

    /// How often to halve a patch along u and along v; or nothing, if it is culled.
    pub(super) fn levels<K: Kernel>(
        &self,
        surface: &Surface,
        net: &[Vec4],
        patch: usize,
        samples: &mut Samples,
    ) -> Option<[u32; 2]> {
        let evaluate = |at| surface.evaluate::<K, 3>(net, patch, at);
        let patch = &surface.patches[patch];
        samples.spacing = IVec2::ZERO;
        samples.fill(IVec2::splat(GRID / 2), evaluate);
        let allowed = self.tolerance / (SAFETY * self.magnification(samples, patch.is_closed)?);

        let mut levels = [0, 0];
        let is_open = patch.neighbours.map(|neighbour| neighbour.is_none());
        while levels != [FINEST_LEVEL; 2] {
            let cell = IVec2::from(levels.map(|level| GRID >> level));
            // The middle of each cell is measured, and at least the quarters of the patch, where an
            // S-curve peaks.
            samples.fill(
                (cell / 2).clamp(IVec2::ONE, IVec2::splat(GRID / 4)),
                evaluate,
            );
            let errors = samples.errors(cell, is_open, allowed);
            if errors.max_element() <= allowed {
                break;
            }
            // Halving only the direction that bends leaves long, thin cells on a limb.
            let along_v =
                levels[0] == FINEST_LEVEL || (levels[1] < FINEST_LEVEL && errors.y > errors.x);
            levels[usize::from(along_v)] += 1;
            // An edge that is too far out stays so however the other direction is divided. At the
            // finest level it has no error.
            levels[usize::from(!along_v)] += u32::from(errors[usize::from(!along_v)] > allowed);
        }
        Some(levels)
    }

    /// The most pixels that a unit of length covers on a patch; or nothing, if it is culled.
    fn magnification(&self, samples: &Samples, is_closed: bool) -> Option<f32> {
        let middle = samples.at(IVec2::splat(GRID / 2));
        let mut most = 0.0_f32;
        let mut facing = f32::MIN;
        let mut inside = Vec4::MIN;
        let mut radius_squared = 0.0_f32;
        let mut least_alignment = 1.0_f32;
        for_each_point(samples.spacing, |at| {
            let Sample { position, normal } = *samples.at(at);
            let ray = position - self.eye;
            let distance = position.distance(self.eye);
            // A length looks longest towards the picture's edge, by distance / depth.
            most = most.max(distance / ray.dot(self.forward).max(0.3 * distance).powi(2));
            facing = facing.max(-normal.dot(ray) / distance);
            inside = inside.max(self.to_sides * position.extend(1.0));
            radius_squared = radius_squared.max(position.distance_squared(middle.position));
            least_alignment = least_alignment.min(normal.dot(middle.normal));
        });
        // Between the samples, the surface can reach a little further out, and turn a little
        // further round.
        let is_off_screen = inside.min_element() < -0.3 * radius_squared.sqrt();
        let faces_away =
            is_closed && facing < -0.03 - 0.3 * (2.0 - 2.0 * least_alignment).max(0.0).sqrt();
        (!self.culls || !(is_off_screen || faces_away)).then_some(most * self.focal_length)
    }
}
