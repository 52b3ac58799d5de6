//! The files of `data/`, each a whole number of elements, and what an element is.

use super::{
    blocks::{c_type, count},
    capture::Capture,
    plan::Plan,
};
use crate::{
    gpu::{
        BlockLayout, Buffer, DrawKind, Image, Pipeline, Resource, log::Command, texel_block,
        variables,
    },
    tools::folder::NewFolder,
};
use anyhow::Result;
use ash::vk;
use spirq::{
    ty::{ScalarType, StructType, Type},
    var::Variable,
};
use std::{
    collections::{HashMap, HashSet},
    rc::Rc,
};

/// The file of a larger buffer ends with the last element that is not all zeros.
const MOST_UNTRIMMED_BYTES: usize = 1 << 20;

/// What a file is loaded into.
pub enum Holder {
    Buffer(Buffer),
    Image(Image),
    Block(BlockLayout),
}

pub struct DataFile {
    pub holder: Holder,
    pub bytes: Rc<[u8]>,
}

#[derive(Clone, serde::Serialize)]
pub struct Member {
    pub name: String,
    pub offset: usize,
    #[serde(rename = "type")]
    pub type_name: String,
}

/// How the bytes of a file are laid out: a header, which few have, and then elements.
#[derive(Clone, Default, serde::Serialize)]
pub struct Layout {
    /// What one element is.
    pub element: String,
    pub element_bytes: usize,
    pub members: Vec<Member>,
    pub header_bytes: usize,
    pub header: Vec<Member>,
}

#[derive(serde::Serialize)]
pub struct Described {
    pub file: String,
    pub bytes: usize,
    pub elements: usize,
    #[serde(flatten)]
    pub layout: Layout,
}

impl Layout {
    fn plain(element: impl Into<String>, element_bytes: usize) -> Self {
        Self {
            element: element.into(),
            element_bytes,
            ..Self::default()
        }
    }

    fn of_block(block: &BlockLayout, bytes: usize) -> Self {
        let members = block.fields.iter().map(|field| Member {
            name: field.name.into(),
            offset: field.offset,
            type_name: format!("{} × {}", count(field), c_type(field.scalar)),
        });
        Self {
            members: members.collect(),
            ..Self::plain(format!("the block {}", block.name), bytes)
        }
    }

    fn of_image(image: &Image) -> Self {
        let desc = &image.desc;
        let vk::Extent3D {
            width,
            height,
            depth,
        } = desc.extent;
        let (side, bytes) = texel_block(desc.format).unwrap_or((1, 1));
        let unit = if side == 1 {
            "a texel".into()
        } else {
            format!("{side}×{side} texels")
        };
        let element = format!(
            "{unit} of {:?}, in rows from the top, with no padding; size {width}×{height}×{depth}, levels {}, layers in each level {}",
            desc.format, desc.mip_levels, desc.layers
        );
        Self::plain(element, bytes)
    }

    /// Of a storage buffer that a shader declares as `block`.
    fn of_storage(block: &StructType, buffer: &Buffer) -> Self {
        let mut header = members_of(block);
        if let Some(last) = block.members.last()
            && let Type::Array(array) = &last.ty
            && array
                .nelement
                .is_none_or(|length| length == 0 || header.len() == 1)
        {
            let name = header.pop().map(|member| member.name).unwrap_or_default();
            let members = match &*array.element_ty {
                Type::Struct(element) => members_of(element),
                _ => Vec::new(),
            };
            return Self {
                element: format!(
                    "a {} of the shader's `{name}`",
                    glsl_name(&array.element_ty)
                ),
                element_bytes: array.stride.unwrap_or_default(),
                members,
                header_bytes: last.offset.unwrap_or_default(),
                header,
            };
        }
        let element = format!("the shader's block {}", block.name().unwrap_or_default());
        Self {
            members: header,
            ..Self::plain(element, buffer.size as usize)
        }
    }

    /// All that is known of a buffer that only copies, builds or addresses reach.
    fn of_rust_type(buffer: &Buffer) -> Option<Self> {
        let write = buffer.last_write.get()?;
        let is_in_path = |c: char| c.is_alphanumeric() || "_:".contains(c);
        let paths = write.type_name.split_inclusive(|c| !is_in_path(c));
        let short: String = paths
            .map(|path| path.rsplit("::").next().unwrap_or(path))
            .collect();
        Some(Self::plain(
            format!("the Rust type {short}"),
            write.type_bytes,
        ))
    }

