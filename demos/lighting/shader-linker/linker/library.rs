//! Reads a library of fragments.

use vkfx_framework::prelude::*;

/// In the order that values can flow.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Place {
    Global,
    Vertex,
    Pixel,
}

#[derive(Clone, Debug)]
pub(super) struct Fragment {
    pub name: String,
    pub place: Place,
    pub needs: Vec<String>,
    /// Type and name. A `void` gift is an effect, with no variable.
    pub gives: Vec<(String, String)>,
    pub adds: Vec<String>,
    pub body: String,
}

impl Fragment {
    fn from_header(header: &str) -> Result<Self> {
        let parts = header.split_once(':').and_then(|(title, rest)| {
            Some((title.trim().split_once(' ')?, rest.split_once("->")?))
        });
        let ((place, name), (needs, gifts)) =
            parts.context("a header is `//! STAGE NAME: NEEDS -> GIFTS`")?;
        let place = match place {
            "global" => Place::Global,
            "vertex" => Place::Vertex,
            "pixel" => Place::Pixel,
            _ => bail!("the stage is `global`, `vertex` or `pixel`, not `{place}`"),
        };
        let mut gives = Vec::new();
        let mut adds = Vec::new();
        for gift in gifts.split(',').map(str::trim) {
            match (gift.strip_prefix('+'), gift.split_once(' ')) {
                (Some(total), _) => adds.push(total.into()),
                (None, Some((kind, name))) => gives.push((kind.into(), name.trim().into())),
                (None, None) => bail!("a gift is `TYPE NAME` or `+TOTAL`, not `{gift}`"),
            }
        }
        Ok(Self {
            name: name.trim().into(),
            place,
            needs: needs.split_whitespace().map(Into::into).collect(),
            gives,
            adds,
            body: String::new(),
        })
    }

    /// The type of `symbol`, if this fragment gives it.
    pub fn type_of(&self, symbol: &str) -> Option<&str> {
        self.gives
            .iter()
            .find(|(_, name)| name == symbol)
            .map(|(kind, _)| &kind[..])
    }
}

#[derive(Debug)]
pub struct Library {
    pub(super) fragments: Vec<Fragment>,
}

impl Library {
    /// What comes before the first header is a comment.
    pub fn parse(text: &str) -> Result<Self> {
        let mut fragments: Vec<Fragment> = Vec::new();
        for (number, line) in (1..).zip(text.lines()) {
            if let Some(header) = line.strip_prefix("//!") {
                let fragment =
                    Fragment::from_header(header).with_context(|| format!("line {number}"))?;
                ensure!(
                    fragments.iter().all(|other| other.name != fragment.name),
                    "line {number}: there is already a `{}`",
                    fragment.name
                );
                fragments.push(fragment);
            } else if let Some(fragment) = fragments.last_mut().filter(|_| !line.trim().is_empty())
            {
                fragment.body.extend([line, "\n"]);
            }
        }
        Ok(Self { fragments })
    }

    /// The fragment `name`, with `number` in place of each `#` if its name has one.
    pub(super) fn instance(&self, name: &str, number: u32) -> Result<Fragment> {
        let found = self.fragments.iter().find(|fragment| fragment.name == name);
        let mut fragment = found
            .with_context(|| format!("there is no fragment `{name}`"))?
            .clone();
        if name.contains('#') {
            let Fragment {
                name,
                needs,
                gives,
                adds,
                body,
                ..
            } = &mut fragment;
            let texts = [name, body]
                .into_iter()
                .chain(needs)
                .chain(adds)
                .chain(gives.iter_mut().map(|(_, name)| name));
            for text in texts {
                *text = text.replace('#', &number.to_string());
            }
        }
        Ok(fragment)
    }
}
