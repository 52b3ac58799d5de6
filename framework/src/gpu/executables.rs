//! `VK_KHR_pipeline_executable_properties`: what the driver's compiler made of each pipeline.

use super::{Gpu, Shader, error::During};
use anyhow::Result;
use ash::{khr::pipeline_executable_properties, vk};
use std::ffi::CStr;

/// What the driver is asked to keep of new pipelines. Keeping anything may bypass its caches.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Capture {
    #[default]
    Nothing,
    Statistics,
    StatisticsAndCode,
}

impl Capture {
    /// The feature that the device must be opened with.
    pub const FEATURE: &str = "pipelineExecutableInfo";
}

#[derive(Clone, PartialEq)]
pub(crate) struct CompiledPipeline {
    pub name: String,
    pub executables: Vec<Executable>,
}

/// One program for the chip. A driver may merge stages into one, or add one of its own.
#[derive(Clone, PartialEq)]
pub(crate) struct Executable {
    pub name: String,
    /// The paths of the shaders that it was compiled from.
    pub shaders: Vec<String>,
    pub subgroup_size: u32,
    pub statistics: Vec<Statistic>,
    /// From the driver's first intermediate form to its last.
    pub listings: Vec<Listing>,
}

/// The names are each driver's own.
#[derive(Clone, PartialEq)]
pub(crate) struct Statistic {
    pub name: String,
    pub description: String,
    pub value: StatisticValue,
}

#[derive(Clone, Copy, PartialEq, serde::Serialize)]
#[serde(untagged)]
pub(crate) enum StatisticValue {
    Bool(bool),
    Signed(i64),
    Unsigned(u64),
    Float(f64),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Listing {
    pub name: String,
    pub text: String,
}

fn text_of<E>(name: Result<&CStr, E>) -> String {
    name.unwrap_or_default().to_string_lossy().trim().into()
}

impl Statistic {
    fn new(raw: &vk::PipelineExecutableStatisticKHR) -> Self {
        type Format = vk::PipelineExecutableStatisticFormatKHR;
        // SAFETY: the format says which member the driver wrote, and any bits are a valid number.
        let value = unsafe {
            match raw.format {
                Format::BOOL32 => StatisticValue::Bool(raw.value.b32 != vk::FALSE),
                Format::INT64 => StatisticValue::Signed(raw.value.i64),
                Format::FLOAT64 => StatisticValue::Float(raw.value.f64),
                _ => StatisticValue::Unsigned(raw.value.u64),
            }
        };
        Self {
            name: text_of(raw.name_as_c_str()),
            description: text_of(raw.description_as_c_str()),
            value,
        }
    }
}

/// The listings that are text.
///
/// # Safety
/// `info` must name an executable of a live pipeline that captured its internal representations.
unsafe fn listings(
    functions: &pipeline_executable_properties::Device,
    info: &vk::PipelineExecutableInfoKHR,
) -> Result<Vec<Listing>> {
    // SAFETY: the caller's promise. With no buffers, this gives each listing's size.
    let mut found = unsafe { functions.get_pipeline_executable_internal_representations(info) }
        .during("listing a shader's code")?;
    let mut buffers: Vec<Vec<u8>> = found.iter().map(|raw| vec![0; raw.data_size]).collect();
    for (raw, buffer) in found.iter_mut().zip(&mut buffers) {
        raw.p_data = buffer.as_mut_ptr().cast();
    }
    let mut count = found.len() as u32;
    let fill = functions
        .fp()
        .get_pipeline_executable_internal_representations_khr;
    // SAFETY: each structure points at a buffer of the size that it states.
    unsafe { fill(functions.device(), info, &mut count, found.as_mut_ptr()) }
        .result()
        .during("reading a shader's code")?;
    let texts = found.iter().zip(buffers);
    Ok(texts
        .filter(|(raw, _)| raw.is_text != vk::FALSE)
        .map(|(raw, bytes)| Listing {
            name: text_of(raw.name_as_c_str()),
            text: String::from_utf8_lossy(&bytes)
                .trim_end_matches('\0')
                .into(),
        })
        .collect())
}

impl Gpu {
    /// Holds for the pipelines that are made from now on. Without the feature it does nothing.
    pub(crate) fn set_capture(&self, capture: Capture) {
        if self.has(Capture::FEATURE) {
            self.0.lifetimes.borrow_mut().capture = capture;
        }
    }

    pub(crate) fn capture(&self) -> Capture {
        self.0.lifetimes.borrow().capture
    }

    pub(super) fn capture_flags(&self) -> vk::PipelineCreateFlags {
        type Flags = vk::PipelineCreateFlags;
        match self.capture() {
            Capture::Nothing => Flags::empty(),
            Capture::Statistics => Flags::CAPTURE_STATISTICS_KHR,
            Capture::StatisticsAndCode => {
                Flags::CAPTURE_STATISTICS_KHR | Flags::CAPTURE_INTERNAL_REPRESENTATIONS_KHR
            }
        }
    }

    /// Adds a pipeline that was just made with [`Self::capture_flags`] to the demo's objects.
    pub(super) fn capture_executables(
        &self,
        pipeline: vk::Pipeline,
        name: &str,
        shaders: &[Shader],
    ) -> Result<()> {
        if self.capture() == Capture::Nothing {
            return Ok(());
        }
        let functions = pipeline_executable_properties::Device::new(self.instance(), self.device());
        let info = vk::PipelineInfoKHR::default().pipeline(pipeline);
        // SAFETY, here and below: the feature is on, and the pipeline is live and has the flags.
        let all = unsafe { functions.get_pipeline_executable_properties(&info) }
            .during("listing a pipeline's executables")?;
        let mut executables = Vec::new();
        for (index, properties) in (0..).zip(all) {
            let info = vk::PipelineExecutableInfoKHR::default()
                .pipeline(pipeline)
                .executable_index(index);
            let statistics = unsafe { functions.get_pipeline_executable_statistics(&info) }
                .during("reading a shader's statistics")?;
            let sources =
                (shaders.iter()).filter(|shader| properties.stages.contains(shader.stage));
            executables.push(Executable {
                name: text_of(properties.name_as_c_str()),
                shaders: sources.map(|shader| shader.path.clone()).collect(),
                subgroup_size: properties.subgroup_size,
                statistics: statistics.iter().map(Statistic::new).collect(),
                listings: match self.capture() {
                    Capture::StatisticsAndCode => unsafe { listings(&functions, &info) }?,
                    _ => Vec::new(),
                },
            });
        }
        let collecting = &mut self.0.lifetimes.borrow_mut().collecting;
        collecting.pipelines.push(CompiledPipeline {
            name: name.into(),
            executables,
        });
        Ok(())
    }
}
