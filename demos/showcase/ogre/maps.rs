//! Colour, bump and specular maps with a square tile for each patch, so that no mesh needs
//! unwrapping.
//!
//! A tile's outer texels lie on its patch's sides, where the neighbour's tile has the same values.

use super::{
    art::paint::Texel,
    subdivision::{Detail, GRID, LimitVertex, Surface, Tessellator},
};
use rayon::prelude::*;
use vkfx_framework::prelude::*;

pub struct Maps {
    /// Texels along each side of a tile.
    pub tile_size: usize,
    color: Texture,
    /// What to add to the normal, along the tangent and the binormal.
    bump: Texture,
    specular: Texture,
}

impl Maps {
    /// `paint` takes a patch's number, and a point and its normal.
    pub fn bake(
        surface: &Surface,
        control: &[Vec4],
        paint: impl Fn(usize, Vec3, Vec3) -> Texel + Sync,
    ) -> Result<Self> {
        let patches = surface.patch_count();
        let (tile_size, level) = match patches {
            ..=400 => (64, 4),
            401..=6000 => (16, 3),
            _ => (4, 1),
        };
        let side = (1 << level) + 1;
        let mut tessellator = Tessellator::new(surface, patches * side * side)?;
        let mesh = tessellator.tessellate(surface, control, Detail::Uniform(level));
        let tile = |(patch, vertices): (usize, &[LimitVertex])| {
            let mut grid = vec![[Vec3::ZERO; 2]; side * side];
            for vertex in vertices {
                let [u, v] = vertex
                    .grid
                    .map(|step| usize::from(step) * (side - 1) / GRID as usize);
                grid[v * side + u] = [vertex.position, vertex.normal];
            }
            bake_tile(&grid, side, tile_size, |point, normal| {
                paint(patch, point, normal)
            })
        };
        let tiles: Vec<_> = mesh
            .vertices
            .par_chunks(side * side)
            .enumerate()
            .map(tile)
            .collect();

        let across = (patches as f32).sqrt().ceil() as usize;
        let width = (across * tile_size) as u32;
        let map = |format, value: fn(&Baked) -> Vec4| {
            let texel = |uv: Vec2| {
                let [x, y] = (uv * width as f32)
                    .to_array()
                    .map(|coordinate| coordinate as usize);
                let tile = tiles.get(y / tile_size * across + x / tile_size);
                tile.map_or(Vec4::W, |tile: &Vec<Baked>| {
                    value(&tile[y % tile_size * tile_size + x % tile_size])
                })
            };
            Texture::from_fn(format, width, width, texel).with_mips()
        };
        Ok(Self {
            tile_size,
            color: map(vk::Format::R8G8B8A8_SRGB, |baked| {
                baked.texel.color.extend(1.0)
            }),
            bump: map(vk::Format::R8G8_SNORM, |baked| {
                (-baked.slope).extend(0.0).extend(1.0)
            }),
            specular: map(vk::Format::R8_UNORM, |baked| {
                Vec4::splat(baked.texel.specular)
            }),
        })
    }

    /// Set 1 of `skin.frag`.
    pub fn upload(&self, gpu: &Gpu) -> Result<DescriptorSet> {
        let sampler = gpu.create_sampler(
            "maps",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let bind = |index, name, map| -> Result<Binding> {
            Ok(Binding::combined_image_sampler(
                index,
                Stages::FRAGMENT,
                &gpu.upload_texture(name, map)?,
                &sampler,
            ))
        };
        let bindings = [
            bind(0, "color-map", &self.color)?,
            bind(1, "bump-map", &self.bump)?,
            bind(2, "specular-map", &self.specular)?,
        ];
        gpu.create_descriptor_set("maps", &bindings)
    }
}

struct Baked {
    texel: Texel,
    /// Of the height, along the tangent and the binormal.
    slope: Vec2,
}

/// `grid` has `side` × `side` positions and normals.
fn bake_tile(
    grid: &[[Vec3; 2]],
    side: usize,
    size: usize,
    paint: impl Fn(Vec3, Vec3) -> Texel,
) -> Vec<Baked> {
    let sample = |index: usize| {
        let at = vec2((index % size) as f32, (index / size) as f32) * (side - 1) as f32
            / (size - 1) as f32;
        let cell = at.floor().min(Vec2::splat((side - 2) as f32));
        let first = cell.y as usize * side + cell.x as usize;
        let share = at - cell;
        let row =
            |first: usize, part: usize| grid[first][part].lerp(grid[first + 1][part], share.x);
        let [point, normal] =
            [0, 1].map(|part| row(first, part).lerp(row(first + side, part), share.y));
        (point, paint(point, normal))
    };
    let samples: Vec<_> = (0..size * size).map(sample).collect();
    let baked = |index: usize| {
        // The step in position, and in height, across this texel along u or v.
        let difference = |place: usize, stride: usize| {
            let (point_before, before) = &samples[index - stride * usize::from(place > 0)];
            let (point_after, after) = &samples[index + stride * usize::from(place < size - 1)];
            (*point_after - *point_before, after.height - before.height)
        };
        let (along_u, rise_u) = difference(index % size, 1);
        let (along_v, rise_v) = difference(index / size, size);
        let tangent = along_u.normalize_or_zero();
        let first = rise_u / along_u.length().max(1e-6);
        let second = (rise_v - first * along_v.dot(tangent))
            / along_v.reject_from_normalized(tangent).length().max(1e-6);
        let (_, texel) = samples[index];
        Baked {
            texel,
            slope: vec2(first, second),
        }
    };
    (0..size * size).map(baked).collect()
}