    fn fills(&self, bytes: usize) -> bool {
        self.element_bytes > 0
            && bytes
                .checked_sub(self.header_bytes)
                .is_some_and(|rest| rest % self.element_bytes == 0)
    }
}

fn glsl_name(ty: &Type) -> String {
    let names = |scalar: &ScalarType| match scalar {
        ScalarType::Float { .. } => ("float", "vec"),
        ScalarType::Integer {
            is_signed: true, ..
        } => ("int", "ivec"),
        _ => ("uint", "uvec"),
    };
    match ty {
        Type::Scalar(scalar) => names(scalar).0.into(),
        Type::Vector(vector) => format!("{}{}", names(&vector.scalar_ty).1, vector.nscalar),
        Type::Matrix(matrix) => format!("mat{}x{}", matrix.nvector, matrix.vector_ty.nscalar),
        Type::Array(array) => format!(
            "{}[{}]",
            glsl_name(&array.element_ty),
            array.nelement.unwrap_or_default()
        ),
        Type::Struct(inner) => inner.name().unwrap_or("struct").into(),
        _ => "address".into(),
    }
}

fn members_of(block: &StructType) -> Vec<Member> {
    let members = block.members.iter().map(|member| Member {
        name: member.name.clone().unwrap_or_default(),
        offset: member.offset.unwrap_or_default(),
        type_name: glsl_name(&member.ty),
    });
    members.collect()
}

/// What the commands show of each buffer's elements.
#[derive(Default)]
struct Uses {
    layouts: HashMap<vk::Buffer, Vec<Layout>>,
    reflected: HashMap<vk::Pipeline, Rc<[Variable]>>,
}

impl Uses {
    fn add(&mut self, buffer: &Buffer, layout: Layout) {
        self.layouts.entry(buffer.handle).or_default().push(layout);
    }

    fn variables(&mut self, pipeline: &Pipeline) -> Result<Rc<[Variable]>> {
        if let Some(known) = self.reflected.get(&pipeline.handle) {
            return Ok(known.clone());
        }
        let mut all = Vec::new();
        for shader in &pipeline.program.shaders {
            let is_wanted = |variable: &Variable| {
                shader.stage == vk::ShaderStageFlags::VERTEX
                    || !matches!(variable, Variable::Input { .. })
            };
            all.extend(variables(shader, true)?.into_iter().filter(is_wanted));
        }
        Ok(self
            .reflected
            .entry(pipeline.handle)
            .or_insert(all.into())
            .clone())
    }

    fn add_vertices(&mut self, pipeline: &Pipeline, binding: u32, buffer: &Buffer) -> Result<()> {
        let variables = self.variables(pipeline)?;
        let Some(state) = &pipeline.graphics else {
            return Ok(());
        };
        let Some(stream) = state
            .bindings
            .iter()
            .find(|stream| stream.binding == binding)
        else {
            return Ok(());
        };
        let name_at = |wanted: u32| {
            variables.iter().find_map(|variable| match variable {
                Variable::Input { name, location, .. } if location.loc() == wanted => name.clone(),
                _ => None,
            })
        };
        let attributes = state
            .attributes
            .iter()
            .filter(|attribute| attribute.binding == binding);
        let members = attributes.map(|attribute| Member {
            name: name_at(attribute.location).unwrap_or(format!("location {}", attribute.location)),
            offset: attribute.offset as usize,
            type_name: format!("{:?}", attribute.format),
        });
        let element = if stream.input_rate == vk::VertexInputRate::VERTEX {
            "a vertex"
        } else {
            "an instance"
        };
        let layout = Layout {
            members: members.collect(),
            ..Layout::plain(element, stream.stride as usize)
        };
        self.add(buffer, layout);
        Ok(())
    }

    fn add_descriptor(
        &mut self,
        pipeline: &Pipeline,
        place: (u32, u32),
        resource: &Resource,
    ) -> Result<()> {
        let Resource::Buffer { buffer, block, .. } = resource else {
            return Ok(());
        };
        if let Some(block) = block {
            self.add(buffer, Layout::of_block(block, block.size));
        }
        for variable in self.variables(pipeline)?.iter() {
            if let Variable::Descriptor {
                desc_bind,
                ty: Type::Struct(block),
                ..
            } = variable
                && desc_bind.into_inner() == place
            {
                self.add(buffer, Layout::of_storage(block, buffer));
            }
        }
        Ok(())
    }

