//! The C files: the technique with its header, its scenery, its tables, and the harness.

use super::{
    Export,
    blocks::typedef,
    expr::{Expr, fields, quoted},
    features, frames,
    lowering::{Body, Context, add_names, add_names_of_lines, comment},
    outline::{self, Function},
    plan::{Code, Object, snake_case},
    sources::introduction,
};
use std::collections::{BTreeSet, HashMap};

pub const BUILD_AND_RUN: &str = "cc -std=c99 main.c -lvulkan -o demo && ./demo frame.ppm";

/// The files that are the same in every export.
const FIXED_FILES: [(&str, &str); 4] = [
    ("camera.h", include_str!("c/camera.h")),
    ("harness.h", include_str!("c/harness.h")),
    ("host.h", include_str!("c/host.h")),
    ("support.h", include_str!("c/support.h")),
];

/// The names of the other files, and of system headers that a technique's could hide.
const TAKEN_STEMS: &str = "acceleration camera features frames harness host main math scenery stdint stdio stdlib string support time";

/// The name of the technique's files, without an ending, and the start of its functions' names.
pub fn stem(demo_id: &str) -> String {
    let stem = snake_case(demo_id);
    if TAKEN_STEMS.split(' ').any(|taken| taken == stem) {
        stem + "_technique"
    } else {
        stem
    }
}

fn type_name(stem: &str) -> String {
    let words = stem
        .trim_end_matches("_technique")
        .split('_')
        .filter(|word| !word.is_empty());
    let capitalized = words.map(|word| word[..1].to_uppercase() + &word[1..]);
    capitalized.collect::<String>() + "Technique"
}

/// `template` with each `@name@` replaced. What is put in is not searched again.
fn fill(template: &str, values: &[(&str, &str)]) -> String {
    let value = |name| {
        values
            .iter()
            .find(|(known, _)| *known == name)
            .map_or("", |(_, value)| value)
    };
    let pieces = template.split('@').enumerate();
    pieces
        .map(|(index, piece)| if index % 2 == 0 { piece } else { value(piece) })
        .collect()
}

fn names_of(object: &Object) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for call in [&object.create].into_iter().chain(&object.then) {
        add_names(call, &mut names);
    }
    names
}

/// Adds to `names` all that the objects among them are made from.
fn add_ingredients(objects: &[Object], names: &mut BTreeSet<String>) {
    // Each is made from objects before it.
    for object in objects.iter().rev() {
        if names.contains(&object.id) {
            names.extend(names_of(object));
        }
    }
}

/// The objects that depend on the size, or on an object that does.
fn sized_objects(objects: &[Object]) -> BTreeSet<String> {
    let mut sized: BTreeSet<String> = ["width", "height", "aspect"].map(Into::into).into();
    for object in objects {
        if !names_of(object).is_disjoint(&sized) {
            sized.insert(object.id.clone());
        }
    }
    sized
}

/// The technique, or its scenery.
struct Part<'a> {
    objects: Vec<&'a Object>,
    functions: Vec<&'a Function>,
    blocks: String,
}

struct Writer<'a> {
    export: &'a Export<'a>,
    context: &'a Context<'a>,
    sized: BTreeSet<String>,
}

