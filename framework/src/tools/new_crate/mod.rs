//! `new`: a crate of the user's own, with one demo.

mod from_demo;
mod items;
mod needs;
mod pruning;

use super::{folder::NewFolder, options::usage, output::note};
use crate::runner::Catalogue;
use anyhow::{Context, Result, ensure};
use from_demo::Contents;
use std::path::{Path, PathBuf};

/// What every crate has.
const COMMON: [(&str, &str); 2] = [
    (".gitignore", "/target\n"),
    (
        "build.rs",
        "fn main() {\n    vkfx_shaderc::embed(\"shaders\", \"demos\");\n}\n",
    ),
];

/// Each file's path and text. `NAME` stands for the crate's name, which is also the demo's id.
const TEMPLATE: [(&str, &str); 5] = [
    ("demos/main.rs", include_str!("main.rs.in")),
    ("demos/mine/NAME/mod.rs", include_str!("demo.rs.in")),
    ("demos/mine/NAME/README.md", include_str!("README.md.in")),
    ("shaders/mine/NAME/mesh.vert", include_str!("mesh.vert")),
    ("shaders/mine/NAME/mesh.frag", include_str!("mesh.frag")),
];

/// Names that Cargo refuses for a program, and the commands, which would hide the demo's id.
const TAKEN: &str = "build deps examples incremental test vkfx-framework vkfx-shaderc \
    list info devices render bench compare analyze report check export gallery new completions inspect help";

#[derive(clap::Args)]
pub struct Args {
    /// The folder to create. Its last part names the crate and its demo
    name: PathBuf,
    /// Start from a copy of this demo, with only the shared code, shaders and assets that it needs
    #[arg(long, value_name = "DEMO")]
    from: Option<String>,
    /// Depend on the framework in this checkout of vkfx [default: the one that this program was built in]
    #[arg(long, value_name = "DIR", conflicts_with = "git")]
    path: Option<PathBuf>,
    /// Depend on the framework in this git repository
    #[arg(long, value_name = "URL")]
    git: Option<String>,
}

fn crate_name(folder: &Path) -> Result<String> {
    let name = std::path::absolute(folder)?
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_';
    ensure!(
        name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().all(is_plain),
        "`{name}` cannot name a crate: start with a letter, and use only letters, digits, - and _"
    );
    ensure!(
        !TAKEN.split(' ').any(|taken| taken == name),
        "`{name}` is taken by Cargo or by a command; choose another name"
    );
    Ok(name)
}

/// The folder of the framework's crate.
fn find_framework(checkout: Option<&Path>) -> Result<PathBuf> {
    let start = checkout.unwrap_or(Path::new(env!("CARGO_MANIFEST_DIR")));
    let found = [start.join("framework"), start.into()]
        .into_iter()
        .find(|folder| folder.join("shaderc/Cargo.toml").is_file());
    let found = found.with_context(|| match checkout {
        Some(folder) => format!("{} is not a checkout of vkfx", folder.display()),
        None => {
            "the checkout that built this program is gone; name one with --path DIR or --git URL"
                .into()
        }
    })?;
    Ok(std::path::absolute(found)?)
}

fn template(name: &str) -> Contents {
    let files = TEMPLATE.map(|(path, text)| {
        (
            path.replace("NAME", name),
            text.replace("NAME", name).into(),
        )
    });
    Contents {
        files: files.into(),
        dependencies: String::new(),
    }
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let name = crate_name(&args.name).map_err(usage)?;
    let (contents, library) = match &args.from {
        Some(demo) => (
            from_demo::contents(catalogue.find(demo).map_err(usage)?, &name)?,
            "[lib]\nname = \"demos\"\npath = \"demos/lib.rs\"\ndoctest = false\n\n",
        ),
        None => (template(&name), ""),
    };
    let framework = args
        .git
        .is_none()
        .then(|| find_framework(args.path.as_deref()))
        .transpose()
        .map_err(usage)?;
    let source = |subfolder: Option<&str>| match &framework {
        Some(folder) => {
            let folder = subfolder.map_or(folder.clone(), |subfolder| folder.join(subfolder));
            format!(
                "{{ path = {} }}",
                toml::Value::from(folder.display().to_string())
            )
        }
        None => format!(
            "{{ git = {} }}",
            toml::Value::from(args.git.clone().unwrap_or_default())
        ),
    };
    let folder = NewFolder::begin(&args.name, None)?;
    let manifest = format!(
        "[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2024\"\n\n\
         {library}[[bin]]\nname = \"{name}\"\npath = \"demos/main.rs\"\n\n[dependencies]\n{}vkfx-framework = {}\n\n\
         [build-dependencies]\nvkfx-shaderc = {}\n\n[profile.release]\nopt-level = 2\n\n[workspace]\n",
        contents.dependencies,
        source(None),
        source(Some("shaderc")),
    );
    folder.write("Cargo.toml", manifest)?;
    // The checkout's lock file names versions that are known to build together.
    if let Some(lock) =
        framework.and_then(|framework| std::fs::read(framework.with_file_name("Cargo.lock")).ok())
    {
        folder.write("Cargo.lock", lock)?;
    }
    for (path, text) in COMMON {
        folder.write(path, text)?;
    }
    for (path, bytes) in contents.files {
        folder.write(&path, bytes)?;
    }
    folder.finish()?;
    note(&format!(
        "Created {}. There, `cargo run --release` opens it in the browser.",
        args.name.display()
    ));
    Ok(())
}
