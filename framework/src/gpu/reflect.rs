//! Checks a pipeline's layout against what its shaders declare.

use super::{BlockLayout, Scalar, Shader, Slot, instructions};
use anyhow::{Context, Result, bail, ensure};
use ash::vk;
use spirq::{
    ReflectConfig,
    ty::{AccessType, ArrayType, DescriptorType, ScalarType, StructType, Type},
    var::Variable,
};
use spirv::Op;

/// spirq evaluates expressions of specialization constants, and fails on many operators. No layout
/// that is checked here depends on their values, so this makes the integers, which may size arrays,
/// 1 and drops the rest.
fn without_constant_expressions(spirv: &[u32]) -> Vec<u32> {
    let mut kept = instructions::header(spirv).to_vec();
    let mut integer_types = Vec::new();
    for instruction in instructions::instructions(spirv) {
        match (instruction.op, instruction.operands) {
            (Some(Op::TypeInt), &[id, ..]) => {
                integer_types.push(id);
                kept.extend(instruction.words);
            }
            (Some(Op::SpecConstantOp), &[result_type, id, ..]) => {
                if integer_types.contains(&result_type) {
                    kept.extend(instructions::encode(Op::Constant, &[result_type, id, 1]));
                }
            }
            _ => kept.extend(instruction.words),
        }
    }
    kept
}

pub(crate) fn variables(shader: &Shader, unused_too: bool) -> Result<Vec<Variable>> {
    let spirv = without_constant_expressions(&shader.spirv);
    let entry_points = ReflectConfig::new()
        .spv(spirv)
        .ref_all_rscs(unused_too)
        .reflect();
    let entry_points = entry_points.with_context(|| format!("cannot reflect {}", shader.path))?;
    Ok(entry_points
        .into_iter()
        .flat_map(|entry_point| entry_point.vars)
        .collect())
}

/// The locations that a shader declares as inputs.
pub(crate) fn input_locations(shader: &Shader) -> Result<Vec<u32>> {
    let locations = |variable: Variable| match variable {
        Variable::Input {
            location,
            ty: Type::Matrix(matrix),
            ..
        } => location.loc()..location.loc() + matrix.nvector,
        Variable::Input { location, .. } => location.loc()..location.loc() + 1,
        _ => 0..0,
    };
    Ok(variables(shader, true)?
        .into_iter()
        .flat_map(locations)
        .collect())
}

/// The set and binding of each storage buffer and image that is not `readonly`.
pub(crate) fn written_storage(shader: &Shader) -> Result<Vec<(u32, u32)>> {
    let written = |variable| match variable {
        Variable::Descriptor {
            desc_bind,
            desc_ty: DescriptorType::StorageBuffer(access) | DescriptorType::StorageImage(access),
            ..
        } => (access != AccessType::ReadOnly).then(|| desc_bind.into_inner()),
        _ => None,
    };
    Ok(variables(shader, true)?
        .into_iter()
        .filter_map(written)
        .collect())
}

/// A descriptor that a shader uses.
pub(crate) struct ShaderResource {
    pub set: u32,
    pub binding: u32,
    /// As the GLSL has it. A block may have none.
    pub name: String,
    pub is_written: bool,
}

pub(super) fn used_resources(shader: &Shader) -> Result<Vec<ShaderResource>> {
    let used = |variable| match variable {
        Variable::Descriptor {
            name,
            desc_bind,
            desc_ty,
            ..
        } => {
            let (set, binding) = desc_bind.into_inner();
            let is_written = matches!(
                desc_ty,
                DescriptorType::StorageBuffer(access) | DescriptorType::StorageImage(access)
                    if access != AccessType::ReadOnly
            );
            Some(ShaderResource {
                set,
                binding,
                name: name.unwrap_or_default(),
                is_written,
            })
        }
        _ => None,
    };
    Ok(variables(shader, false)?
        .into_iter()
        .filter_map(used)
        .collect())
}