impl Writer<'_> {
    fn members(part: &Part) -> String {
        let member =
            |object: &&Object| format!("    {} {};\n", object.kind.names().c_type, object.id);
        part.objects.iter().map(member).collect()
    }

    fn recording(&self, function: &Function, is_frame: bool) -> String {
        let mut body = Body::new(self.context);
        if let Some(ask) = &function.host_draws {
            body.statement(4, "if (", ask, ") return;");
            body.gap();
        }
        body.lines(4, &function.lines);
        let heading = if is_frame {
            "The whole frame.".into()
        } else {
            format!(
                "`{}`, recorded by {}.",
                function.name,
                self.export.sources.describe(function.site)
            )
        };
        let signature = format!("{}(Technique *self, VkCommandBuffer cmd)", function.id);
        format!(
            "\n{}\n{}",
            comment(&heading),
            body.finish(&signature, "lasting")
        )
    }

    /// Adds a function that creates `objects` to `text`, and returns its call; nothing, if there
    /// are none.
    fn creation(&self, text: &mut String, id: &str, objects: &[&Object]) -> String {
        let Some(first) = objects.first() else {
            return String::new();
        };
        let mut body = Body::new(self.context);
        for object in objects {
            body.gap();
            if let Some(site) = object.site {
                let sources = self.export.sources;
                body.line(4, &comment(&format!("From {}.", sources.describe(site))));
                for text in sources.comments(site) {
                    body.line(4, &comment(text));
                }
            }
            body.assign(&object.id, &object.create);
            for call in &object.then {
                body.statement(4, "", call, ";");
            }
        }
        let lifetime = if self.sized.contains(&first.id) {
            "sized"
        } else {
            "lasting"
        };
        *text += &format!(
            "\n{}",
            body.finish(&format!("{id}(Technique *self)"), lifetime)
        );
        format!("{id}(self);\n")
    }

    /// Those that last, and those that are made again for each size.
    fn by_lifetime<'o>(&self, part: &Part<'o>) -> (Vec<&'o Object>, Vec<&'o Object>) {
        part.objects
            .iter()
            .partition(|object| !self.sized.contains(&object.id))
    }

    fn info(&self) -> String {
        let Export {
            capture,
            plan,
            following,
            sources,
            ..
        } = self.export;
        let config = &capture.config;
        let camera = &config.camera;
        let reason = |wanted: &str| {
            let obstacle = following.obstacles().find(|(flag, _)| *flag == wanted);
            obstacle.map_or_else(Expr::null, |(_, obstacle)| {
                Expr::Text(format!(
                    "this export keeps its {wanted}: {}",
                    obstacle.describe(sources)
                ))
            })
        };
        let extensions = plan
            .extensions
            .iter()
            .map(|&name| name.into())
            .chain([Expr::null()]);
        let info = fields! {
            features: features::chain(&capture.gpu, plan).at("VkPhysicalDeviceFeatures2"),
            extensions: Expr::array("const char *const", extensions),
            width: config.size.width, height: config.size.height,
            orbit: fields! {
                yaw: camera.yaw, pitch: camera.pitch, distance: camera.distance, target: camera.target.to_array(),
                fov: camera.fov, near_plane: camera.near, far_plane: camera.far,
            },
            frames: capture.moment.frames, least_side: following.least_side,
            why_size_is_fixed: reason("size"), why_camera_is_fixed: reason("camera"),
        };
        format!(
            "\nstatic const VkfxInfo technique_info = {};\n",
            info.to_c(0, 40)
        )
    }

    /// `scenery.h`, and the statements that create what lasts of it and what is sized.
    fn scenery(&self, part: &Part) -> (String, [String; 2]) {
        let mut text = format!(
            "// The demo's scenery, which is no part of the technique. With a `draw_scenery` of your own in VkfxHost,\n\
             // none of this is loaded or drawn.\n{}",
            part.blocks
        );
        if !part.objects.is_empty() {
            text += &format!(
                "\ntypedef struct Scenery {{\n{}}} Scenery;\n",
                Self::members(part)
            );
        }
        text.extend(
            part.functions
                .iter()
                .map(|function| self.recording(function, false)),
        );
        let (lasting, sized) = self.by_lifetime(part);
        let mut calls =
            [("create_scenery", lasting), ("create_sized_scenery", sized)].map(|(id, objects)| {
                match self.creation(&mut text, id, &objects) {
                    call if call.is_empty() => call,
                    call => format!("    if (self->scenery) {call}"),
                }
            });
        if !part.objects.is_empty() {
            let allocation = "    if (!host->draw_scenery) self->scenery = allocate_kept(&self->common.lasting, sizeof(Scenery));\n";
            calls[0].insert_str(0, allocation);
        }
        (text, calls)
    }

    /// Adds the technique's set-up to `text`, and returns the bodies of `create` and `resize`.
    fn set_up(
        &self,
        text: &mut String,
        part: &Part,
        code: &Code,
        [scenery, sized_scenery]: [String; 2],
    ) -> [String; 2] {
        let indented = |call: String| {
            if call.is_empty() {
                call
            } else {
                format!("    {call}")
            }
        };
        let (lasting, sized) = self.by_lifetime(part);
        let mut create = String::new();
        for group in lasting.chunk_by(|a, b| a.kind == b.kind) {
            create += &indented(self.creation(
                text,
                &format!("create_{}", group[0].kind.names().plural),
                group,
            ));
        }
        let mut resize =
            indented(self.creation(text, "create_sized_objects", &sized)) + &sized_scenery;
        create += &(scenery + &resize);
        if !code.late_set_up.is_empty() {
            let mut body = Body::new(self.context);
            let mut names = BTreeSet::new();
            for call in &code.late_set_up {
                body.statement(4, "", call, ";");
                add_names(call, &mut names);
            }
            *text += "\n// Addresses differ in every run, and so does what an acceleration structure holds.\n";
            *text += &body.finish("link_and_build(Technique *self)", "lasting");
            create += "    link_and_build(self);\n";
            if !names.is_disjoint(&self.sized) {
                resize += "    link_and_build(self);\n";
            }
        }
        let resize = format!(
            "    begin_size(&self->common, &technique_info, cmd, width, height);\n{resize}"
        );
        [create, resize]
    }
}

