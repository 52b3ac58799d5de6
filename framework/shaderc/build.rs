//! Links the libraries that a distribution's static shaderc leaves undefined.
//!
//! Debian's `libshaderc_combined.a` does not contain glslang or SPIRV-Tools, and the set of archives that
//! make up glslang changes between versions, so this links whichever are there. The Vulkan SDK and the
//! `shaderc` crate's source build are complete and need nothing.

use std::{env, path::PathBuf};

/// Dependents come before their dependencies, as a one-pass linker needs.
const ARCHIVES: [&str; 8] = [
    "glslang",
    "MachineIndependent",
    "OSDependent",
    "OGLCompiler",
    "GenericCodeGen",
    "SPIRV",
    "SPIRV-Tools-opt",
    "SPIRV-Tools",
];

fn main() {
    println!("cargo:rerun-if-env-changed=SHADERC_LIB_DIR");
    println!("cargo:rerun-if-env-changed=VULKAN_SDK");
    if env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("linux") {
        return;
    }
    let arch = env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default();
    let folders = match (env::var_os("SHADERC_LIB_DIR"), env::var_os("VULKAN_SDK")) {
        (Some(folder), _) => vec![PathBuf::from(folder)],
        (None, Some(_)) => vec![],
        (None, None) => {
            vec![
                format!("/usr/lib/{arch}-linux-gnu").into(),
                "/usr/lib64".into(),
                "/usr/lib".into(),
            ]
        }
    };
    if let Some(folder) = folders
        .iter()
        .find(|folder| folder.join("libshaderc_combined.a").exists())
    {
        println!("cargo:rustc-link-search=native={}", folder.display());
        for archive in ARCHIVES
            .iter()
            .filter(|name| folder.join(format!("lib{name}.a")).exists())
        {
            println!("cargo:rustc-link-lib=static:-bundle={archive}");
        }
    }
    println!("cargo:rustc-link-lib=stdc++");
}
