//! Links fragments of GLSL into a vertex and a fragment shader.
//!
//! A library is a text in which each fragment starts with a header:
//!
//! ```text
//! //! STAGE NAME: NEED NEED -> TYPE GIFT, +TOTAL
//! ```
//!
//! `STAGE` is `vertex`, `pixel`, or `global` for declarations. A fragment gives values, or adds to
//! a total that another gives; whatever needs a total runs after all that add to it. `#` in a
//! fragment stands for the number that it is requested with. A vertex value that a pixel fragment
//! needs becomes a varying.

mod library;

pub use library::Library;

use library::{Fragment, Place};
use std::fmt::Write;
use vkfx_framework::prelude::*;

/// Two shaders, and what the linker made of the request.
#[derive(Debug)]
pub struct Program {
    pub vertex: String,
    pub pixel: String,
    /// Fragments in the shaders, those pulled in from the library included.
    pub linked: usize,
    /// Requests that had been made already.
    pub repeats: usize,
    /// Requested fragments whose results nothing needs.
    pub unused: usize,
}

struct Linker<'a> {
    library: &'a Library,
    /// The requested fragments, then those pulled in.
    fragments: Vec<Fragment>,
    /// Indices into `fragments`, each after all that it needs.
    order: Vec<usize>,
    /// Those whose needs are being followed.
    path: Vec<usize>,
}

impl Linker<'_> {
    /// The requested fragment that gives `symbol`, or else the library's only one.
    fn giver(&mut self, symbol: &str) -> Result<usize> {
        let only = |fragments: &[Fragment]| {
            let givers: Vec<_> = (0..fragments.len())
                .filter(|&at| fragments[at].type_of(symbol).is_some())
                .collect();
            let names: Vec<_> = givers.iter().map(|&at| &fragments[at].name[..]).collect();
            ensure!(
                givers.len() < 2,
                "`{symbol}` is given by {}: request exactly one",
                names.join(" and ")
            );
            Ok(givers.first().copied())
        };
        if let Some(index) = only(&self.fragments)? {
            return Ok(index);
        }
        let found = only(&self.library.fragments)?
            .with_context(|| format!("no fragment gives `{symbol}`"))?;
        self.fragments.push(self.library.fragments[found].clone());
        Ok(self.fragments.len() - 1)
    }

    /// Orders a fragment after all that it needs, depth first.
    fn visit(&mut self, index: usize) -> Result<()> {
        if self.order.contains(&index) {
            return Ok(());
        }
        let Fragment {
            name,
            place,
            needs,
            adds,
            ..
        } = self.fragments[index].clone();
        ensure!(!self.path.contains(&index), "`{name}` needs its own result");
        self.path.push(index);
        for symbol in needs.iter().chain(&adds) {
            let mut earlier = vec![
                self.giver(symbol)
                    .with_context(|| format!("`{name}` needs `{symbol}`"))?,
            ];
            if !adds.contains(symbol) {
                earlier.extend(
                    (0..self.fragments.len())
                        .filter(|&at| self.fragments[at].adds.contains(symbol)),
                );
            }
            for other in earlier {
                ensure!(
                    self.fragments[other].place <= place,
                    "`{name}` needs `{symbol}`, which a later stage makes"
                );
                self.visit(other)?;
            }
        }
        self.path.pop();
        self.order.push(index);
        Ok(())
    }

    fn placed(&self, place: Place) -> impl DoubleEndedIterator<Item = &Fragment> {
        self.order
            .iter()
            .map(|&index| &self.fragments[index])
            .filter(move |fragment| fragment.place == place)
    }

    /// The type and name of each vertex value that the pixel stage needs.
    fn varyings(&self) -> Vec<&(String, String)> {
        let is_needed = |name: &String| {
            self.placed(Place::Pixel)
                .any(|fragment| fragment.needs.contains(name))
        };
        self.placed(Place::Vertex)
            .flat_map(|fragment| &fragment.gives)
            .filter(|(_, name)| is_needed(name))
            .collect()
    }

    fn source(&self, place: Place) -> Result<String> {
        // Backwards, so that a declaration that is kept keeps those that it needs in turn.
        let mut users: Vec<_> = self.placed(place).collect();
        let own = users.len();
        for global in self.placed(Place::Global).rev() {
            if users
                .iter()
                .flat_map(|user| &user.needs)
                .any(|need| global.type_of(need).is_some())
            {
                users.push(global);
            }
        }
        let mut text = String::from("#version 450\n");
        for global in users[own..].iter().rev() {
            text += &global.body;
        }
        let varyings = self.varyings();
        let direction = if place == Place::Vertex { "out" } else { "in" };
        for (location, (kind, name)) in varyings.iter().enumerate() {
            writeln!(
                text,
                "layout(location = {location}) {direction} {kind} {name};"
            )?;
        }
        text += "\nvoid main() {\n";
        for fragment in &users[..own] {
            for (kind, name) in fragment
                .gives
                .iter()
                .filter(|gift @ (kind, _)| kind != "void" && !varyings.contains(gift))
            {
                writeln!(text, "    {kind} {name};")?;
            }
            writeln!(text, "    {{ // {}", fragment.name)?;
            fragment
                .body
                .lines()
                .try_for_each(|line| writeln!(text, "        {line}"))?;
            text += "    }\n";
        }
        Ok(text + "}\n")
    }
}

/// Links what it takes to give each of `results`. `request` names fragments, each with its number,
/// in any order; it must settle every choice between fragments that give the same thing.
pub fn link(library: &Library, request: &[(&str, u32)], results: &[&str]) -> Result<Program> {
    let mut fragments: Vec<Fragment> = Vec::new();
    for &(name, number) in request {
        let fragment = library.instance(name, number)?;
        if fragments.iter().all(|other| other.name != fragment.name) {
            fragments.push(fragment);
        }
    }
    let requested = fragments.len();
    let mut linker = Linker {
        library,
        fragments,
        order: Vec::new(),
        path: Vec::new(),
    };
    for result in results {
        let giver = linker.giver(result)?;
        linker.visit(giver)?;
    }
    Ok(Program {
        vertex: linker.source(Place::Vertex)?,
        pixel: linker.source(Place::Pixel)?,
        linked: linker.order.len(),
        repeats: request.len() - requested,
        unused: (0..requested)
            .filter(|index| !linker.order.contains(index))
            .count(),
    })
}
