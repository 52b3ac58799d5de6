//! Smooth organic modelling: signed-distance shapes are pressed together like clay, then meshed.
//!
//! ```text
//! let mut clay = Clay::new();
//! clay.color(fur).blend(0.05).add(Shape::ellipsoid(head, radii));
//! clay.mirror(true).add(Shape::limb(root, 0.08, tip, 0.01)).carve(Shape::ball(socket, 0.03));
//! let mesh = clay.mesh(0.02);
//! ```

mod crisp;
mod nets;
mod shape;

pub use shape::Shape;

use super::noise::smoothstep;
use rayon::prelude::*;
use vkfx_framework::{content::Bounds, prelude::*};

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Add,
    Carve,
    Paint,
    Blush,
}

/// The settings that apply to the strokes that follow.
#[derive(Clone, Copy)]
struct Tool {
    color: Vec3,
    blend: f32,
    mirror: bool,
}

struct Stroke {
    action: Action,
    shape: Shape,
    tool: Tool,
}

impl Stroke {
    /// The distance to the shape, unless its bounding sphere shows that it is beyond `limit`.
    fn distance_within(&self, point: Vec3, limit: f32) -> Option<f32> {
        let point = if self.tool.mirror {
            point.with_x(point.x.abs())
        } else {
            point
        };
        let reach = self.shape.radius + limit.max(0.0);
        (point.distance_squared(self.shape.center) < reach * reach)
            .then(|| self.shape.distance(point))
    }
}

/// The lesser of two distances, with the crease between them filled over `width` (Quilez's
/// quadratic form).
fn smooth_min(a: f32, b: f32, width: f32) -> f32 {
    let overlap = (width - (a - b).abs()).max(0.0) / width;
    a.min(b) - overlap * overlap * width * 0.25
}

/// A list of strokes, each applied to the result of those before it.
pub struct Clay {
    strokes: Vec<Stroke>,
    tool: Tool,
}

impl Default for Clay {
    fn default() -> Self {
        Self::new()
    }
}

impl Clay {
    const FAR: f32 = 1e6;

    pub fn new() -> Self {
        Self {
            strokes: Vec::new(),
            tool: Tool {
                color: Vec3::ONE,
                blend: 0.02,
                mirror: false,
            },
        }
    }

    /// The linear colour of what is added or painted next.
    pub fn color(&mut self, color: Vec3) -> &mut Self {
        self.tool.color = color;
        self
    }

    /// The width over which the next strokes melt into the rest.
    pub fn blend(&mut self, width: f32) -> &mut Self {
        self.tool.blend = width.max(1e-5);
        self
    }

    /// Whether the next strokes, given on the +X side, also appear on the other.
    pub fn mirror(&mut self, mirror: bool) -> &mut Self {
        self.tool.mirror = mirror;
        self
    }

    pub fn add(&mut self, shape: Shape) -> &mut Self {
        self.stroke(Action::Add, shape)
    }

    pub fn carve(&mut self, shape: Shape) -> &mut Self {
        self.stroke(Action::Carve, shape)
    }

    /// Colours the surface that lies inside `shape`.
    pub fn paint(&mut self, shape: Shape) -> &mut Self {
        self.stroke(Action::Paint, shape)
    }

    /// Like [`Self::paint`], but over all other colours, and always fading out over the blend
    /// width.
    pub fn blush(&mut self, shape: Shape) -> &mut Self {
        self.stroke(Action::Blush, shape)
    }

    fn stroke(&mut self, action: Action, shape: Shape) -> &mut Self {
        self.strokes.push(Stroke {
            action,
            shape,
            tool: self.tool,
        });
        self
    }

    /// About how far `point` is from the surface; negative inside.
    pub fn distance(&self, point: Vec3) -> f32 {
        self.strokes.iter().fold(Self::FAR, |so_far, stroke| {
            Self::apply(stroke, point, so_far)
        })
    }

    fn apply(stroke: &Stroke, point: Vec3, so_far: f32) -> f32 {
        let width = stroke.tool.blend;
        let changed = match stroke.action {
            Action::Add => stroke
                .distance_within(point, so_far + width)
                .map(|to| smooth_min(so_far, to, width)),
            Action::Carve => stroke
                .distance_within(point, width - so_far)
                .map(|to| -smooth_min(-so_far, to, width)),
            Action::Paint | Action::Blush => None,
        };
        changed.unwrap_or(so_far)
    }