    fn of(capture: &Capture) -> Result<Self> {
        let mut uses = Self::default();
        let mut pipeline = None;
        let mut streams = HashMap::new();
        let mut seen_sets = HashSet::new();
        let mut seen_streams = HashSet::new();
        for command in capture.commands() {
            match command {
                Command::BindPipeline(bound) if bound.graphics.is_some() => pipeline = Some(bound),
                Command::BindVertexBuffer(binding, buffer, _) => {
                    _ = streams.insert(*binding, buffer)
                }
                Command::BindIndexBuffer(buffer, _, index_type) => {
                    let bytes = if *index_type == vk::IndexType::UINT16 {
                        2
                    } else {
                        4
                    };
                    uses.add(
                        buffer,
                        Layout::plain(format!("an index, as {index_type:?}"), bytes),
                    );
                }
                Command::BindSet(pipeline, index, set, _)
                    if seen_sets.insert((pipeline.handle, set.handle)) =>
                {
                    for binding in &set.bindings {
                        for resource in &binding.resources {
                            uses.add_descriptor(pipeline, (*index, binding.index), resource)?;
                        }
                    }
                }
                Command::DrawIndirect(draw) => {
                    let element = match draw.kind {
                        DrawKind::Vertices => "a VkDrawIndirectCommand",
                        DrawKind::Indexed => "a VkDrawIndexedIndirectCommand",
                        DrawKind::MeshTasks => "a VkDrawMeshTasksIndirectCommandEXT",
                    };
                    uses.add(&draw.buffer, Layout::plain(element, draw.stride as usize));
                }
                _ => {}
            }
            if let (
                Command::Draw(..) | Command::DrawIndexed(..) | Command::DrawIndirect(_),
                Some(pipeline),
            ) = (command, pipeline)
            {
                for (&binding, buffer) in &streams {
                    if seen_streams.insert((pipeline.handle, binding, buffer.handle)) {
                        uses.add_vertices(pipeline, binding, buffer)?;
                    }
                }
            }
        }
        Ok(uses)
    }

    /// The fullest description whose elements fill the buffer.
    fn layout(&self, buffer: &Buffer) -> Layout {
        let size = buffer.size as usize;
        let used = self.layouts.get(&buffer.handle).into_iter().flatten();
        let best = used
            .filter(|layout| layout.fills(size))
            .rev()
            .max_by_key(|layout| layout.members.len());
        let fallbacks = Layout::of_rust_type(buffer)
            .into_iter()
            .chain([Layout::plain("a 32-bit word", 4)]);
        let mut candidates = best.cloned().into_iter().chain(fallbacks);
        let layout = candidates.find(|layout| layout.fills(size));
        let mut layout = layout.unwrap_or(Layout::plain("a byte", 1));
        // Members that no shader reads are only in the Rust.
        if let Some(rust) = Layout::of_rust_type(buffer)
            && rust.element_bytes == layout.element_bytes
            && !layout.members.is_empty()
        {
            layout.element += &format!(" ({})", rust.element);
        }
        layout
    }
}

/// Writes the files, and returns what each holds.
pub fn write(capture: &Capture, plan: &Plan, folder: &NewFolder) -> Result<Vec<Described>> {
    let uses = Uses::of(capture)?;
    let mut described = Vec::new();
    for (path, DataFile { holder, bytes }) in &plan.data {
        let layout = match holder {
            Holder::Buffer(buffer) => uses.layout(buffer),
            Holder::Image(image) => Layout::of_image(image),
            Holder::Block(block) => Layout::of_block(block, block.size),
        };
        let mut end = bytes.len();
        if matches!(holder, Holder::Buffer(_)) && end > MOST_UNTRIMMED_BYTES {
            end = bytes
                .iter()
                .rposition(|&byte| byte != 0)
                .map_or(0, |last| last + 1);
        }
        let elements = end
            .saturating_sub(layout.header_bytes)
            .div_ceil(layout.element_bytes);
        let length = layout.header_bytes + elements * layout.element_bytes;
        folder.write(path, &bytes[..length])?;
        described.push(Described {
            file: path.clone(),
            bytes: length,
            elements,
            layout,
        });
    }
    Ok(described)
}
