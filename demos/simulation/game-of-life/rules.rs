//! The rules as an image. A cell with n live neighbours takes the colour n/8 of the way across,
//! from the top row if it is dead and from the bottom row if it is alive. A bright colour lives.

use std::path::Path;
use vkfx_framework::{
    content::{color::hex, load_texture},
    prelude::*,
};

choices! {
    pub enum Rules { Life = "life", HighLife = "high-life", DayAndNight = "day-and-night", Maze = "maze", Coral = "coral" }
}

impl Rules {
    /// 8×2, so seven and eight neighbours share the last column.
    pub fn image(self) -> Texture {
        let (born, survives): (&[u32], &[u32]) = match self {
            Self::Life => (&[3], &[2, 3]),
            Self::HighLife => (&[3, 6], &[2, 3]),
            Self::DayAndNight => (&[3, 6, 7], &[3, 4, 6, 7]),
            Self::Maze => (&[3], &[1, 2, 3, 4, 5]),
            Self::Coral => (&[3], &[4, 5, 6, 7]),
        };
        let texel = |uv: Vec2| {
            let neighbours = (uv.x * 8.0) as u32;
            let is_alive = uv.y > 0.5;
            let color = match is_alive {
                false if born.contains(&neighbours) => 0xffe08a,
                true if survives.contains(&neighbours) => {
                    [0x38e0d0, 0x4aa8ff][neighbours as usize % 2]
                }
                _ => 0,
            };
            hex(color).extend(1.0)
        };
        Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 8, 2, texel)
    }
}

pub fn load(path: &Path) -> Result<Texture> {
    let image = load_texture(path)?;
    let name = path.display();
    let size = image.size();
    ensure!(
        size.z == 1,
        "{name} is a cube or a volume, and a rules image is one 2D image"
    );
    ensure!(
        size.x >= 8 && size.y >= 2,
        "{name} is {}×{}, and a rules image is at least 8×2: a column for each count of neighbours, a row for dead cells and a row for live ones",
        size.x,
        size.y
    );
    Ok(image)
}
