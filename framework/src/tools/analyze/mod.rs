//! `analyze`: what each of a demo's shaders costs once the driver has compiled it.

pub mod costs;

use super::{
    listing::device_json,
    options::{DeviceArgs, SceneArgs, usage},
    output::{note, print, print_json, table},
    render::DEFAULT_SIZE,
};
use crate::{
    gpu::{Adapter, Capture, CompiledPipeline, Executable},
    runner::{Catalogue, Session},
};
use anyhow::{Result, ensure};
use costs::{Stage, built_in_pipelines, headlines, stages, value_text};
use serde_json::{Map, Value, json};

#[derive(clap::Args)]
#[command(
    after_help = "With --shaders, each figure is followed by its change from the built-in shader. \
                  `scripts/on-chip` runs this for a chip that you do not have."
)]
pub struct Args {
    /// The demo's id
    demo: String,
    /// Add the machine code
    #[arg(long)]
    isa: bool,
    /// Print JSON, which has all of the driver's statistics
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scene: SceneArgs,
    #[command(flatten)]
    device: DeviceArgs,
}

struct Analysis<'a> {
    adapter: &'a Adapter,
    pipelines: &'a [CompiledPipeline],
    /// Empty without `--shaders`.
    built_in: Vec<CompiledPipeline>,
    notes: Vec<String>,
}

/// A driver also lists its intermediate forms, which are no machine's code.
fn machine_code(executable: &Executable) -> Option<&str> {
    let listing = executable.listings.iter().find(|listing| {
        let name = listing.name.to_lowercase();
        name.contains("assembly") || name.contains("isa") || name.contains("disasm")
    });
    let text = listing?.text.as_str();
    (!text.trim().is_empty()).then_some(text)
}

fn statistics_json(executable: &Executable) -> Map<String, Value> {
    let statistics = executable.statistics.iter();
    statistics
        .map(|statistic| (statistic.name.clone(), json!(statistic.value)))
        .collect()
}

fn stage_json(stage: &Stage, with_isa: bool) -> Value {
    let executable = stage.executable;
    let mut json = json!({
        "name": executable.name,
        "shader": executable.shaders.last(),
        "shaders": executable.shaders,
        "subgroup_size": executable.subgroup_size,
        "statistics": statistics_json(executable),
    });
    if let Some(built_in) = stage.built_in {
        let changes: Map<_, _> = (executable.statistics.iter())
            .filter_map(|statistic| Some((statistic.name.clone(), stage.change(statistic)?.into())))
            .collect();
        json["built_in"] = statistics_json(built_in).into();
        json["change"] = changes.into();
    }
    if with_isa {
        json["isa"] = machine_code(executable).into();
    }
    json
}

fn shader_names(executable: &Executable) -> String {
    let file_name = |path: &String| path.rsplit('/').next().unwrap_or_default().to_owned();
    let names: Vec<_> = executable.shaders.iter().map(file_name).collect();
    names.join(" + ")
}

impl Analysis<'_> {
    fn stages_of(&self, index: usize) -> Vec<Stage<'_>> {
        stages(self.pipelines, index, &self.built_in)
    }

    fn executables(&self) -> impl Iterator<Item = &Executable> {
        let pipelines = self.pipelines.iter();
        pipelines.flat_map(|pipeline| &pipeline.executables)
    }

    fn json(&self, demo: &str, with_isa: bool) -> Value {
        let pipeline_json = |(index, pipeline): (usize, &CompiledPipeline)| {
            let stages = self.stages_of(index);
            let stages = stages.iter().map(|stage| stage_json(stage, with_isa));
            json!({ "name": pipeline.name, "stages": stages.collect::<Vec<_>>() })
        };
        let pipelines = self.pipelines.iter().enumerate().map(pipeline_json);
        json!({
            "device": device_json(self.adapter),
            "demo": demo,
            "notes": self.notes,
            "pipelines": pipelines.collect::<Vec<_>>(),
        })
    }

    /// A row for each stage, and a column for each headline that any stage has.
    fn table(&self) -> String {
        let mut columns = Vec::new();
        for statistic in self.executables().flat_map(headlines) {
            if !columns.contains(&statistic.name) {
                columns.push(statistic.name.clone());
            }
        }
        let mut header = ["pipeline", "stage", "shader"].map(String::from).to_vec();
        let first_figure = header.len();
        header.extend(columns.iter().cloned());
        let mut rows = vec![header];
        for (index, pipeline) in self.pipelines.iter().enumerate() {
            let mut name = pipeline.name.clone();
            for stage in self.stages_of(index) {
                let executable = stage.executable;
                let cell = |column: &String| {
                    let mut statistics = executable.statistics.iter();
                    let statistic = statistics.find(|statistic| statistic.name == *column)?;
                    let value = value_text(statistic);
                    Some(match stage.change_text(statistic) {
                        Some(change) => format!("{value} ({change})"),
                        None => value,
                    })
                };
                let mut row = vec![
                    std::mem::take(&mut name),
                    executable.name.clone(),
                    shader_names(executable),
                ];
                row.extend(
                    columns
                        .iter()
                        .map(|column| cell(column).unwrap_or_default()),
                );
                rows.push(row);
            }
        }
        table(&rows, first_figure..usize::MAX)
    }

    fn text(&self) -> String {
        let Adapter { name, driver, .. } = self.adapter;
        let mut sections = vec![
            format!("{name}, {driver}\nThese are the compiler's statistics, not times."),
            self.table(),
        ];
        for pipeline in self.pipelines {
            for executable in &pipeline.executables {
                if let Some(code) = machine_code(executable) {
                    let shaders = executable.shaders.join(" + ");
                    let heading = format!("== {}: {} ({shaders})", pipeline.name, executable.name);
                    sections.push(format!("{heading}\n{}", code.trim_end()));
                }
            }
        }
        sections.join("\n\n")
    }
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let entry = catalogue.find(&args.demo).map_err(usage)?;
    let config = args.scene.config(entry, DEFAULT_SIZE)?;
    args.device.with_gpu_for(catalogue, &[Capture::FEATURE], |gpu| {
        ensure!(
            gpu.has(Capture::FEATURE),
            "{} has no VK_KHR_pipeline_executable_properties, so it tells nothing of its shaders. \
             In vkfx's repository, `scripts/on-chip navi31 analyze {}` asks an AMD driver, with no such GPU; \
             `scripts/on-chip` lists the other chips",
            gpu.adapter().name,
            entry.info.id
        );
        gpu.set_capture(if args.isa {
            Capture::StatisticsAndCode
        } else {
            Capture::Statistics
        });
        let session = Session::new(gpu, config)?;
        let mut analysis = Analysis {
            adapter: gpu.adapter(),
            pipelines: session.compiled_pipelines(),
            built_in: Vec::new(),
            notes: session.notes().to_vec(),
        };
        if args.scene.shaders.is_some() {
            analysis.built_in = built_in_pipelines(gpu, session.config())?;
        }
        if args.isa && analysis.executables().all(|found| machine_code(found).is_none()) {
            analysis.notes.push("this driver gives no machine code".into());
        }
        if args.json {
            return print_json(&analysis.json(entry.info.id, args.isa));
        }
        for text in &analysis.notes {
            note(&format!("note: {text}"));
        }
        print(&analysis.text())
    })
}
