//! Autodesk FBX, in text and in binary, through the `ufbx` crate. That also turns the file's axes into ours,
//! and its pivots and inheritance modes into plain nodes.

mod animation;
mod material;
mod mesh;

use super::{Companions, limits, origin};
use crate::content::{Model, Node, Transform, animation::unit_quaternion};
use anyhow::{Context, Result, anyhow};
use glam::{DAffine3, DVec3};

fn vector(stored: ufbx::Vec3) -> DVec3 {
    DVec3::new(stored.x, stored.y, stored.z)
}

fn quaternion(stored: ufbx::Quat) -> [f32; 4] {
    [stored.x, stored.y, stored.z, stored.w].map(|part| part as f32)
}

fn affine(m: &ufbx::Matrix) -> DAffine3 {
    DAffine3::from_cols_array_2d(&[
        [m.m00, m.m10, m.m20],
        [m.m01, m.m11, m.m21],
        [m.m02, m.m12, m.m22],
        [m.m03, m.m13, m.m23],
    ])
}

/// Arrays are deflated, which packs them to a thousandth at best. A file that asks for more is damaged.
fn allocator(file_bytes: usize) -> ufbx::AllocatorOpts {
    let plausible = 2048 * file_bytes as u64 + (64 << 20);
    ufbx::AllocatorOpts {
        memory_limit: plausible.min(limits::UNPACKED_BYTES) as usize,
        ..Default::default()
    }
}

fn explain(error: ufbx::Error) -> anyhow::Error {
    anyhow!(
        "{}",
        format!("{} {}", error.description, error.info()).trim_end()
    )
}

fn parse(bytes: &[u8]) -> Result<ufbx::SceneRoot> {
    let options = ufbx::LoadOpts {
        temp_allocator: allocator(bytes.len()),
        result_allocator: allocator(bytes.len()),
        file_format: ufbx::FileFormat::Fbx,
        target_axes: ufbx::CoordinateAxes::right_handed_y_up(),
        target_unit_meters: 1.0,
        space_conversion: ufbx::SpaceConversion::TransformRoot,
        handedness_conversion_axis: ufbx::MirrorAxis::X,
        geometry_transform_handling: ufbx::GeometryTransformHandling::HelperNodes,
        inherit_mode_handling: ufbx::InheritModeHandling::HelperNodes,
        use_blender_pbr_material: true,
        clean_skin_weights: true,
        ..Default::default()
    };
    ufbx::load_memory(bytes, options)
        .map_err(explain)
        .context("its FBX data")
}

fn warn_of_unread(scene: &ufbx::Scene, companions: &mut Companions) {
    let kinds = [
        ("lights", scene.lights.len()),
        ("NURBS surfaces", scene.nurbs_surfaces.len()),
        ("NURBS curves", scene.nurbs_curves.len()),
        ("procedural shapes", scene.procedural_geometries.len()),
        ("geometry caches", scene.cache_deformers.len()),
        ("constraints", scene.constraints.len()),
    ];
    for (kind, _) in kinds.into_iter().filter(|&(_, count)| count > 0) {
        companions.warn(format!("its {kind} are left out"));
    }
    for warning in &scene.metadata.warnings {
        companions.warn(&warning.description);
    }
}

/// A level-of-detail group's children are the same thing, from the finest to the coarsest.
fn is_coarser_level(node: &ufbx::Node) -> bool {
    node.parent.as_ref().is_some_and(|group| {
        let finest = group.children.first().map(|child| child.element.typed_id);
        group.attrib_type == ufbx::ElementType::LodGroup && finest != Some(node.element.typed_id)
    })
}

pub(super) fn read(bytes: &[u8], companions: &mut Companions) -> Result<Model> {
    let scene = parse(bytes)?;
    warn_of_unread(&scene, companions);
    let meshes = || scene.meshes.iter();
    limits::check_triangles(meshes().map(|mesh| mesh.num_triangles).sum())?;
    limits::check_vertices(meshes().map(|mesh| mesh.num_vertices).sum())?;

    // ufbx lists parents before their children, so its nodes keep their indices.
    let mut model = Model::default();
    let mut translations = Vec::new();
    let mut is_shown = Vec::<bool>::new();
    for source in &scene.nodes {
        let parent = source
            .parent
            .as_ref()
            .map(|it| it.element.typed_id as usize);
        let parent = parent.filter(|&parent| parent < model.nodes.len());
        let local = &source.local_transform;
        translations.push(vector(local.translation));
        is_shown.push(
            source.visible && !is_coarser_level(source) && parent.is_none_or(|it| is_shown[it]),
        );
        model.nodes.push(Node {
            name: source.element.name.to_string(),
            parent,
            transform: Transform {
                translation: vector(local.translation).as_vec3(),
                rotation: unit_quaternion(&quaternion(local.rotation)),
                scale: vector(local.scale).as_vec3(),
            },
            ..Node::default()
        });
    }

    companions.progress.report("Building meshes", 0.5);
    let mut builder = mesh::Builder::new(&scene, &mut model, companions);
    let mut morphed = Vec::new();
    for (parent, source) in scene.nodes.iter().enumerate() {
        if !is_shown[parent] {
            continue;
        }
        let name = &source.element.name;
        let built = builder.build(source, &mut model, companions);
        // What a node draws hangs below it, moved to the mesh's own middle if that is far away.
        if let Some(built) = built.with_context(|| format!("the mesh of `{name}`"))? {
            morphed.push((model.nodes.len(), built.blend_channels));
            translations.push(built.origin);
            model.nodes.push(Node {
                name: name.to_string(),
                parent: Some(parent),
                transform: Transform {
                    translation: built.origin.as_vec3(),
                    ..Transform::default()
                },
                ..built.node
            });
        }
    }
    super::coordinates::settle_single_set(&mut model, &mut companions.warnings);

    for stack in &scene.anim_stacks {
        let clip = animation::read(&scene, stack, &morphed, bytes.len(), &model, companions);
        let clip = clip.with_context(|| format!("the animation `{}`", stack.element.name))?;
        model
            .animations
            .extend(Some(clip).filter(|clip| !clip.channels.is_empty()));
    }
    origin::recenter(&mut model, &translations);
    Ok(model)
}
