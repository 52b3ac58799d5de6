//! Uniform and push-constant blocks as C structures, and their values by field.

use super::{
    capture::Capture,
    data::Holder,
    expr::{Expr, MATRIX_FLOATS, call, vector_type},
    plan::{Planner, Style},
    resources::UNIFORMS,
};
use crate::gpu::{BlockLayout, FieldLayout, Resource, Scalar, log::Command, variables};
use anyhow::{Context, Result};
use ash::vk::DescriptorType;
use bytemuck::pod_read_unaligned;
use spirq::{ty::Type, var::Variable};
use std::collections::{HashMap, HashSet};

/// The largest `minUniformBufferOffsetAlignment` that a device may have.
const PORTABLE_ALIGNMENT: u64 = 256;
/// A larger block is bulk data, and goes to a file.
const MOST_INLINE_BYTES: usize = 16384;

/// A dynamic offset as the demo bound it, and the range from there.
type Bound = (u32, u64);

/// Where one frame's dynamically bound blocks lie in the export.
#[derive(Default)]
pub struct UniformPlaces {
    moved: HashMap<Bound, u64>,
    end: u64,
    /// Those that an earlier step is sure to have written.
    pub written: HashSet<Bound>,
}

/// The names of the members of the shaders' blocks that are arrays of vectors.
pub fn vector_arrays(capture: &Capture) -> Result<HashSet<String>> {
    let mut seen = HashSet::new();
    let mut names = HashSet::new();
    for command in capture.commands() {
        let Command::BindPipeline(pipeline) = command else {
            continue;
        };
        for shader in pipeline
            .program
            .shaders
            .iter()
            .filter(|shader| seen.insert(&shader.path))
        {
            for variable in variables(shader, true)? {
                if let Variable::Descriptor {
                    ty: Type::Struct(block),
                    ..
                }
                | Variable::PushConstant {
                    ty: Type::Struct(block),
                    ..
                } = variable
                {
                    let arrays = block.members.into_iter().filter(|member| {
                        matches!(&member.ty, Type::Array(array) if array.element_ty.is_vector())
                    });
                    names.extend(arrays.filter_map(|member| member.name));
                }
            }
        }
    }
    Ok(names)
}

/// How many of a field's scalars make one vector or matrix; 1 if they make none.
fn group_size(field: &FieldLayout, style: &Style) -> usize {
    match count(field) {
        _ if field.scalar != Scalar::Float => 1,
        floats @ 2..=4 => floats,
        floats if floats % MATRIX_FLOATS == 0 && !style.vector_arrays.contains(field.name) => {
            MATRIX_FLOATS
        }
        floats if floats % 4 == 0 => 4,
        _ => 1,
    }
}

pub fn c_type(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::Float => "float",
        Scalar::Int => "int32_t",
        Scalar::Uint => "uint32_t",
        Scalar::Address => "VkDeviceAddress",
    }
}

/// How many scalars a field has.
pub fn count(field: &FieldLayout) -> usize {
    field.size / field.scalar.bytes()
}

/// A few names are free in GLSL and Rust, but not in C.
fn c_name(field: &FieldLayout) -> &'static str {
    let mut escaped = ["auto_", "char_", "register_", "signed_"].into_iter();
    escaped
        .find(|name| name.strip_suffix('_') == Some(field.name))
        .unwrap_or(field.name)
}

pub fn typedef(name: &str, block: &BlockLayout, style: &Style) -> String {
    let mut members = String::new();
    let mut end = 0;
    for field in block.fields.iter().map(Some).chain([None]) {
        let offset = field.map_or(block.size, |field| field.offset);
        if offset > end {
            members += &format!("    uint8_t padding_{end}[{}];\n", offset - end);
        }
        if let Some(field) = field {
            let group = group_size(field, style);
            let element = match group {
                1 => c_type(field.scalar).into(),
                floats => vector_type(floats),
            };
            let length = match count(field) / group {
                1 => String::new(),
                length => format!("[{length}]"),
            };
            members += &format!("    {element} {}{length};\n", c_name(field));
            end = offset + field.size;
        }
    }
    format!("typedef struct {{\n{members}}} {name};\n")
}

