//! A control mesh with all that is baked for it: the ogre's, or the user's.

use super::{
    art::{
        occlusion,
        ogre_model::{OGRE, Ogre, WALKING_SPEED},
        paint,
    },
    maps::Maps,
    subdivision::{Detail, Surface, Tessellator},
};
use std::{collections::HashMap, sync::Arc};
use vkfx_framework::{
    content::{Bounds, Pose},
    prelude::*,
};

const OCCLUSION_RAYS: u32 = 96;

pub struct Creature {
    pub surface: Surface,
    /// The control points at rest, each with its openness to the sky in w.
    pub rest: Vec<Vec4>,
    pub maps: Maps,
    /// What makes him walk. The user's model has none.
    rig: Option<Arc<Ogre>>,
}

impl Creature {
    pub fn ogre() -> Arc<Self> {
        static BAKED: Cached<Creature> = Cached::new(|| {
            let ogre = OGRE.get();
            let creature = Creature::new(&ogre.faces, &ogre.points, |patch, point, normal| {
                paint::ogre(ogre.stuff[patch], point, normal)
            });
            Creature {
                rig: Some(ogre),
                ..creature.expect("the ogre is a sound control mesh")
            }
        });
        BAKED.get()
    }

    /// The model's faces as the file had them, welded where their corners coincide, and stood on
    /// the ground.
    pub fn from_model(model: &Model) -> Result<Self> {
        let mut points = Vec::new();
        let mut faces = Vec::new();
        let mut known = HashMap::new();
        let pose = Pose::rest(model);
        let (at_rest, _) = model.flatten();
        let size = at_rest.bounds();
        let grain = 1e-5 * (size.max - size.min).max_element().max(f32::MIN_POSITIVE);
        for (node, primitive) in model.instances() {
            let mesh = model.posed_mesh(&pose, node, primitive);
            let mut weld = |&corner: &u32| {
                let position = mesh.vertices[corner as usize].position;
                *known
                    .entry(((position - size.min) / grain).round().as_ivec3())
                    .or_insert_with(|| {
                        points.push(position);
                        points.len() - 1
                    })
            };
            let (mut corners, sizes) = match &primitive.polygons {
                Some(polygons) => (polygons.corners.iter(), polygons.sizes.clone()),
                None => (mesh.indices.iter(), vec![3; mesh.indices.len() / 3]),
            };
            for size in sizes {
                let mut face = Vec::new();
                for point in corners.by_ref().take(size as usize).map(&mut weld) {
                    face.extend(Some(point).filter(|point| !face.contains(point)));
                }
                faces.extend(Some(face).filter(|face| face.len() >= 3));
            }
        }
        let bounds = Bounds::of(points.iter().copied());
        let radius = points
            .iter()
            .map(|point| point.distance(bounds.center()))
            .fold(f32::MIN_POSITIVE, f32::max);
        for point in points.iter_mut() {
            *point =
                (*point - bounds.center().with_y(bounds.min.y)) * 1.35 / radius + Vec3::Y * 0.02;
        }
        Self::new(&faces, &points, |_, point, normal| {
            paint::hide(point, normal)
        })
        .context("cannot subdivide the model")
    }

    fn new(
        faces: &[Vec<usize>],
        points: &[Vec3],
        paint: impl Fn(usize, Vec3, Vec3) -> paint::Texel + Sync,
    ) -> Result<Self> {
        let surface = Surface::new(faces)?;
        let mut rest: Vec<Vec4> = points.iter().map(|point| point.extend(1.0)).collect();
        // Rays leave from where each control point ends up, and are stopped by the surface, not by
        // the cage.
        let mut tessellator = Tessellator::new(&surface, 4 * surface.patch_count())?;
        let limit = tessellator.tessellate(&surface, &rest, Detail::Uniform(0));
        let triangles = limit
            .triangles
            .iter()
            .map(|corners| corners.map(|index| limit.vertices[index as usize].position));
        let site = |point| limit.vertices[surface.limit_vertex_of(point).unwrap_or(0)];
        let sites: Vec<_> = (0..rest.len())
            .map(site)
            .map(|vertex| (vertex.position, vertex.normal))
            .collect();
        let openness = occlusion::openness(triangles.collect(), &sites, OCCLUSION_RAYS);
        for (point, open) in rest.iter_mut().zip(openness) {
            point.w = open;
        }
        Ok(Self {
            maps: Maps::bake(&surface, &rest, paint)?,
            surface,
            rest,
            rig: None,
        })
    }

    /// Moves the control points, and returns how far he has walked. The user's model stands still.
    pub fn pose(&self, time: f32, control: &mut [Vec4]) -> f32 {
        let Some(rig) = &self.rig else { return 0.0 };
        rig.pose(time, control);
        time * WALKING_SPEED
    }
}