/// The technique and its scenery. What both use is the technique's.
fn split<'a>(export: &Export, code: &'a Code, functions: &'a [Function]) -> [Part<'a>; 2] {
    let mut technique = BTreeSet::new();
    let mut scenery = BTreeSet::new();
    for expr in export
        .plan
        .output
        .iter()
        .chain(&code.late_set_up)
        .chain(functions.iter().flat_map(|f| &f.host_draws))
    {
        add_names(expr, &mut technique);
    }
    for function in functions {
        let names = if function.host_draws.is_some() {
            &mut scenery
        } else {
            &mut technique
        };
        add_names_of_lines(&function.lines, names);
    }
    add_ingredients(&code.objects, &mut technique);
    add_ingredients(&code.objects, &mut scenery);
    [false, true].map(|is_scenery| {
        let belongs =
            |name: &String| (scenery.contains(name) && !technique.contains(name)) == is_scenery;
        let blocks = export.plan.blocks.iter().filter(|(name, _)| belongs(name));
        Part {
            objects: code
                .objects
                .iter()
                .filter(|object| belongs(&object.id))
                .collect(),
            functions: functions
                .iter()
                .filter(|function| function.host_draws.is_some() == is_scenery)
                .collect(),
            blocks: blocks
                .map(|(name, block)| format!("\n{}", typedef(name, block, export.style)))
                .collect(),
        }
    })
}

fn heading(export: &Export) -> String {
    let config = &export.capture.config;
    let moment = export.capture.moment;
    let (frames, when) = match moment.frames {
        1 => ("One frame".into(), "at"),
        count => (format!("{count} frames"), "from"),
    };
    let size = config.size;
    format!(
        "{frames} of the vkfx demo {}, {}x{}, {when} {} s.",
        quoted(&config.label()),
        size.width,
        size.height,
        moment.time
    )
}

