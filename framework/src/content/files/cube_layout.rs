//! A cube's faces laid out in one picture, as a cross or as a strip.

use crate::content::Texture;
use glam::{UVec2, UVec3, uvec2};

/// Where the faces are, in the order +X, −X, +Y, −Y, +Z, −Z. The middle of a cross is +Z.
struct Layout {
    /// Columns and rows.
    grid: UVec2,
    cells: [[u32; 2]; 6],
    /// The back hangs below the floor in an upright cross, and so is upside down.
    is_back_turned: bool,
}

const LAYOUTS: [Layout; 5] = [
    Layout {
        grid: uvec2(4, 3),
        cells: [[2, 1], [0, 1], [1, 0], [1, 2], [1, 1], [3, 1]],
        is_back_turned: false,
    },
    Layout {
        grid: uvec2(4, 3),
        cells: [[3, 1], [1, 1], [2, 0], [2, 2], [2, 1], [0, 1]],
        is_back_turned: false,
    },
    Layout {
        grid: uvec2(3, 4),
        cells: [[2, 1], [0, 1], [1, 0], [1, 2], [1, 1], [1, 3]],
        is_back_turned: true,
    },
    Layout {
        grid: uvec2(6, 1),
        cells: [[0, 0], [1, 0], [2, 0], [3, 0], [4, 0], [5, 0]],
        is_back_turned: false,
    },
    Layout {
        grid: uvec2(1, 6),
        cells: [[0, 0], [0, 1], [0, 2], [0, 3], [0, 4], [0, 5]],
        is_back_turned: false,
    },
];

/// Whether a cell is of one colour. Its rim is passed over, since JPEG and baking bleed into that.
fn is_blank(image: &Texture, cell: UVec2, side: u32) -> bool {
    const SAMPLES: u32 = 12;
    let texel = |index: u32| {
        let within = (uvec2(index % SAMPLES, index / SAMPLES) + 2) * side / (SAMPLES + 3);
        image.texel(0, (cell * side + within).extend(0))
    };
    (1..SAMPLES * SAMPLES).all(|index| {
        let is_clear = texel(index).w == 0.0;
        is_clear || texel(index).abs_diff_eq(texel(0), 0.02)
    })
}

impl Layout {
    /// A photograph may be 4:3 too, so the cells that a cross leaves empty must be blank.
    fn fits(&self, image: &Texture) -> bool {
        let size = image.size().truncate();
        let side = size.x / self.grid.x;
        let mut cells =
            (0..self.grid.y).flat_map(|row| (0..self.grid.x).map(move |column| [column, row]));
        size == self.grid * side
            && cells.all(|cell| self.cells.contains(&cell) || is_blank(image, cell.into(), side))
    }
}

/// The cube that `image` lays out, if it does.
pub(super) fn fold(image: &Texture) -> Option<Texture> {
    const BACK: u32 = 5;
    let layout = LAYOUTS.iter().find(|layout| layout.fits(image))?;
    let side = image.size().x / layout.grid.x;
    let texel = |at: UVec3| {
        let is_turned = layout.is_back_turned && at.z == BACK;
        let within = if is_turned {
            side - 1 - at.truncate()
        } else {
            at.truncate()
        };
        let corner = UVec2::from(layout.cells[at.z as usize]) * side;
        image.texel(0, (corner + within).extend(0))
    };
    Some(Texture::cube_from_texel_fn(image.format(), side, texel))
}