/// Fails if `shader` uses a descriptor or push constant that the layout lacks or describes
/// differently.
pub(super) fn check_layout(
    shader: &Shader,
    sets: &[Vec<Slot>],
    push_constants: Option<(vk::ShaderStageFlags, BlockLayout)>,
) -> Result<()> {
    let check = |variable| match variable {
        Variable::PushConstant {
            ty: Type::Struct(glsl),
            ..
        } => {
            let (_, block) = push_constants
                .filter(|(stages, _)| stages.contains(shader.stage))
                .context("it reads push constants, but the pipeline gives its stage none")?;
            check_block(&glsl, &block)
        }
        Variable::Descriptor {
            desc_bind,
            desc_ty,
            ty,
            nbind,
            ..
        } => {
            let (set, index) = desc_bind.into_inner();
            let binding = sets
                .get(set as usize)
                .and_then(|set| set.iter().find(|binding| binding.index == index));
            let Some(binding) = binding.filter(|binding| binding.stages.contains(shader.stage))
            else {
                bail!(
                    "it uses set {set}, binding {index}, which the pipeline does not give to its stage"
                );
            };
            let kind = binding.kind;
            ensure!(
                fits(&desc_ty, kind),
                "set {set}, binding {index} is {desc_ty:?} here but {kind:?} in Rust"
            );
            // An array of no stated length has 0 here.
            ensure!(
                nbind <= binding.count,
                "set {set}, binding {index} is an array of {nbind} here but of {} in Rust",
                binding.count
            );
            match (&binding.block, ty) {
                (Some(rust), Type::Struct(glsl)) => check_buffer(&glsl, rust),
                _ => Ok(()),
            }
        }
        _ => Ok(()),
    };
    variables(shader, false)?
        .into_iter()
        .try_for_each(check)
        .with_context(|| shader.path.clone())
}

fn fits(declared: &DescriptorType, bound: vk::DescriptorType) -> bool {
    use vk::DescriptorType as Bound;
    match declared {
        DescriptorType::CombinedImageSampler() => bound == Bound::COMBINED_IMAGE_SAMPLER,
        // A shader may take either half of a combined descriptor.
        DescriptorType::SampledImage() => {
            [Bound::SAMPLED_IMAGE, Bound::COMBINED_IMAGE_SAMPLER].contains(&bound)
        }
        DescriptorType::Sampler() => {
            [Bound::SAMPLER, Bound::COMBINED_IMAGE_SAMPLER].contains(&bound)
        }
        DescriptorType::AccelStruct() => bound == Bound::ACCELERATION_STRUCTURE_KHR,
        DescriptorType::StorageImage(_) => bound == Bound::STORAGE_IMAGE,
        DescriptorType::UniformBuffer() => {
            [Bound::UNIFORM_BUFFER, Bound::UNIFORM_BUFFER_DYNAMIC].contains(&bound)
        }
        DescriptorType::StorageBuffer(_) => bound == Bound::STORAGE_BUFFER,
        DescriptorType::InputAttachment(_) => bound == Bound::INPUT_ATTACHMENT,
        _ => true,
    }
}

fn check_buffer(glsl: &StructType, rust: &BlockLayout) -> Result<()> {
    if let Some(Type::Array(ArrayType {
        element_ty,
        nelement: None | Some(0),
        stride: Some(stride),
    })) = glsl.members.last().map(|member| &member.ty)
        && let Type::Struct(element) = &**element_ty
    {
        ensure!(
            *stride == rust.size,
            "`{}` is {} bytes in Rust but {stride} in GLSL",
            rust.name,
            rust.size
        );
        return check_block(element, rust);
    }
    check_block(glsl, rust)
}

fn check_block(glsl: &StructType, rust: &BlockLayout) -> Result<()> {
    for member in &glsl.members {
        let block = rust.name;
        let name = member.name.as_deref().unwrap_or_default();
        let Some(field) = rust.fields.iter().find(|field| field.name == name) else {
            bail!("the GLSL block has `{name}`, but `{block}` has no such field");
        };
        let offset = member.offset.unwrap_or_default();
        let size = member.ty.nbyte().unwrap_or(field.size);
        let scalar = scalar_of(&member.ty).unwrap_or(field.scalar);
        ensure!(
            (offset, size, scalar) == (field.offset, field.size, field.scalar),
            "`{block}::{name}` is {} bytes of {:?} at offset {} in Rust, but {size} bytes of {scalar:?} at offset \
             {offset} in GLSL",
            field.size,
            field.scalar,
            field.offset
        );
    }
    Ok(())
}

