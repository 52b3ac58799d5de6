//! What `vkfx` itself says and does on each kind of device.

use crate::driver::{Bench, Printed};
use serde_json::{Value, json};
use std::{
    io::{BufRead, BufReader},
    process::{Child, Command, Stdio},
};
use vkfx_framework::prelude::*;

pub fn features_are_listed_and_can_be_hidden(bench: &Bench) -> Result<()> {
    let vkfx = |arguments: &str| Printed::of(&mut bench.vkfx(arguments));
    ensure!(vkfx("info deferred --json")?.json()?["features"] == json!(["geometryShader"]));
    let device = &vkfx("devices --json")?.json()?[0];
    let lists = |list: &Value, name: &str| {
        list.as_array()
            .is_some_and(|list| list.contains(&json!(name)))
    };
    ensure!(
        lists(&device["features"], "multiview") && lists(&device["extensions"], "VK_KHR_multiview"),
        "{device}"
    );

    let report = vkfx(
        "check inferno lod-bias --without textureCompressionBC,samplerMipLodBias --validate --json",
    )?
    .json()?;
    for (index, feature) in ["textureCompressionBC", "samplerMipLodBias"]
        .into_iter()
        .enumerate()
    {
        let result = &report["results"][index];
        ensure!(
            result["passed"] == true && result["notes"].to_string().contains(feature),
            "{result}"
        );
    }
    // At the default bias of 0, the fallback could do nothing and pass.
    let biased = |flags: &str| {
        vkfx(&format!("render lod-bias --size 96x54 -o x.png {flags}"))?.succeeds()?;
        Ok::<_, vkfx_framework::anyhow::Error>(image::open(bench.path("x.png"))?.into_rgb8())
    };
    let by_shader = biased("--set lod_bias=2 --without samplerMipLodBias")?;
    ensure!(by_shader == biased("--set lod_bias=2")? && by_shader != biased("")?);

    vkfx("render toon -o x.png --without geometryshader")?.fails(2, "`geometryShader`?")?;
    vkfx("bench toon --without VK_EXT_nothing")?.fails(2, "unknown feature or extension")?;
    vkfx("--without synchronization2")?.fails(2, "cannot do without")
}

fn notes_of_a_buffer(bench: &Bench, flags: &str) -> Result<String> {
    let mut render = bench.vkfx(&format!(
        "render a-buffer --size 64x36 --validate -o x.png {flags}"
    ));
    Ok(Printed::of(&mut render)?.succeeds()?.err)
}

/// These chips can move 4 samples, and not 8.
pub fn the_a_buffer_centres_its_samples(bench: &Bench) -> Result<()> {
    let notes = notes_of_a_buffer(bench, "")?;
    ensure!(
        !notes.contains("padded") && notes.contains("two slices"),
        "{notes}"
    );
    Ok(())
}

pub fn the_a_buffer_has_eight_centred_samples(bench: &Bench) -> Result<()> {
    let notes = notes_of_a_buffer(bench, "")?;
    ensure!(!notes.contains("note:"), "{notes}");
    let notes = notes_of_a_buffer(bench, "--without VK_EXT_sample_locations")?;
    ensure!(
        notes.contains("padded") && !notes.contains("two slices"),
        "{notes}"
    );
    Ok(())
}

pub fn renderdoc_is_given_each_frame(bench: &Bench) -> Result<()> {
    let renderdoc = bench.shared_library("renderdoc_stub.c", "librenderdoc.so")?;
    let mut render = bench.vkfx("render game-of-life --time 1 --frames 2 --size 8x8 -o x.png");
    // Preloading by name is what lets `dlopen` find it by name.
    render
        .env("LD_LIBRARY_PATH", bench.path(""))
        .env("LD_PRELOAD", renderdoc.file_name().unwrap_or_default());
    let printed = Printed::of(render.envs(bench.imitating("submissions")?))?.succeeds()?;
    let marked = printed
        .err
        .matches("capture starts\nsubmitted\ncapture ends\n")
        .count();
    ensure!(marked == 2, "{}", printed.err);
    Ok(())
}

pub fn an_old_renderdoc_is_blamed_and_not_the_driver(bench: &Bench) -> Result<()> {
    let mut render = bench.vkfx("render toon -o x.png");
    render.envs(bench.imitating("vulkan-1.2")?);
    Printed::of(&mut render)?.fails(1, "update its driver")?;
    bench.shared_library("renderdoc_stub.c", "librenderdoc.so")?;
    render
        .env("LD_LIBRARY_PATH", bench.path(""))
        .env("LD_PRELOAD", "librenderdoc.so");
    Printed::of(&mut render)?.fails(1, "update RenderDoc")
}

struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub fn the_window_presents_as_it_is_asked(bench: &Bench) -> Result<()> {
    let mut server = Command::new("Xvfb");
    server
        .args("-displayfd 1 -noreset -nolisten tcp".split(' '))
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut server = Process(server.spawn().context("Xvfb")?);
    let number = BufReader::new(server.0.stdout.take().context("no pipe")?)
        .lines()
        .next()
        .context("no display")??;

    let cases = [
        ("", "swapchains", vk::PresentModeKHR::FIFO),
        (
            "--present mailbox",
            "swapchains",
            vk::PresentModeKHR::MAILBOX,
        ),
        (
            "--present immediate",
            "swapchains",
            vk::PresentModeKHR::IMMEDIATE,
        ),
        (
            "--present mailbox",
            "swapchains fifo-only",
            vk::PresentModeKHR::FIFO,
        ),
    ];
    for (flag, traits, expected) in cases {
        let mut browser = bench.vkfx(&format!("spinning-quad --size 64x64 {flag}"));
        browser
            .envs(bench.imitating(traits)?)
            .env("DISPLAY", format!(":{number}"))
            .env_remove("WAYLAND_DISPLAY");
        let mut browser = Process(browser.stderr(Stdio::piped()).spawn()?);
        let mut printed = String::new();
        let mut lines = BufReader::new(browser.0.stderr.take().context("no pipe")?);
        while !printed.contains("swapchain with mode") && lines.read_line(&mut printed)? > 0 {}
        ensure!(
            printed.contains(&format!("swapchain with mode {}", expected.as_raw())),
            "{flag}: {printed}"
        );
        ensure!(
            printed.contains("so it uses FIFO") == traits.contains("fifo-only"),
            "{flag}: {printed}"
        );
    }
    Printed::of(&mut bench.vkfx("--present often"))?.fails(2, "mailbox")
}
