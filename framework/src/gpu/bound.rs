//! What is bound at some point of a frame's log.

use super::{Binding, Buffer, DescriptorSet, Framebuffer, Pipeline, ShaderResource, log::Command};
use ash::vk;
use std::collections::BTreeMap;

#[derive(Clone, Default)]
pub(crate) struct BindPoint {
    pub pipeline: Option<Pipeline>,
    /// By their numbers, with their dynamic offsets.
    pub sets: BTreeMap<u32, (DescriptorSet, Vec<u32>)>,
}

#[derive(Clone, Default)]
pub(crate) struct Bound {
    /// The open render pass, and its subpass.
    pub pass: Option<(Framebuffer, usize)>,
    pub graphics: BindPoint,
    pub compute: BindPoint,
    pub push_constants: Vec<u8>,
    pub vertex_buffers: BTreeMap<u32, (Buffer, u64)>,
    pub index_buffer: Option<(Buffer, u64, vk::IndexType)>,
    pub viewport: vk::Viewport,
    pub scissor: vk::Rect2D,
    pub stencil_reference: u32,
    pub depth_bias: (f32, f32),
    /// The queries that have begun and not ended.
    pub queries: Vec<(super::QueryPool, u32)>,
}

/// A binding that a pipeline's shaders use.
pub(crate) struct UsedBinding<'a> {
    pub declared: &'a ShaderResource,
    pub binding: &'a Binding,
    /// That of its first element; 0 unless it is dynamic.
    pub offset: u32,
}

impl Command {
    pub fn is_draw(&self) -> bool {
        matches!(
            self,
            Self::Draw(..) | Self::DrawIndexed(..) | Self::DrawMeshTasks(_) | Self::DrawIndirect(_)
        )
    }

    pub fn is_dispatch(&self) -> bool {
        matches!(self, Self::Dispatch(_) | Self::DispatchIndirect(..))
    }
}

impl BindPoint {
    pub fn used_bindings(&self) -> impl Iterator<Item = UsedBinding<'_>> {
        let declared = self.pipeline.iter().flat_map(Pipeline::resources);
        declared.filter_map(|declared| {
            let (set, offsets) = self.sets.get(&declared.set)?;
            let binding = set
                .bindings
                .iter()
                .find(|it| it.index == declared.binding)?;
            // Dynamic offsets go by the numbers of their bindings.
            let is_dynamic = |it: &&Binding| it.kind == vk::DescriptorType::UNIFORM_BUFFER_DYNAMIC;
            let dynamic = set.bindings.iter().filter(is_dynamic);
            let earlier = dynamic.filter(|other| other.index < binding.index);
            let position: usize = earlier.map(|other| other.resources.len()).sum();
            let offset = offsets.get(position).filter(|_| is_dynamic(&binding));
            Some(UsedBinding {
                declared,
                binding,
                offset: offset.copied().unwrap_or(0),
            })
        })
    }
}

impl Bound {
    pub fn after(commands: &[Command]) -> Self {
        let mut bound = Self::default();
        commands.iter().for_each(|command| bound.apply(command));
        bound
    }

    /// The pipeline and the sets that `command` runs with, if it runs shaders.
    pub fn point_of(&self, command: &Command) -> Option<&BindPoint> {
        let compute = command.is_dispatch().then_some(&self.compute);
        compute.or(command.is_draw().then_some(&self.graphics))
    }

    fn point_for(&mut self, pipeline: &Pipeline) -> &mut BindPoint {
        match pipeline.bind_point {
            vk::PipelineBindPoint::COMPUTE => &mut self.compute,
            _ => &mut self.graphics,
        }
    }

    pub fn apply(&mut self, command: &Command) {
        match command {
            Command::BeginRenderPass(framebuffer, ..) => self.pass = Some((framebuffer.clone(), 0)),
            Command::NextSubpass => self.pass.iter_mut().for_each(|(_, subpass)| *subpass += 1),
            Command::EndRenderPass => self.pass = None,
            Command::BindPipeline(pipeline) => {
                self.point_for(pipeline).pipeline = Some(pipeline.clone())
            }
            Command::BindSet(pipeline, index, set, offsets) => {
                let sets = &mut self.point_for(pipeline).sets;
                sets.insert(*index, (set.clone(), offsets.clone()));
            }
            Command::PushConstants(_, bytes) => self.push_constants.clone_from(bytes),
            Command::BindVertexBuffer(binding, buffer, offset) => {
                self.vertex_buffers
                    .insert(*binding, (buffer.clone(), *offset));
            }
            Command::BindIndexBuffer(buffer, offset, kind) => {
                self.index_buffer = Some((buffer.clone(), *offset, *kind));
            }
            Command::SetViewport(viewport) => self.viewport = *viewport,
            Command::SetScissor(area) => self.scissor = *area,
            Command::SetStencilReference(reference) => self.stencil_reference = *reference,
            Command::SetDepthBias(constant, slope) => self.depth_bias = (*constant, *slope),
            Command::BeginQuery(pool, query, _) => self.queries.push((pool.clone(), *query)),
            Command::EndQuery(pool, query) => {
                self.queries
                    .retain(|open| (&open.0, open.1) != (pool, *query));
            }
            _ => {}
        }
    }
}
