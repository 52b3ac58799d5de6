//! Sorts any number of joints a vertex into the four that demos use, and the four after them.

use super::warnings::Warnings;
use crate::content::SkinWeights;

/// A joint with less of a vertex's weight than this moves it too little to see.
const VISIBLE_SHARE: f32 = 0.01;

#[derive(Clone, Copy)]
pub(super) struct Influence {
    pub joint: u32,
    pub weight: f32,
}

/// The two lists of a [`Primitive`](crate::content::Primitive), as they are being built.
#[derive(Default)]
pub(super) struct Weights {
    pub heaviest: Vec<SkinWeights>,
    /// Empty, or as long as `heaviest`.
    pub extra: Vec<SkinWeights>,
    /// The greatest share that any vertex has beyond its fourth joint, and beyond its eighth.
    beyond_four: f32,
    beyond_eight: f32,
}

impl Weights {
    /// Adds a vertex, and leaves `influences` empty for the next.
    pub fn push(&mut self, influences: &mut Vec<Influence>) {
        influences.retain(|influence| influence.weight > 0.0 && influence.weight.is_finite());
        let pairs = influences.iter().map(|it| (it.joint, it.weight));
        self.heaviest.push(SkinWeights::strongest(pairs));

        if influences.len() > 4 {
            influences.sort_by(|a, b| b.weight.total_cmp(&a.weight));
            let sum = |some: &[Influence]| some.iter().map(|it| it.weight).sum::<f32>();
            let (kept, dropped) = influences.split_at(influences.len().min(8));
            let total = sum(influences);
            self.beyond_four = self.beyond_four.max(sum(&influences[4..]) / total);
            self.beyond_eight = self.beyond_eight.max(sum(dropped) / total);

            let mut extra = SkinWeights::default();
            for (slot, influence) in kept[4..].iter().enumerate() {
                extra.joints[slot] = influence.joint;
                extra.weights[slot] = influence.weight / sum(kept);
            }
            let before = self.heaviest.len() - 1;
            self.extra.resize(before, SkinWeights::default());
            self.extra.push(extra);
        } else if !self.extra.is_empty() {
            self.extra.push(SkinWeights::default());
        }
        influences.clear();
    }

    pub fn warn(&self, warnings: &mut Warnings) {
        if self.beyond_eight > VISIBLE_SHARE {
            warnings.add(
                "some vertices have more than eight joints; the lightest weights are left out",
            );
        }
        if self.beyond_four > VISIBLE_SHARE {
            warnings.add(
                "some vertices have more than four joints; a demo that skins with four leaves the lightest weights out",
            );
        }
    }
}
