//! The tests that every demo gets by being in the list. All run under core and synchronization
//! validation.

mod allocations;
mod export;
mod model_maps;
mod porting;
mod workbench;

use libtest_mimic::{Arguments, Trial};
use std::{collections::HashSet, path::Path, sync::Arc};
use vkfx_framework::{
    demo::{Kind, Param},
    gpu::{GpuOptions, Subresource},
    prelude::*,
    runner::{Config, Entry, Picture, Session},
};

const SMALL: vk::Extent2D = vk::Extent2D {
    width: 160,
    height: 90,
};

type Check = fn(&Gpu, &Entry) -> Result<()>;

fn main() -> std::process::ExitCode {
    let checks: [(&str, Check); 8] = [
        ("is_described", is_described),
        ("matches_its_preview", matches_its_preview),
        (
            "uses_every_parameter_and_input",
            uses_every_parameter_and_input,
        ),
        ("survives_any_size", survives_any_size),
        (
            "allocates_nothing_in_a_steady_frame",
            allocates_nothing_in_a_steady_frame,
        ),
        (
            "shows_or_names_the_models_maps",
            model_maps::shows_or_names_the_models_maps,
        ),
        ("exports_plain_c", export::exports_plain_c),
        (
            "exports_plain_c_as_a_loop",
            export::exports_plain_c_as_a_loop,
        ),
    ];
    let mut trials = porting::trials();
    for entry in vkfx::catalogue().entries() {
        for (name, check) in checks {
            if name.ends_with("models_maps") && !entry.info.inputs.contains(&Input::Model) {
                continue;
            }
            let entry = entry.clone();
            let is_extra = export::is_extra(name, entry.info.id);
            let name = format!("every_demo::{}::{name}", entry.folder());
            trials.push(
                Trial::test(name, move || {
                    on_clean_gpu(&entry, check).map_err(|e| format!("{e:#}").into())
                })
                .with_ignored_flag(is_extra),
            );
        }
    }
    let mut arguments = Arguments::from_args();
    // See `.cargo/config.toml`.
    arguments.test_threads.get_or_insert(1);
    libtest_mimic::run(&arguments, trials).exit_code()
}

/// Runs a check, and fails if it leaves a validation message, an object or any memory behind.
fn on_clean_gpu(entry: &Entry, check: Check) -> Result<()> {
    let mut options = GpuOptions::default();
    options.validate = true;
    entry.info.request_features(&mut options);
    let gpu = Gpu::new(&options)?;
    let outcome = check(&gpu, entry);
    gpu.wait_idle()?;
    gpu.check_validation()?;
    outcome?;
    ensure!(
        gpu.usage() == (0, 0),
        "leaked (objects, bytes): {:?}",
        gpu.usage()
    );
    Ok(())
}

fn is_described(gpu: &Gpu, entry: &Entry) -> Result<()> {
    let (info, readme) = (&entry.info, entry.readme().context("README.md is missing")?);
    ensure!(
        readme.starts_with(&format!("# {}\n", info.title)),
        "README.md must open with the title"
    );
    ensure!(
        readme.contains("(preview.png)"),
        "README.md must show the preview"
    );
    ensure!(info.summary.ends_with('.'), "the summary is a sentence");
    let mut keys: HashSet<char> = Param::RESERVED_KEYS.chars().collect();
    for param in &entry.params {
        param
            .parse(&param.default.to_string())
            .context("the default is out of range")?;
        let is_free =
            |key: char| (key.is_ascii_lowercase() || key.is_ascii_digit()) && keys.insert(key);
        ensure!(
            param.key.is_none_or(is_free),
            "the key of `{}` is taken, or is no letter or digit",
            param.name
        );
        for (other, values) in &param.conditions {
            values
                .split('|')
                .try_for_each(|value| entry.config(SMALL).set(&format!("{other}={value}")))?;
        }
    }

    let mut config = entry.config(SMALL);
    config.inspectable = true;
    let mut session = Session::new(gpu, config)?;
    session.render(entry.preview_time())?;
    session.finish()?;
    ensure!(!session.timings().scopes.is_empty(), "no pass was timed");
    info.targets
        .iter()
        .try_for_each(|target| session.read_image(target, Subresource::default()).map(drop))
}

fn matches_its_preview(gpu: &Gpu, entry: &Entry) -> Result<()> {
    entry
        .preview()
        .with_context(|| format!("make it with `scripts/preview {}`", entry.info.id))?;
    let mut session = Session::new(gpu, entry.config(Entry::PREVIEW_SIZE))?;
    session.render(entry.preview_time())?;
    let picture = session.picture()?;
    let difference = entry.difference_from_preview(&picture)?;
    if !difference.is_match() {
        let path = |kind| {
            Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}-{kind}.png", entry.info.id))
        };
        picture.save(&path("drawn"))?;
        difference.map.save(&path("difference"))?;
        let (mean, worst) = (difference.mean, difference.worst_region);
        bail!(
            "it differs by {mean:.4} on average and {worst:.4} at worst; see {}",
            path("difference").display()
        );
    }
    Ok(())
}

/// The picture, and the commands that drew it.
fn outcome(gpu: &Gpu, config: Config, time: f64) -> Result<(Picture, String)> {
    let mut session = Session::new(gpu, config)?;
    let log = session.capture(time)?;
    let picture = session.picture()?;
    // The next frame is where a hazard against this one would show.
    session.render(time + 1.0 / 60.0)?;
    session.finish()?;
    gpu.check_validation()?;
    Ok((picture, format!("{log}{:?}", log.counters())))
}

