//! The text of `main.c`.

use super::{
    blocks::typedef,
    capture::Capture,
    expr::{Expr, quoted},
    features,
    plan::{Function, KindNames, Object, Plan, Step},
};

pub const BUILD_AND_RUN: &str = "cc -std=c99 main.c -lvulkan -o demo && ./demo frame.ppm";

fn statement(start: &str, call: &Expr) -> String {
    format!("    {start}{};\n", call.to_c(4, 4 + start.len()))
}

fn function(Function { id, steps, .. }: &Function) -> String {
    let line = |step: &Step| match step {
        Step::Call(call) => statement("", call),
        Step::Label(name) => format!(
            "\n    // {}\n",
            quoted(name).trim_matches('"').trim_end_matches('\\')
        ),
    };
    format!(
        "\nstatic void {id}(VkCommandBuffer cmd)\n{{\n{}}}\n",
        steps.iter().map(line).collect::<String>()
    )
}

fn creation(
    Object {
        id, create, then, ..
    }: &Object,
) -> String {
    then.iter()
        .fold(statement(&format!("{id} = "), create), |text, call| {
            text + &statement("", call)
        })
}

pub fn main_c(capture: &Capture, plan: &Plan) -> String {
    let config = capture.session.config();
    let width = config.size.width;
    let height = config.size.height;
    let label = quoted(&config.label());
    let mut text = format!(
        "// One frame of the vkfx demo {label}, {width}x{height}, at {} s.\n\
         // README.md has the recipe; support.h opens the device, finds memory and reads the
         // data.\n\
         //\n//     {BUILD_AND_RUN}\n\n#include \"support.h\"\n",
        capture.time
    );
    if plan.has_acceleration_structures() {
        text += "#include \"acceleration.h\"\n";
    }
    if !plan.blocks.is_empty() {
        text += "\n// The blocks of the shaders. Matrices are column after column.\n";
    }
    for (name, block) in &plan.blocks {
        text += &format!("\n{}", typedef(name, block));
    }

    let groups = || {
        plan.objects
            .chunk_by(|a, b| a.kind == b.kind)
            .map(|group| (group[0].kind.names(), group))
    };
    for (KindNames { c_type, .. }, group) in groups() {
        text += "\n";
        for object in group.iter() {
            text += &format!("static {c_type} {};\n", object.id);
        }
    }
    text += "\n// ---- The frame\n";
    text.extend(plan.functions.iter().map(function));
    text += "\n// ---- Set-up\n";
    let mut set_up = String::new();
    for (KindNames { plural, .. }, group) in groups() {
        let body: Vec<_> = group.iter().map(creation).collect();
        text += &format!(
            "\nstatic void create_{plural}(void)\n{{\n{}}}\n",
            body.join("\n")
        );
        set_up += &format!("    create_{plural}();\n");
    }

    if !plan.late_set_up.is_empty() {
        let body: String = plan
            .late_set_up
            .iter()
            .map(|call| statement("", call))
            .collect();
        text += "\n// Addresses differ in every run, and so does what an acceleration structure holds.\n";
        text += &format!("static void link_and_build(void)\n{{\n{body}}}\n");
        set_up += "    link_and_build();\n";
    }

    let features = features::chain(capture.session.gpu(), plan);
    let features = statement("VkPhysicalDeviceFeatures2 features = ", &features);
    let output = &plan.output;
    let extensions = Expr::list(
        plan.extensions
            .iter()
            .map(|&name| name.into())
            .chain([Expr::null()]),
    );
    let extensions = statement("const char *extensions[] = ", &extensions);
    let frame = plan.functions.last().map_or("", |frame| &frame.id);
    text + &format!(
        "\nint main(int argc, char **argv)\n{{\n{features}{extensions}    open_device(argv[0], &features, extensions);\n{set_up}    \
         submit_and_wait(commands);\n\n    {frame}(commands);\n    submit_and_wait(commands);\n\n    \
         write_ppm(argc > 1 ? argv[1] : \"frame.ppm\", {output}, {width}, {height});\n    close_device();\n    return 0;\n}}\n"
    )
}
