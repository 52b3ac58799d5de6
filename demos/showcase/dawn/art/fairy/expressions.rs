//! The face's 30 expressions and 20 modifiers, each as the pull of a few muscles.

use Muscle::*;

#[derive(Clone, Copy)]
pub enum Muscle {
    InnerBrow,
    OuterBrow,
    /// 1 shuts the eye, and less than 0 widens it.
    Lid,
    Squint,
    /// Less than 0 turns the corner down.
    Smile,
    Sneer,
    Puff,
    Open,
    Stretch,
    Pucker,
    LookLeft,
    LookUp,
}

/// A muscle, and its pull on her left and on her right.
pub type Pull = (Muscle, f32, f32);

#[derive(Default)]
pub struct Muscles([[f32; 2]; 12]);

impl Muscles {
    pub fn of(pulls: &[Pull]) -> Self {
        let mut muscles = Self::default();
        for &(muscle, left, right) in pulls.iter() {
            muscles.0[muscle as usize] = [left, right];
        }
        muscles
    }

    /// `side` runs from −1 on her right to 1 on her left.
    pub fn at(&self, muscle: Muscle, side: f32) -> f32 {
        let [left, right] = self.0[muscle as usize];
        right + (left - right) * (side.clamp(-1.0, 1.0) * 0.5 + 0.5)
    }
}

const fn both(muscle: Muscle, amount: f32) -> Pull {
    (muscle, amount, amount)
}

/// The first 30 morph targets.
#[rustfmt::skip]
pub const EXPRESSIONS: [(&str, &[Pull]); 30] = [
    ("happy", &[both(Smile, 0.9), both(Open, 0.45), both(Squint, 0.3), both(InnerBrow, 0.3), both(OuterBrow, 0.2)]),
    ("laughing", &[both(Smile, 1.0), both(Open, 1.0), both(Squint, 1.6), both(Lid, 1.0), both(InnerBrow, 0.6)]),
    ("content", &[both(Smile, 0.6), both(Lid, 0.18), both(Squint, 0.2)]),
    ("delighted", &[both(Smile, 1.0), both(Open, 0.85), both(Lid, -0.1), both(InnerBrow, 0.8), both(OuterBrow, 0.7)]),
    ("serene", &[both(Smile, 0.45), both(Lid, 1.0), both(InnerBrow, 0.3)]),
    ("proud", &[both(Smile, 0.6), both(Lid, 0.4), both(OuterBrow, 0.7), both(LookUp, -0.4)]),
    ("mischievous", &[(Smile, 1.0, 0.2), both(Lid, 0.3), both(Squint, 0.4), both(InnerBrow, -0.6), (OuterBrow, 0.9, 0.1)]),
    ("winking", &[(Smile, 1.0, 0.6), both(Open, 0.35), (Lid, 1.0, 0.0), (Squint, 1.3, 0.1), (OuterBrow, -0.4, 0.6)]),
    ("shy", &[both(Smile, 0.4), both(Lid, 0.35), both(InnerBrow, 0.7), both(LookUp, -0.6), both(LookLeft, -0.7)]),
    ("hopeful", &[both(Smile, 0.3), both(Open, 0.15), both(InnerBrow, 1.0), both(LookUp, 0.7)]),
    ("surprised", &[both(Open, 0.9), both(Pucker, 0.7), both(Lid, -0.13), both(InnerBrow, 1.0), both(OuterBrow, 1.0)]),
    ("amazed", &[both(Open, 0.6), both(Smile, 0.3), both(Pucker, 0.3), both(Lid, -0.13), both(InnerBrow, 0.9), both(OuterBrow, 0.6)]),
    ("curious", &[both(Pucker, 0.4), both(Open, 0.15), (InnerBrow, 0.8, 0.0), (OuterBrow, 1.0, -0.1)]),
    ("puzzled", &[(Smile, -0.5, 0.1), (Squint, 0.6, 0.0), (InnerBrow, -0.7, 0.7), (OuterBrow, -0.4, 0.7)]),
    ("thoughtful", &[both(Pucker, 0.4), both(InnerBrow, -0.3), both(LookUp, 0.8), both(LookLeft, 0.8)]),
    ("doubtful", &[(Smile, -0.6, 0.0), both(Lid, 0.35), (InnerBrow, 0.4, -0.6), (OuterBrow, 1.0, -0.4)]),
    ("sad", &[both(Smile, -0.9), both(Lid, 0.3), both(InnerBrow, 1.0), both(OuterBrow, -0.7), both(LookUp, -0.4)]),
    ("weeping", &[both(Smile, -1.0), both(Open, 0.5), both(Stretch, 0.7), both(Lid, 1.0), both(Squint, 0.8), both(InnerBrow, 1.0), both(OuterBrow, -0.8)]),
    ("pouting", &[both(Smile, -0.7), both(Pucker, 0.6), both(Puff, 0.8), both(Lid, 0.2), both(InnerBrow, -0.8), both(OuterBrow, 0.3)]),
    ("worried", &[both(Smile, -0.5), both(Open, 0.15), both(InnerBrow, 1.0), both(OuterBrow, -0.3)]),
    ("afraid", &[both(Smile, -0.6), both(Open, 0.5), both(Stretch, 0.9), both(Lid, -0.13), both(InnerBrow, 1.0)]),
    ("shocked", &[both(Smile, -0.4), both(Open, 1.0), both(Lid, -0.13), both(InnerBrow, 1.0), both(OuterBrow, 0.6)]),
    ("annoyed", &[both(Smile, -0.4), both(Lid, 0.42), both(InnerBrow, -0.5), both(LookLeft, 0.8)]),
    ("angry", &[both(Smile, -0.7), both(Lid, 0.2), both(Squint, 0.5), both(InnerBrow, -1.0), both(OuterBrow, 0.5)]),
    ("furious", &[both(Smile, -0.6), both(Open, 0.6), both(Stretch, 0.8), both(Sneer, 0.8), both(Squint, 0.6), both(InnerBrow, -1.0), both(OuterBrow, 0.7)]),
    ("disgusted", &[both(Smile, -0.7), (Sneer, 1.0, 0.3), both(Squint, 0.9), both(Lid, 0.25), both(InnerBrow, -0.7)]),
    ("determined", &[both(Smile, 0.2), both(Stretch, 0.3), both(Squint, 0.5), both(InnerBrow, -0.9), both(OuterBrow, 0.3)]),
    ("bored", &[both(Smile, -0.25), both(Lid, 0.5), both(OuterBrow, -0.3), both(LookUp, 0.4)]),
    ("yawning", &[both(Open, 1.0), both(Pucker, 0.4), both(Lid, 1.0), both(Squint, 0.5), both(InnerBrow, 0.7)]),
    ("blowing", &[both(Open, 0.3), both(Pucker, 1.0), both(Puff, 1.0), both(Lid, 0.3), both(InnerBrow, 0.4)]),
];