fn uses_every_parameter_and_input(gpu: &Gpu, entry: &Entry) -> Result<()> {
    let time = entry.preview_time();
    let defaults = outcome(gpu, entry.config(SMALL), time)?;
    for param in &entry.params {
        let values: Vec<String> = match param.kind {
            Kind::Bool => vec!["false".into(), "true".into()],
            Kind::Int { min, max } => vec![min.to_string(), max.to_string()],
            Kind::Float { min, max } => vec![min.to_string(), max.to_string()],
            Kind::Choice(choices) => choices.iter().map(|&choice| choice.into()).collect(),
            // What a file must hold is the demo's own business, and so its proof's.
            _ => continue,
        };
        let mut base = entry.config(SMALL);
        let is_default = |name: &str, value: &str| {
            entry
                .params
                .iter()
                .any(|p| p.name == name && p.default.to_string() == value)
        };
        let unmet: Vec<_> = param
            .conditions
            .iter()
            .filter(|(other, values)| !values.split('|').any(|v| is_default(other, v)))
            .collect();
        for (other, values) in &unmet {
            base.set(&format!(
                "{other}={}",
                values.split('|').next().unwrap_or_default()
            ))?;
        }
        let from_the_side = |setting: &str| {
            let mut config = base.clone();
            config.camera.yaw += 90.0;
            config
                .set(setting)
                .and_then(|()| outcome(gpu, config, time))
        };
        let mut seen: Vec<(String, _)> = Vec::new();
        for value in values {
            let setting = format!("{}={value}", param.name);
            let mut config = base.clone();
            config.set(&setting)?;
            let known =
                (unmet.is_empty() && is_default(param.name, &value)).then(|| Ok(defaults.clone()));
            let drawn = known
                .unwrap_or_else(|| outcome(gpu, config, time))
                .context(setting.clone())?;
            for (other, _) in seen.iter().filter(|(_, earlier)| *earlier == drawn) {
                // A choice that follows the camera equals one of the fixed ones, but not from every
                // side.
                ensure!(
                    from_the_side(&setting)? != from_the_side(other)?,
                    "{setting} gives the same picture and commands as {other}"
                );
            }
            seen.push((setting, drawn));
        }
        // A parameter that the constructor reads, but that is not marked `rebuild`, would do
        // nothing live. A pause is meant to keep the moment at which it is set.
        let remembers = entry.info.simulates || param.name.starts_with("pause_");
        if let Some((setting, (expected, _))) =
            seen.last().filter(|_| !param.rebuilds && !remembers)
        {
            let mut session = Session::new(gpu, base)?;
            session
                .set(&seen[0].0)
                .and_then(|()| session.render(time))?;
            session.set(setting).and_then(|()| session.render(time))?;
            ensure!(
                session.picture()? == *expected,
                "{setting} gives another picture when it is set while running"
            );
        }
    }

    for &input in entry.info.inputs {
        let mut config = entry.config(SMALL);
        let stripes = |uv: Vec2| vec4(uv.x, (uv.y * 5.0).fract(), 0.3, 1.0);
        match input {
            Input::Model => config.inputs.model = Some(Arc::new(stand_in_model())),
            Input::Texture => {
                config.inputs.texture = Some(
                    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 37, 21, stripes)
                        .with_mips()
                        .into(),
                )
            }
            _ => {
                config.inputs.environment = Some(
                    Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 64, 32, stripes)
                        .to_environment()
                        .into(),
                )
            }
        }
        let flag = input.name();
        ensure!(
            outcome(gpu, config, time).context(flag)?.0 != defaults.0,
            "--{flag} changes nothing"
        );
    }
    Ok(())
}

/// Like a user's file: far from the origin, and at its own scale.
fn stand_in_model() -> Model {
    let place = Mat4::from_translation(vec3(300.0, 80.0, -50.0)) * Mat4::from_rotation_x(0.8);
    skinned(shapes::torus(40.0, 15.0, 16).transformed(place))
}

/// A model of one mesh, without its tangents, on a skin of one joint.
fn skinned(mesh: Mesh) -> Model {
    use vkfx_framework::content::{Node, Skin, SkinWeights};
    let mut model = Model::from(mesh);
    let primitive = &mut model.primitives[0];
    primitive
        .mesh
        .vertices
        .iter_mut()
        .for_each(|vertex| vertex.tangent = Vec4::ZERO);
    primitive.skin_weights =
        vec![SkinWeights::strongest([(0, 1.0)]); primitive.mesh.vertices.len()];
    model.nodes[0].skin = Some(0);
    model.nodes.push(Node::default());
    model.skins.push(Skin {
        joints: vec![(1, Mat4::IDENTITY)],
    });
    model
}

fn survives_any_size(gpu: &Gpu, entry: &Entry) -> Result<()> {
    let (odd, time) = (
        vk::Extent2D {
            width: 61,
            height: 97,
        },
        entry.preview_time(),
    );
    let mut session = Session::new(
        gpu,
        entry.config(vk::Extent2D {
            width: 1,
            height: 1,
        }),
    )?;
    session.render(time / 2.0)?;
    session.resize(odd)?;
    session.render(time)?;
    // This also shows that the picture does not depend on which frames came before.
    ensure!(
        session.picture()? == outcome(gpu, entry.config(odd), time)?.0,
        "after a resize it draws another picture"
    );

    let mut config = entry.config(odd);
    config.wireframe = true;
    outcome(gpu, config, time).context("wireframe").map(drop)
}

fn allocates_nothing_in_a_steady_frame(gpu: &Gpu, entry: &Entry) -> Result<()> {
    let mut session = Session::new(gpu, entry.config(SMALL))?;
    let mut render = |frames: std::ops::Range<u32>| {
        frames
            .into_iter()
            .try_for_each(|n| session.render(f64::from(n) / 60.0))
    };
    render(0..4)?;
    let (outcome, count) = allocations::count(|| render(4..8));
    ensure!(count == 0, "four frames allocated {count} times");
    outcome
}
