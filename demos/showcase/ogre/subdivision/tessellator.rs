//! One frame's work: choose each patch's levels, agree on the sides, and write the triangles.
//!
//! The first and last are shared among threads. Between them, a running sum gives each patch its
//! own part of the output, so no thread waits for another and the result does not depend on their
//! number.

use super::{
    Screen, Side, Surface,
    basis::{CORNERS, FINEST_LEVEL, GRID},
    flatness::Samples,
    kernel::{Kernel, Scalar, Simd},
    stitch::{Pattern, on_side},
    topology::apply,
};
use bytemuck::{Pod, Zeroable};
use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};
use vkfx_framework::{
    glam::{IVec2, Vec3A},
    prelude::*,
};

/// Fewer patches than this are not worth handing to another thread.
const PATCHES_PER_JOB: usize = 96;

#[derive(Clone, Copy)]
pub enum Detail {
    /// The quads of the net itself, flat.
    ControlMesh,
    /// Every patch is halved this many times each way.
    Uniform(u32),
    Adaptive(Screen),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arithmetic {
    Simd,
    Scalar,
}

#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct LimitVertex {
    pub position: Vec3,
    /// The control points' fourth component, subdivided like the other three.
    pub carried: f32,
    pub normal: Vec3,
    pub patch: u32,
    /// A unit vector along the patch's u.
    pub tangent: Vec3,
    /// (u, v) in the patch, from 0 to [`GRID`].
    pub grid: [u16; 2],
}

/// Patches share no vertices, but where they meet, their positions are equal to the bit.
pub struct Tessellation<'a> {
    pub vertices: &'a [LimitVertex],
    pub triangles: &'a [[u32; 3]],
    pub culled_patches: usize,
    /// How many levels every patch had to give up, to fit in the budget.
    pub levels_lost: u32,
}

#[derive(Clone, Copy, Default)]
struct Plan {
    pattern: Option<Pattern>,
    first_vertex: usize,
    first_triangle: usize,
}

/// The threads and the memory for tessellating one surface, again and again.
pub struct Tessellator {
    pool: ThreadPool,
    arithmetic: Arithmetic,
    work: Workspace,
}

struct Workspace {
    net: Vec<Vec4>,
    levels: Vec<Option<[u32; 2]>>,
    plans: Vec<Plan>,
    vertices: Vec<LimitVertex>,
    triangles: Vec<[u32; 3]>,
}

impl Tessellator {
    /// With SIMD and every core. It will never make more than `budget` vertices, or twice as many
    /// triangles.
    pub fn new(surface: &Surface, budget: usize) -> Result<Self> {
        Self::with(surface, budget, Arithmetic::Simd, 0)
    }

    /// 0 `threads` means one for each core.
    pub fn with(
        surface: &Surface,
        budget: usize,
        arithmetic: Arithmetic,
        threads: usize,
    ) -> Result<Self> {
        let patches = surface.patches.len();
        ensure!(
            budget >= 4 * patches,
            "{patches} patches need more than {budget} vertices"
        );
        let work = Workspace {
            net: vec![Vec4::ZERO; surface.net.len()],
            levels: vec![None; patches],
            plans: vec![Plan::default(); patches],
            vertices: bytemuck::zeroed_vec(budget),
            triangles: bytemuck::zeroed_vec(2 * budget),
        };
        Ok(Self {
            pool: ThreadPoolBuilder::new().num_threads(threads).build()?,
            arithmetic,
            work,
        })
    }

    /// `surface` is the one that it was made for, and `control` has every point that the faces
    /// named.
    pub fn tessellate(
        &mut self,
        surface: &Surface,
        control: &[Vec4],
        detail: Detail,
    ) -> Tessellation<'_> {
        let work = &mut self.work;
        match self.arithmetic {
            Arithmetic::Simd => self
                .pool
                .install(|| work.run::<Simd>(surface, control, detail)),
            Arithmetic::Scalar => self
                .pool
                .install(|| work.run::<Scalar>(surface, control, detail)),
        }
    }
}

impl Workspace {
    fn run<K: Kernel>(
        &mut self,
        surface: &Surface,
        control: &[Vec4],
        detail: Detail,
    ) -> Tessellation<'_> {
        for (point, stencil) in self.net.iter_mut().zip(&surface.net) {
            *point = apply(stencil, control);
        }
        let net = &self.net[..];
        let choose = |(job, levels): (usize, &mut [Option<[u32; 2]>])| match &detail {
            Detail::ControlMesh => levels.fill(Some([0; 2])),
            &Detail::Uniform(level) => levels.fill(Some([level.min(FINEST_LEVEL); 2])),
            Detail::Adaptive(screen) => {
                let mut samples = Samples::default();
                for (patch, levels) in (job * PATCHES_PER_JOB..).zip(levels) {
                    *levels = screen.levels::<K>(surface, net, patch, &mut samples);
                }
            }
        };
        self.levels
            .par_chunks_mut(PATCHES_PER_JOB)
            .enumerate()
            .for_each(choose);

        let mut levels_lost = 0;
        let (vertex_count, triangle_count) = loop {
            match self.plan(surface, levels_lost) {
                counts @ (vertices, _) if vertices <= self.vertices.len() => break counts,
                _ => levels_lost += 1,
            }
        };