/// Each file's name and text.
pub fn files(export: &Export) -> Vec<(String, String)> {
    let Export {
        capture,
        plan,
        following,
        ..
    } = export;
    let code = &following.code;
    let (steps, tables) = frames::fold(&code.frames, capture.moment);
    let functions = outline::functions(&steps, export.sources, true);
    let [technique, scenery] = split(export, code, &functions);
    let homes: HashMap<_, _> = [(&technique, "self"), (&scenery, "scenery")]
        .into_iter()
        .flat_map(|(part, home)| {
            part.objects
                .iter()
                .map(move |object| (object.id.clone(), home))
        })
        .collect();
    let context = &Context {
        homes: &homes,
        time: capture.moment.time,
        uniform_bytes: plan.uniform_bytes,
    };
    let writer = Writer {
        export,
        context,
        sized: sized_objects(&code.objects),
    };

    let info = &capture.config.entry.info;
    let stem = stem(info.id);
    let type_name = type_name(&stem);
    let mut files: Vec<(String, String)> = FIXED_FILES
        .map(|(name, text)| (name.into(), text.into()))
        .into();
    let mut text = format!(
        "{}\n// {}\n{}\n#include \"{stem}.h\"\n#include \"support.h\"\n",
        comment(&format!("{}: {}", info.title, info.summary)),
        heading(export),
        [""].into_iter()
            .chain(introduction(&capture.config.entry))
            .map(|line| comment(line) + "\n")
            .collect::<String>()
    );
    let mut include = |text: &mut String, name: &str, contents: String| {
        *text += &format!("#include \"{name}\"\n");
        files.push((name.into(), contents));
    };
    if plan.has_acceleration_structures() {
        include(
            &mut text,
            "acceleration.h",
            include_str!("c/acceleration.h").into(),
        );
    }
    if !tables.is_empty() {
        let tables: String = tables
            .iter()
            .map(|table| format!("\n{}", table.to_c()))
            .collect();
        let heading = "// What the demo computed on the CPU for each frame. README.md names the Rust that does it.\n";
        include(&mut text, "frames.h", heading.to_owned() + &tables);
    }
    if !technique.blocks.is_empty() {
        text += &format!("\n// ---- The blocks of the shaders\n{}", technique.blocks);
    }
    let scenery_member = if scenery.objects.is_empty() {
        ""
    } else {
        "    struct Scenery *scenery; // NULL if the host draws its own\n"
    };
    text += &format!(
        "\n// ---- The objects\n\ntypedef {type_name} Technique;\n\nstruct {type_name} {{\n    Common common;\n{scenery_member}{}}};\n",
        Writer::members(&technique)
    );
    let (scenery_text, scenery_calls) = writer.scenery(&scenery);
    if !scenery.functions.is_empty() {
        text += "\n";
        include(&mut text, "scenery.h", scenery_text);
    }
    text += "\n// ---- The passes\n";
    let frame = functions.last().map_or("", |frame| &frame.id);
    text.extend(
        technique
            .functions
            .iter()
            .map(|function| writer.recording(function, function.id == frame)),
    );
    text += "\n// ---- Set-up\n";
    text += &writer.info();
    let [create, resize] = writer.set_up(&mut text, &technique, code, scenery_calls);

    let [image, view] = plan.output.each_ref().map(Expr::on_one_line);
    let title = comment(info.title);
    let values = [
        ("stem", stem.as_str()),
        ("prefix", &stem),
        ("guard", &format!("VKFX_EXPORT_{}_H", stem.to_uppercase())),
        ("Type", &type_name),
        ("title", title.trim_start_matches("// ")),
        ("label", &quoted(&capture.config.label())),
        ("heading", &heading(export)),
        ("build", BUILD_AND_RUN),
        ("create", &create),
        ("resize", &resize),
        ("frame", frame),
        ("output", &format!("self->{image}, self->{view}")),
    ];
    files.extend([
        (
            format!("{stem}.c"),
            text + &fill(include_str!("c/interface.c.in"), &values),
        ),
        (
            format!("{stem}.h"),
            fill(include_str!("c/technique.h.in"), &values),
        ),
        ("main.c".into(), fill(include_str!("c/main.c.in"), &values)),
    ]);
    files
}
