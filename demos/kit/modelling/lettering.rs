//! A few round-ended characters, for numbers on balls and letters on blocks: 1 to 9, A, B, C, F, K,
//! V and X.

use vkfx_framework::prelude::*;

/// Each stroke is a spline through points in tenths of the character's half height, y up.
fn strokes(character: char) -> &'static [&'static [(i8, i8)]] {
    match character {
        '1' => &[&[(-4, 7), (1, 10)], &[(1, 10), (1, -10)]],
        '2' => &[
            &[(-5, 6), (0, 10), (5, 6), (2, -1), (-5, -10)],
            &[(-5, -10), (6, -10)],
        ],
        '3' => &[
            &[(-5, 7), (0, 10), (5, 6), (0, 1)],
            &[(0, 1), (6, -4), (0, -10), (-6, -6)],
        ],
        '4' => &[
            &[(3, -10), (3, 10)],
            &[(3, 10), (-7, -4)],
            &[(-7, -4), (7, -4)],
        ],
        '5' => &[
            &[(5, 10), (-4, 10)],
            &[(-4, 10), (-5, 1)],
            &[(-5, 1), (2, 2), (6, -4), (1, -10), (-5, -8)],
        ],
        '6' => &[&[
            (4, 10),
            (-3, 6),
            (-6, -4),
            (0, -10),
            (6, -4),
            (0, 2),
            (-6, -3),
        ]],
        '7' => &[&[(-6, 10), (6, 10)], &[(6, 10), (-2, -10)]],
        '8' => &[&[
            (0, 1),
            (-5, 6),
            (0, 10),
            (5, 6),
            (0, 1),
            (-6, -5),
            (0, -10),
            (6, -5),
            (0, 1),
        ]],
        '9' => &[&[
            (-4, -10),
            (3, -6),
            (6, 4),
            (0, 10),
            (-6, 4),
            (0, -2),
            (6, 3),
        ]],
        'A' => &[
            &[(-8, -10), (0, 10)],
            &[(0, 10), (8, -10)],
            &[(-5, -4), (5, -4)],
        ],
        'B' => &[
            &[(-6, -10), (-6, 10)],
            &[(-6, 10), (2, 10), (5, 6), (2, 1), (-6, 1)],
            &[(-6, 1), (3, 1), (7, -4), (3, -10), (-6, -10)],
        ],
        'C' => &[&[
            (7, 7),
            (1, 10),
            (-6, 7),
            (-8, 0),
            (-6, -7),
            (1, -10),
            (7, -7),
        ]],
        'F' => &[
            &[(-5, -10), (-5, 10)],
            &[(-5, 10), (6, 10)],
            &[(-5, 0), (4, 0)],
        ],
        'K' => &[
            &[(-6, -10), (-6, 10)],
            &[(6, 10), (-6, -3)],
            &[(-2, 1), (7, -10)],
        ],
        'V' => &[&[(-8, 10), (0, -10)], &[(0, -10), (8, 10)]],
        'X' => &[&[(-7, 10), (7, -10)], &[(7, 10), (-7, -10)]],
        _ => &[],
    }
}

/// The middle lines of a character that reaches from −1 to 1 in y.
pub struct Glyph {
    pub strokes: Vec<Vec<Vec2>>,
}

impl Glyph {
    /// A character that is not in the set has no strokes.
    pub fn new(character: char) -> Self {
        let line = |stroke: &&[(i8, i8)]| {
            let points: Vec<_> = stroke
                .iter()
                .map(|&(x, y)| vec2(x.into(), y.into()) / 10.0)
                .collect();
            let steps = 4 * (points.len() - 2) + 1;
            (0..=steps)
                .map(|step| shapes::spline(&points, step as f32 / steps as f32))
                .collect()
        };
        Self {
            strokes: strokes(character).iter().map(line).collect(),
        }
    }

    /// From `point` to the nearest middle line.
    pub fn distance(&self, point: Vec2) -> f32 {
        let to_segment = |&[from, to]: &[Vec2; 2]| {
            let along = (point - from).dot(to - from) / from.distance_squared(to);
            point.distance(from.lerp(to, along.clamp(0.0, 1.0)))
        };
        self.strokes
            .iter()
            .flat_map(|line| line.array_windows().map(to_segment))
            .fold(f32::MAX, f32::min)
    }
}
