//! A tile of upright strands, cut into the horizontal slices that shells are textured with.

use rayon::prelude::*;
use vkfx_framework::prelude::*;

/// Texels along each side of a slice.
pub const SIDE: usize = 256;
/// As in `kit/strands.glsl`.
pub const LAYERS: usize = 32;

/// Where a strand passes through one slice. Lengths are in widths of the tile, which repeats.
pub struct Section {
    pub center: Vec2,
    /// The two half-axes of an ellipse; the first lies along `direction`.
    pub radii: Vec2,
    pub direction: Vec2,
}

/// The slices from the roots up, with mips. Alpha is coverage, and the other channels are
/// multiplied by it. Each slice is filtered on its own: a mipmapped map of heights would lose the
/// tips in the distance.
pub struct Slices {
    /// For each mip level, the RGBA bytes of every slice.
    pub levels: Vec<Vec<u8>>,
}

impl Slices {
    /// `section` takes a height in 0..=1, and gives `None` above the tip. `paint` takes the height
    /// and a point of the section, within the unit circle.
    pub fn of<S: Sync>(
        strands: &[S],
        section: impl Fn(&S, f32) -> Option<Section> + Sync,
        paint: impl Fn(&S, f32, Vec2) -> Vec3 + Sync,
    ) -> Self {
        let slice = |layer: usize| {
            let height = layer as f32 / (LAYERS - 1) as f32;
            let mut texels = vec![Vec4::ZERO; SIDE * SIDE];
            for strand in strands {
                if let Some(section) = section(strand, height) {
                    stamp(&mut texels, &section, |within| {
                        paint(strand, height, within)
                    });
                }
            }
            texels
        };
        let mut slices: Vec<Vec<Vec4>> = (0..LAYERS).into_par_iter().map(slice).collect();
        let mut levels = Vec::new();
        for side in (0..=SIDE.ilog2()).map(|level| SIDE >> level) {
            let bytes = slices
                .iter()
                .flatten()
                .flat_map(|texel| texel.to_array().map(|c| (c * 255.0 + 0.5) as u8));
            levels.push(bytes.collect());
            slices = slices.iter().map(|texels| halved(texels, side)).collect();
        }
        Self { levels }
    }
}

fn stamp(texels: &mut [Vec4], section: &Section, paint: impl Fn(Vec2) -> Vec3) {
    let center = section.center * SIDE as f32;
    let radii = section.radii * SIDE as f32;
    // A section thinner than a texel is drawn one texel wide, and fainter.
    let drawn = radii.max(Vec2::splat(0.6));
    let opacity = (radii / drawn).element_product();
    let reach = drawn.max_element() + 0.5;
    let span = |middle: f32| (middle - reach).floor() as i32..=(middle + reach) as i32;
    for (x, y) in span(center.y).flat_map(|y| span(center.x).map(move |x| (x, y))) {
        let offset = vec2(x as f32, y as f32) + 0.5 - center;
        let within = vec2(
            offset.dot(section.direction),
            offset.dot(section.direction.perp()),
        ) / drawn;
        let cover = opacity * ((1.0 - within.length()) * drawn.min_element() + 0.5).min(1.0);
        if cover > 0.0 {
            let [x, y] = [x, y].map(|at| at.rem_euclid(SIDE as i32) as usize);
            let texel = &mut texels[y * SIDE + x];
            *texel = texel.lerp(paint(within.clamp_length_max(1.0)).extend(1.0), cover);
        }
    }
}

fn halved(texels: &[Vec4], side: usize) -> Vec<Vec4> {
    let half = side / 2;
    let corner = |index: usize| index / half * 2 * side + index % half * 2;
    (0..half * half)
        .map(|index| {
            [0, 1, side, side + 1]
                .iter()
                .map(|at| texels[corner(index) + at])
                .sum::<Vec4>()
                / 4.0
        })
        .collect()
}

/// A round hair that tapers to its tip, and leans towards the middle of its tuft.
pub struct Hair {
    root: Vec2,
    lean: Vec2,
    length: f32,
    radius: f32,
    /// A random number in 0..1, partly shared with the tuft.
    pub shade: f32,
}

impl Hair {
    /// `tufts` × `tufts` tufts of `hairs` each.
    pub fn coat(tufts: u32, hairs: u32, radius: f32) -> Vec<Self> {
        let mut random = Random::new(9);
        let spacing = 1.0 / tufts as f32;
        let mut coat = Vec::new();
        for tuft in 0..tufts * tufts {
            let middle = (vec2((tuft % tufts) as f32, (tuft / tufts) as f32)
                + random.direction().xy() * 0.45)
                * spacing;
            let sweep = random.direction().xy() * 0.6 * spacing;
            let length = random.range(0.75..1.05);
            let shade = random.unit();
            for _ in 0..hairs {
                let offset =
                    Vec2::from_angle(random.unit() * TAU) * random.unit().sqrt() * 0.8 * spacing;
                coat.push(Self {
                    root: middle + offset,
                    lean: sweep - offset * random.range(0.2..0.9),
                    length: length * random.range(0.6..1.0),
                    radius,
                    shade: (shade + random.unit()) / 2.0,
                });
            }
        }
        coat
    }

    pub fn section(&self, height: f32) -> Option<Section> {
        let along = height / self.length;
        (along < 1.0).then(|| Section {
            center: self.root + self.lean * height,
            radii: Vec2::splat(self.radius * (1.0 - 0.8 * along * along)),
            direction: Vec2::X,
        })
    }
}
