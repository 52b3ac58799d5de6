//! Keeps the most recently linked programs, so that going back to a set of options compiles
//! nothing.

use super::linker::{self, Library};
use std::{cell::RefCell, collections::VecDeque, rc::Rc};
use vkfx_framework::{gpu::Shader, prelude::*};

const CAPACITY: usize = 32;
const FILES: [&str; 2] = ["linked.vert", "linked.frag"];

/// Figures to show, by name.
type Figures = Vec<(&'static str, u32)>;

/// All that a program depends on. The texts are part of it, so that a live edit is never hidden.
#[derive(PartialEq)]
struct Key {
    request: Vec<(&'static str, u32)>,
    library: String,
    included: String,
}

struct Entry {
    key: Key,
    sources: [String; 2],
    shaders: Vec<Shader>,
    figures: Figures,
}

thread_local! {
    /// The most recent first. It outlives the demo, which is made anew for each change of options.
    static RECENT: RefCell<VecDeque<Rc<Entry>>> = const { RefCell::new(VecDeque::new()) };
}

/// The two shaders for `request`, from the cache or else linked and compiled.
pub fn shaders(setup: &Setup, request: &[(&'static str, u32)]) -> Result<(Vec<Shader>, Figures)> {
    let key = Key {
        request: request.to_vec(),
        library: setup.shader_source("fragments.glsl")?,
        included: setup.shader_source("lib/color.glsl")?,
    };
    let cached = RECENT.with_borrow_mut(|recent| {
        recent
            .iter()
            .position(|entry| entry.key == key)
            .and_then(|at| recent.remove(at))
    });
    let is_hit = cached.is_some();
    let entry = cached.map_or_else(|| build(setup, key).map(Rc::new), Ok)?;
    RECENT.with_borrow_mut(|recent| {
        recent.push_front(entry.clone());
        recent.truncate(CAPACITY);
    });
    for (file, source) in FILES.iter().zip(&entry.sources) {
        setup.show_generated(file, source);
    }
    Ok((
        entry.shaders.clone(),
        [&entry.figures[..], &[("cache hit", is_hit.into())]].concat(),
    ))
}

fn build(setup: &Setup, key: Key) -> Result<Entry> {
    let link =
        |library: Library| linker::link(&library, &key.request, &["clip_position", "output"]);
    let program = Library::parse(&key.library)
        .and_then(link)
        .context("fragments.glsl")?;
    let sources = [program.vertex, program.pixel];
    let shaders: Vec<_> = FILES
        .iter()
        .zip(&sources)
        .map(|(file, source)| setup.compile(file, source))
        .collect::<Result<_>>()?;
    let count = |is_counted: fn(u32) -> bool| {
        shaders
            .iter()
            .flat_map(|shader| opcodes(&shader.spirv))
            .filter(|&opcode| is_counted(opcode))
            .count() as u32
    };
    let figures = vec![
        ("fragments linked", program.linked as u32),
        ("repeats dropped", program.repeats as u32),
        ("unused dropped", program.unused as u32),
        ("SPIR-V instructions", count(|_| true)),
        // OpVariable, and OpConstantTrue to OpConstantNull.
        ("SPIR-V variables", count(|opcode| opcode == 59)),
        (
            "SPIR-V constants",
            count(|opcode| (41..=46).contains(&opcode)),
        ),
    ];
    Ok(Entry {
        key,
        sources,
        shaders,
        figures,
    })
}

/// After a header of five words, each instruction starts with its length and its opcode.
fn opcodes(spirv: &[u32]) -> impl Iterator<Item = u32> {
    let starts = std::iter::successors(Some(5), |&at| {
        spirv.get(at).map(|word| at + (word >> 16).max(1) as usize)
    });
    starts
        .filter_map(|at| spirv.get(at))
        .map(|word| word & 0xffff)
}