    /// The colour at a point of the surface. `softness` scales the blend widths; at 0 colours never
    /// mix.
    fn pigment(&self, point: Vec3, softness: f32) -> Vec3 {
        let mut so_far = Self::FAR;
        let mut color = Vec3::ONE;
        for stroke in &self.strokes {
            let edge = match stroke.action {
                Action::Add => so_far,
                Action::Paint => 0.0,
                Action::Carve | Action::Blush => f32::MIN,
            };
            let width = stroke.tool.blend * softness;
            match stroke
                .distance_within(point, edge + width)
                .map(|distance| distance - edge)
            {
                Some(beyond) if beyond <= -width => color = stroke.tool.color,
                Some(beyond) if beyond < width => {
                    color = color.lerp(stroke.tool.color, smoothstep(width, -width, beyond))
                }
                _ => {}
            }
            so_far = Self::apply(stroke, point, so_far);
        }
        color
    }

    /// The share of the sky that a point sees, judged by how close the surface stays along five
    /// rays.
    fn openness(&self, vertex: &Vertex, reach: f32) -> f32 {
        let (side, up) = vertex.normal.any_orthonormal_pair();
        let along = |lean: Vec3, length: f32| {
            let clear = self.distance(vertex.position + (vertex.normal + lean * 0.5) * length);
            (clear / length).clamp(0.0, 1.0)
        };
        let far: f32 = [side, -side, up, -up]
            .map(|lean| along(lean, reach))
            .iter()
            .sum();
        (far + 2.0 * along(Vec3::ZERO, reach * 0.35)) / 6.0
    }

    /// A box around everything that was added.
    pub fn bounds(&self) -> Bounds {
        Bounds::of(
            self.strokes
                .iter()
                .filter(|stroke| stroke.action == Action::Add)
                .flat_map(|stroke| {
                    let center = stroke.shape.center;
                    let reach = stroke.shape.radius + stroke.tool.blend;
                    let twin = if stroke.tool.mirror {
                        center.with_x(-center.x)
                    } else {
                        center
                    };
                    [center - reach, center + reach, twin - reach, twin + reach]
                }),
        )
    }

    /// A closed mesh with shared vertices about `cell` apart. Colours melt together as the shapes
    /// do, and are darkened by occlusion. Texture coordinates are a projection along Z; there are
    /// no tangents.
    pub fn mesh(&self, cell: f32) -> Mesh {
        let mut mesh = nets::surface(self.bounds(), cell, |point| self.distance(point));
        mesh.vertices
            .par_iter_mut()
            .for_each(|vertex| vertex.color = self.pigment(vertex.position, 0.5).extend(1.0));
        self.finished(mesh, cell)
    }

    /// Like [`Self::mesh`], but cut along the borders between colours, so that they are sharp at
    /// any size.
    pub fn crisp_mesh(&self, cell: f32) -> Mesh {
        self.finished(self.flat_mesh(cell), cell)
    }

    /// Like [`Self::crisp_mesh`], but in the plain colours, with no blush and no occlusion: for cel
    /// shading.
    pub fn flat_mesh(&self, cell: f32) -> Mesh {
        let mesh = nets::surface(self.bounds(), cell, |point| self.distance(point));
        crisp::painted(mesh, |point| self.pigment(point, 0.0))
    }

    fn finished(&self, mut mesh: Mesh, cell: f32) -> Mesh {
        mesh.vertices.par_iter_mut().for_each(|vertex| {
            let mut color = vertex.color.xyz();
            for stroke in self
                .strokes
                .iter()
                .filter(|stroke| stroke.action == Action::Blush)
            {
                let Tool {
                    blend,
                    color: blush,
                    ..
                } = stroke.tool;
                let distance = stroke
                    .distance_within(vertex.position, blend)
                    .unwrap_or(blend);
                color = color.lerp(blush, smoothstep(blend, -blend, distance));
            }
            let light = 0.2 + 0.8 * smoothstep(0.1, 0.95, self.openness(vertex, 5.0 * cell));
            vertex.color = (color * light).extend(1.0);
        });
        mesh
    }
}