        let vertices = &mut self.vertices[..vertex_count];
        let triangles = &mut self.triangles[..triangle_count];
        let writer = Writer {
            surface,
            net: &self.net,
            is_flat: matches!(detail, Detail::ControlMesh),
        };
        writer.write::<K>(0, &self.plans, vertices, triangles);
        let culled_patches = self.levels.iter().filter(|levels| levels.is_none()).count();
        Tessellation {
            vertices,
            triangles,
            culled_patches,
            levels_lost,
        }
    }

    /// Gives each patch its pattern and its place in the output, and returns the output's size.
    fn plan(&mut self, surface: &Surface, levels_lost: u32) -> (usize, usize) {
        let step = |(patch, side): Side| {
            self.levels[patch].map_or(GRID, |levels| {
                GRID >> levels[side % 2].saturating_sub(levels_lost)
            })
        };
        self.plans
            .par_iter_mut()
            .enumerate()
            .with_min_len(4 * PATCHES_PER_JOB)
            .for_each(|(patch, plan)| {
                plan.pattern = self.levels[patch].map(|_| {
                    let cell = IVec2::new(step((patch, 0)), step((patch, 1)));
                    let neighbours = &surface.patches[patch].neighbours;
                    Pattern {
                        cell,
                        sides: std::array::from_fn(|side| {
                            neighbours[side].map_or(GRID, step).min(cell[side % 2])
                        }),
                    }
                });
                (plan.first_vertex, plan.first_triangle) =
                    plan.pattern.map_or((0, 0), |pattern| pattern.counts());
            });
        // Each count becomes the sum of those before it.
        self.plans
            .iter_mut()
            .fold((0, 0), |(vertices, triangles), plan| {
                use std::mem::replace;
                (
                    vertices + replace(&mut plan.first_vertex, vertices),
                    triangles + replace(&mut plan.first_triangle, triangles),
                )
            })
    }
}

struct Writer<'a> {
    surface: &'a Surface,
    net: &'a [Vec4],
    is_flat: bool,
}

impl Writer<'_> {
    /// Writes the patches from `first` on, halving the job and its output until it is small.
    fn write<K: Kernel>(
        &self,
        first: usize,
        plans: &[Plan],
        vertices: &mut [LimitVertex],
        triangles: &mut [[u32; 3]],
    ) {
        if plans.len() > PATCHES_PER_JOB {
            let (early, late) = plans.split_at(plans.len() / 2);
            let (early_vertices, late_vertices) =
                vertices.split_at_mut(late[0].first_vertex - early[0].first_vertex);
            let (early_triangles, late_triangles) =
                triangles.split_at_mut(late[0].first_triangle - early[0].first_triangle);
            rayon::join(
                || self.write::<K>(first, early, early_vertices, early_triangles),
                || self.write::<K>(first + early.len(), late, late_vertices, late_triangles),
            );
            return;
        }
        let mut vertex_count = 0;
        let mut triangle_count = 0;
        let mut index_at = [[0; GRID as usize + 1]; GRID as usize + 1];
        for (patch, pattern) in (first..)
            .zip(plans)
            .filter_map(|(patch, plan)| Some((patch, plan.pattern?)))
        {
            pattern.vertices(|at, rim| {
                vertices[vertex_count] = self.vertex::<K>(patch, at, rim);
                index_at[at.y as usize][at.x as usize] =
                    (plans[0].first_vertex + vertex_count) as u32;
                vertex_count += 1;
            });
            pattern.triangles(|corners| {
                triangles[triangle_count] =
                    corners.map(|at| index_at[at.y as usize][at.x as usize]);
                triangle_count += 1;
            });
        }
    }

    #[inline]
    fn vertex<K: Kernel>(&self, index: usize, at: IVec2, rim: Option<(usize, i32)>) -> LimitVertex {
        let patch = &self.surface.patches[index];
        let [mut point, mut along_u, mut along_v] =
            self.surface.evaluate::<K, 3>(self.net, index, at);
        // Two patches would round a shared point differently, and leave pinholes. So both ask the
        // same one.
        let owner = match rim {
            Some((corner, 0)) => {
                Some(patch.corner_owners[corner]).map(|(owner, corner)| (owner, CORNERS[corner]))
            }
            Some((side, along)) => patch.neighbours[side]
                .map(|(owner, side)| (owner.min(index), on_side(side, GRID - along))),
            None => None,
        };
        if let Some((owner, there)) = owner.filter(|&(patch, _)| patch != index) {
            [point] = self.surface.evaluate::<K, 1>(self.net, owner, there);
        }
        if let (true, Some((corner, _))) = (self.is_flat, rim) {
            let quad = [0, 1, 2, 3].map(|corner| self.net[patch.support[corner] as usize]);
            let rising = quad[2] - quad[0];
            let falling = quad[1] - quad[3];
            point = quad[corner];
            along_u = rising + falling;
            along_v = rising - falling;
        }
        let along_u = Vec3A::from_vec4(along_u);
        let along_v = Vec3A::from_vec4(along_v);
        LimitVertex {
            position: point.xyz(),
            carried: point.w,
            normal: along_u.cross(along_v).normalize_or(Vec3A::Y).into(),
            patch: index as u32,
            tangent: along_u.normalize_or(Vec3A::X).into(),
            grid: [at.x as u16, at.y as u16],
        }
    }
}