fn scalar_of(ty: &Type) -> Option<Scalar> {
    let scalar = match ty {
        Type::Scalar(scalar) => scalar,
        Type::Vector(vector) => &vector.scalar_ty,
        Type::Matrix(matrix) => &matrix.vector_ty.scalar_ty,
        Type::DeviceAddress(_) | Type::DevicePointer(_) => return Some(Scalar::Address),
        Type::Array(array) => return scalar_of(&array.element_ty),
        _ => return None,
    };
    Some(match scalar {
        ScalarType::Integer { bits: 64, .. } => Scalar::Address,
        ScalarType::Float { .. } => Scalar::Float,
        ScalarType::Integer {
            is_signed: true, ..
        } => Scalar::Int,
        _ => Scalar::Uint,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        block,
        gpu::{Block, DeviceAddress},
    };
    use glam::{UVec2, Vec3};

    fn check<T: Block>(members: &str) -> Result<(), String> {
        let glsl = format!(
            "#version 450\nlayout(push_constant) uniform P {{ {members} }};\nlayout(location = 0) out vec3 color;\n\
             void main() {{ color = a; }}"
        );
        let shader = Shader::from_glsl("test.frag", &glsl).unwrap();
        check_layout(
            &shader,
            &[],
            Some((vk::ShaderStageFlags::FRAGMENT, T::LAYOUT)),
        )
        .map_err(|e| format!("{e:#}"))
    }

    #[test]
    fn expressions_of_specialization_constants_are_no_obstacle() {
        let glsl = "#version 450
            layout(constant_id = 0) const bool FLAG = true;
            layout(constant_id = 1) const int COUNT = 2;
            layout(location = 3) in float x;
            void main() {
                float list[FLAG ? COUNT + 1 : 1];
                list[0] = !FLAG && COUNT > 1 ? x : (FLAG ? -1.0 : 1.0);
                gl_Position = vec4(list[0], ivec2(COUNT, COUNT * 2), 1.0);
            }";
        assert_eq!(
            input_locations(&Shader::from_glsl("test.vert", glsl).unwrap()).unwrap(),
            [3]
        );
    }

    #[test]
    fn an_address_must_meet_a_buffer_reference() {
        block! { struct Pointer { b: DeviceAddress } }
        block! { struct Words { b: UVec2 } }
        let glsl = "#version 450
            #extension GL_EXT_buffer_reference : require
            layout(buffer_reference) readonly buffer Colors { vec4 first; };
            layout(push_constant) uniform P { Colors b; };
            layout(location = 0) out vec4 color;
            void main() { color = b.first; }";
        let shader = Shader::from_glsl("test.frag", glsl).unwrap();
        let check =
            |block| check_layout(&shader, &[], Some((vk::ShaderStageFlags::FRAGMENT, block)));
        check(Pointer::LAYOUT).unwrap();
        assert!(format!("{:#}", check(Words::LAYOUT).unwrap_err()).contains("of Address"));
    }

    #[test]
    fn an_array_must_be_long_enough_and_of_the_right_type() {
        let glsl = "#version 450
            layout(binding = 0) uniform texture2D images[4];
            layout(location = 0) out vec4 color;
            #extension GL_EXT_samplerless_texture_functions : require
            void main() { color = texelFetch(images[3], ivec2(0), 0); }";
        let shader = Shader::from_glsl("test.frag", glsl).unwrap();
        let check = |kind, count| {
            let slot = Slot {
                index: 0,
                kind,
                stages: shader.stage,
                count,
                is_partially_bound: false,
                block: None,
            };
            check_layout(&shader, &[vec![slot]], None).map_err(|error| format!("{error:#}"))
        };
        assert_eq!(check(vk::DescriptorType::SAMPLED_IMAGE, 4), Ok(()));
        assert!(
            check(vk::DescriptorType::SAMPLED_IMAGE, 3)
                .unwrap_err()
                .contains("array of 4")
        );
        assert!(
            check(vk::DescriptorType::SAMPLER, 4)
                .unwrap_err()
                .contains("SAMPLER in Rust")
        );
    }

    #[test]
    fn a_mismatched_block_names_the_field() {
        block! { struct Good { a: Vec3, b: f32 } }
        block! { struct Unaligned { a: Vec3, b: Vec3 } }
        assert_eq!(check::<Good>("vec3 a; float b;"), Ok(()));
        assert!(
            check::<Good>("vec3 a; uint b;")
                .unwrap_err()
                .contains("`Good::b`")
        );
        assert!(
            check::<Good>("vec3 a; float c;")
                .unwrap_err()
                .contains("has `c`")
        );
        assert!(
            check::<Unaligned>("vec3 a; vec3 b;")
                .unwrap_err()
                .contains("at offset 16 in GLSL")
        );
    }
}