impl Planner<'_> {
    pub fn block_type(&mut self, block: BlockLayout) -> String {
        if let Some((name, _)) = self.plan.blocks.iter().find(|(_, known)| *known == block) {
            return name.clone();
        }
        let name = self.claim(block.name.into());
        self.plan.blocks.push((name.clone(), block));
        name
    }

    fn scalar(&mut self, scalar: Scalar, bytes: &[u8]) -> Result<Expr> {
        Ok(match scalar {
            Scalar::Float => pod_read_unaligned::<f32>(bytes).into(),
            Scalar::Int => pod_read_unaligned::<i32>(bytes).into(),
            Scalar::Uint => pod_read_unaligned::<u32>(bytes).into(),
            Scalar::Address => self.address(pod_read_unaligned(bytes))?,
        })
    }

    /// The block's size, and a pointer to its value.
    pub fn block_value(&mut self, block: BlockLayout, bytes: &[u8]) -> Result<(Expr, Expr)> {
        let mut members = Vec::new();
        for field in block.fields {
            let scalars = bytes[field.offset..][..field.size].chunks(field.scalar.bytes());
            let mut values: Vec<_> = scalars
                .map(|bytes| self.scalar(field.scalar, bytes))
                .collect::<Result<_>>()
                .with_context(|| format!("cannot export `{}::{}`", block.name, field.name))?;
            if let group @ 2.. = group_size(field, self.style) {
                values = values
                    .chunks(group)
                    .map(|floats| Expr::Vector(floats.into()))
                    .collect();
            }
            let value = if values.len() == 1 {
                values.remove(0)
            } else {
                Expr::List(values)
            };
            members.push((c_name(field), value));
        }
        let name = self.block_type(block);
        Ok((
            Expr::symbol(format!("sizeof({name})")),
            Expr::Fields(members).at(&name),
        ))
    }

    /// Where a dynamically bound block lies in the export. The first time, adds the call that
    /// writes it.
    pub fn dynamic_offset(
        &mut self,
        resource: &Resource,
        offset: u32,
        calls: &mut Vec<Expr>,
    ) -> Result<Expr> {
        let &Resource::Buffer {
            range,
            block: Some(block),
            ..
        } = resource
        else {
            return Ok(offset.into());
        };
        if !self.is_per_frame(DescriptorType::UNIFORM_BUFFER_DYNAMIC, resource) {
            return Ok(offset.into());
        }
        let places = &mut self.uniforms;
        let moved = *places.moved.entry((offset, range)).or_insert_with(|| {
            let start = places.end;
            places.end += range.next_multiple_of(PORTABLE_ALIGNMENT);
            start
        });
        self.plan.uniform_bytes = self.plan.uniform_bytes.max(places.end);
        let place = Expr::either(moved, Expr::formula("uniform_start + {}", [moved.into()]));
        if !places.written.insert((offset, range)) {
            return Ok(place);
        }
        let buffer = Expr::symbol(UNIFORMS);
        let bytes = self.frame.block(offset, block.size)?;
        let has_addresses = block
            .fields
            .iter()
            .any(|field| field.scalar == Scalar::Address);
        calls.push(if block.size > MOST_INLINE_BYTES && !has_addresses {
            let name = match self.plan.code.frames.len() {
                0 => format!("{UNIFORMS}_{moved}"),
                frame => format!("{UNIFORMS}_{moved}.{frame}"),
            };
            let file = self.data_file(&name, Holder::Block(block), bytes.into());
            call!(write_block_from_file(buffer: buffer, offset: place.clone(), file: file))
        } else {
            let (size, value) = self.block_value(block, bytes)?;
            call!(write_block(buffer: buffer, offset: place.clone(), size: size, value: value))
        });
        Ok(place)
    }
}