/// The other 20.
pub const MODIFIERS: [(&str, &[Pull]); 20] = [
    ("left blink", &[(Lid, 1.0, 0.0)]),
    ("right blink", &[(Lid, 0.0, 1.0)]),
    ("look left", &[both(LookLeft, 1.0)]),
    ("look right", &[both(LookLeft, -1.0)]),
    ("look up", &[both(LookUp, 1.0), both(Lid, -0.08)]),
    ("look down", &[both(LookUp, -1.0), both(Lid, 0.25)]),
    (
        "left brow up",
        &[(InnerBrow, 0.8, 0.0), (OuterBrow, 1.0, 0.0)],
    ),
    (
        "right brow up",
        &[(InnerBrow, 0.0, 0.8), (OuterBrow, 0.0, 1.0)],
    ),
    (
        "left brow down",
        &[(InnerBrow, -0.8, 0.0), (OuterBrow, -0.5, 0.0)],
    ),
    (
        "right brow down",
        &[(InnerBrow, 0.0, -0.8), (OuterBrow, 0.0, -0.5)],
    ),
    ("left squint", &[(Squint, 1.0, 0.0)]),
    ("right squint", &[(Squint, 0.0, 1.0)]),
    ("left smirk", &[(Smile, 0.9, 0.0)]),
    ("right smirk", &[(Smile, 0.0, 0.9)]),
    ("left sneer", &[(Sneer, 1.0, 0.0)]),
    ("right sneer", &[(Sneer, 0.0, 1.0)]),
    ("puffed cheeks", &[both(Puff, 1.0)]),
    ("puckered lips", &[both(Pucker, 1.0)]),
    ("stretched lips", &[both(Stretch, 1.0)]),
    ("open jaw", &[both(Open, 1.0)]),
];

/// The index of a morph target.
pub fn target(name: &str) -> usize {
    EXPRESSIONS
        .iter()
        .chain(&MODIFIERS)
        .position(|(own, _)| *own == name)
        .expect("the clip names real targets")
}
