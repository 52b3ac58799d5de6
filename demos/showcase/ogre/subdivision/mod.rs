//! Catmull-Clark surfaces, tessellated on the CPU by how flat they look. It needs no device.
//!
//! Any point of a patch is a weighted sum of the control points around it, and the weights depend
//! only on how those are connected (Bolz and Schröder, 2002). So a [`Surface`] tables the weights
//! once, and each frame a [`Tessellator`] evaluates just the points that it needs, all of them on
//! the limit surface.
//!
//! ```text
//! let surface = Surface::new(&faces)?;
//! let mut tessellator = Tessellator::new(&surface, 100_000)?;
//! let mesh = tessellator.tessellate(&surface, &control_points, Detail::Uniform(2));
//! ```
//!
//! A control point has a fourth component, which is subdivided with it. Faces may have any number
//! of corners. Boundaries are cubic B-splines, and a corner of one face stays put.

mod basis;
mod deviation;
mod flatness;
mod kernel;
mod stitch;
mod tessellator;
pub mod topology;

pub use basis::{FINEST_LEVEL, GRID};
pub use deviation::Reference;
pub use flatness::Screen;
pub use tessellator::{Arithmetic, Detail, LimitVertex, Tessellation, Tessellator};

use basis::Basis;
use kernel::Kernel;
use rayon::prelude::*;
use std::collections::HashMap;
use topology::{Stencil, Topology};
use vkfx_framework::{glam::IVec2, prelude::*};

pub const MOST_PATCHES: usize = 40_000;
const MOST_VALENCE: usize = 128;

/// A patch, and one of its four corners or the side that starts there.
type Side = (usize, usize);

/// One quad of the net.
struct Patch {
    /// The points of the net that shape it, its own corners first.
    support: Vec<u32>,
    basis: usize,
    neighbours: [Option<Side>; 4],
    /// The one patch that works out each corner, for all that meet there.
    corner_owners: [Side; 4],
    /// Whether it is part of a shell with no boundary, whose inside cannot be seen.
    is_closed: bool,
}

/// All that follows from a control mesh's connections, whatever its points do.
pub struct Surface {
    /// Each point of the net, from the control points. The net is the control mesh itself if that
    /// is all quads, and else the mesh after one step of subdivision.
    net: Vec<Stencil>,
    patches: Vec<Patch>,
    bases: Vec<Basis>,
    control_corners: HashMap<usize, usize>,
}

impl Surface {
    /// Each face lists three or more distinct control points, anticlockwise.
    pub fn new(faces: &[Vec<usize>]) -> Result<Self> {
        let is_sound = |face: &Vec<usize>| {
            face.len() >= 3 && (1..face.len()).all(|i| !face[..i].contains(&face[i]))
        };
        ensure!(!faces.is_empty(), "the control mesh has no faces");
        if let Some(index) = faces
            .iter()
            .position(|face| face.len() > MOST_VALENCE || !is_sound(face))
        {
            bail!(
                "face {index} of the control mesh must have 3 to {MOST_VALENCE} distinct corners"
            );
        }
        let all_quads = faces.iter().all(|face| face.len() == 4);
        let count = if all_quads {
            faces.len()
        } else {
            faces.iter().map(Vec::len).sum()
        };
        ensure!(
            count <= MOST_PATCHES,
            "the control mesh makes {count} patches, and the limit is {MOST_PATCHES}; use a coarser one"
        );

        let control = Topology::new(faces);
        let valence = (0..control.sources.len())
            .map(|vertex| control.fan(vertex).count())
            .max()
            .unwrap_or(0);
        ensure!(
            valence <= MOST_VALENCE,
            "{valence} faces meet at one vertex of the control mesh, and the limit is {MOST_VALENCE}"
        );
        // After a step, a corner's vertex is the first corner of the quad that has the corner's
        // number.
        let corners = (0..control.corner_count()).map(|c| {
            (
                control.sources[control.vertex(c)],
                if all_quads { c } else { 4 * c },
            )
        });
        let control_corners = corners.collect();
        let sources = control.sources.clone();
        let (quads, mut net) = match all_quads {
            true => (
                control,
                (0..sources.len())
                    .map(|vertex| vec![(vertex, 1.0)])
                    .collect(),
            ),
            false => control.subdivided(),
        };
        for (point, _) in net.iter_mut().flatten() {
            *point = sources[*point];
        }

        // Patches whose neighbourhoods are connected alike share one table.
        let mut known = HashMap::new();
        let mut kinds = Vec::new();
        let is_closed = quads.closed_faces();
        let side = |corner: usize| (corner / 4, corner % 4);
        let patch = |face: usize| {
            let (support, kind) = basis::neighbourhood(&quads, face);
            let basis = *known.entry(kind).or_insert_with_key(|kind| {
                kinds.push(kind.clone());
                kinds.len() - 1
            });
            let corners = [0, 1, 2, 3].map(|corner| 4 * face + corner);
            Patch {
                support,
                basis,
                neighbours: corners.map(|corner| quads.twin(corner).map(side)),
                corner_owners: corners.map(|corner| side(quads.first_corner(quads.vertex(corner)))),
                is_closed: is_closed[face],
            }
        };
        let patches = (0..count).map(patch).collect();
        Ok(Self {
            net,
            patches,
            bases: kinds.par_iter().map(|kind| Basis::new(kind)).collect(),
            control_corners,
        })
    }

    /// The first `N` of the position and the two tangents, at a point of a patch's grid.
    #[inline]
    fn evaluate<K: Kernel, const N: usize>(
        &self,
        net: &[Vec4],
        patch: usize,
        at: IVec2,
    ) -> [Vec4; N] {
        let patch = &self.patches[patch];
        K::sum(
            self.bases[patch.basis].at(at),
            patch.support.iter().map(|&point| net[point as usize]),
        )
    }

    pub fn patch_count(&self) -> usize {
        self.patches.len()
    }

    /// Which vertex of a tessellation at `Detail::Uniform(0)` is the limit of a control point, if a
    /// face uses it.
    pub fn limit_vertex_of(&self, control_point: usize) -> Option<usize> {
        self.control_corners.get(&control_point).copied()
    }
}
