//! What the ogre looks like at each point of his surface, at rest.

use super::ogre_model::{
    Stuff,
    anatomy::{self, ELBOW, EYE, HEAD, HEAD_SCALE, KNEE, KNUCKLES, THUMB, WRIST},
};
use crate::kit::modelling::noise::{gradient_3d, hash, smoothstep};
use std::sync::LazyLock;
use vkfx_framework::{content::color::hex, prelude::*};

#[derive(Clone, Copy)]
pub struct Texel {
    pub color: Vec3,
    pub height: f32,
    pub specular: f32,
}

impl Texel {
    fn stain(&mut self, color: Vec3, share: f32) {
        self.color = self.color.lerp(color, share);
    }
}

/// Linear colours, converted once.
struct Palette {
    back: Vec3,
    flank: Vec3,
    belly: Vec3,
    flush: Vec3,
    lip: Vec3,
    dark: Vec3,
    woad: Vec3,
    ivory: Vec3,
    stained: Vec3,
    iris: Vec3,
    leather: Vec3,
    pelt: Vec3,
    brass: Vec3,
}

static PALETTE: LazyLock<Palette> = LazyLock::new(|| Palette {
    back: hex(0x3e553a),
    flank: hex(0x74864a),
    belly: hex(0xaaa56c),
    flush: hex(0xa8694a),
    lip: hex(0x8e5c4c),
    dark: hex(0x24160f),
    woad: hex(0x8c2018),
    ivory: hex(0xf0e4c4),
    stained: hex(0x7a5c34),
    iris: hex(0xf09a18),
    leather: hex(0x4a2e1e),
    pelt: hex(0x7d5c3a),
    brass: hex(0xd0a040),
});

/// 1 within half of `radius` of `center`, and 0 beyond it.
fn near(point: Vec3, center: Vec3, radius: f32) -> f32 {
    let squared = point.distance_squared(center);
    if squared > radius * radius {
        0.0
    } else {
        smoothstep(radius, 0.5 * radius, squared.sqrt())
    }
}

/// Round dots of mixed sizes, in `share` of the cells of a lattice: 1 in the middle of one, and 0
/// outside.
fn dots(point: Vec3, share: f32) -> f32 {
    let cell = point.floor();
    let dice = hash(cell.x as i32, cell.y as i32, cell.z as i32);
    let radius = 0.22 + 0.2 * dice.y;
    let center = cell + radius + (1.0 - 2.0 * radius) * (dice * 17.0).fract();
    if dice.x < share {
        smoothstep(radius, 0.3 * radius, point.distance(center))
    } else {
        0.0
    }
}

pub fn ogre(stuff: Stuff, point: Vec3, normal: Vec3) -> Texel {
    let colors = &*PALETTE;
    let left = point.with_x(point.x.abs());
    let on_head = (left - HEAD) / HEAD_SCALE;
    match stuff {
        Stuff::Skin => {
            let mut skin = hide(point, normal);
            if on_head.length() < 0.36 {
                face(&mut skin, on_head)
            } else {
                body(&mut skin, point, left)
            }
            skin
        }
        Stuff::Ear => {
            let mut skin = hide(point, normal);
            skin.stain(
                colors.flush,
                0.75 * smoothstep(0.17, 0.27, on_head.x) * smoothstep(-0.3, 0.8, normal.z),
            );
            skin
        }
        Stuff::Eyelid => Texel {
            color: colors.back.lerp(colors.lip, 0.4) * 0.7,
            height: 0.0,
            specular: 0.3,
        },
        Stuff::Eye => {
            let from_gaze = (on_head - EYE)
                .normalize()
                .distance(vec3(-0.02, -0.05, 1.0));
            let iris = colors.iris * (1.5 - 2.4 * from_gaze).max(0.1);
            let color = colors.ivory.lerp(iris, smoothstep(0.56, 0.5, from_gaze))
                * smoothstep(0.2, 0.26, from_gaze);
            Texel {
                color,
                height: 0.0,
                specular: 1.0,
            }
        }
        Stuff::Ivory => {
            let from_root = if on_head.y > 0.1 {
                (on_head.y - 0.19) * 0.7
            } else {
                (on_head.y + 0.115) * 1.5
            };
            let ridges = gradient_3d(point * vec3(25.0, 130.0, 25.0));
            Texel {
                color: colors.stained.lerp(
                    colors.ivory,
                    smoothstep(0.0, 0.08, from_root + 0.015 * ridges),
                ),
                height: 0.0008 * ridges,
                specular: 0.6,
            }
        }
        Stuff::Hide => {
            let hair = gradient_3d(point * vec3(75.0, 9.0, 75.0));
            let blotch = gradient_3d(point * 13.0);
            let color = colors.pelt.lerp(
                colors.dark,
                0.85 * smoothstep(0.12, 0.3, blotch + 0.25 * hair),
            ) * (1.0 + 0.6 * hair);
            Texel {
                color,
                height: 0.004 * hair,
                specular: 0.05,
            }
        }
        Stuff::Leather => leather(point, left),
        Stuff::Brass => {
            let dents = gradient_3d(point * 50.0);
            let rings = (vec2(point.x, 1.2 * (point.y - 0.95)).length() * 150.0).cos();
            Texel {
                color: colors.brass * (0.65 + 0.3 * rings + 0.2 * dents),
                height: 0.003 * rings + 0.001 * dents,
                specular: 0.9,
            }
        }
    }
}

/// Mottled, warty skin, darker on top and behind. The user's model is covered in it.
pub fn hide(point: Vec3, normal: Vec3) -> Texel {
    let colors = &*PALETTE;
    let mottle = gradient_3d(point * 5.0);
    let lumps = gradient_3d(point * 21.0);
    let grain = gradient_3d(point * vec3(48.0, 70.0, 48.0));
    let weathered = smoothstep(
        -0.5,
        0.9,
        0.55 * normal.y - 0.6 * normal.z + 0.7 * mottle + 0.2 * lumps,
    );
    let wart = dots(point * 17.0, 0.06 + 0.6 * weathered);
    let color = colors
        .flank
        .lerp(colors.back, weathered)
        .lerp(colors.stained * 0.55, 0.7 * wart);
    Texel {
        color: color * (1.0 + 0.28 * lumps + 0.2 * grain),
        height: 0.0014 * lumps + 0.001 * grain + 0.005 * wart,
        specular: 0.3 + 0.25 * grain + 0.15 * mottle,
    }
}

fn body(skin: &mut Texel, point: Vec3, left: Vec3) {
    let colors = &*PALETTE;
    skin.stain(
        colors.belly,
        0.8 * near(point * vec3(1.15, 0.8, 1.0), vec3(0.0, 1.08, 0.62), 0.62),
    );
    for (center, radius) in [
        (vec3(0.0, 1.2, 0.63), 0.04),
        (vec3(0.3, 1.615, 0.415), 0.04),
    ] {
        let spot = near(left, center, radius);
        skin.stain(colors.lip * 0.5, 0.8 * spot);
        skin.height += spot * if center.x == 0.0 { -0.016 } else { 0.005 };
    }
    // Loose skin gathers in wrinkles at the joints.
    for (joint, radius) in [
        (KNEE + Vec3::Z * 0.17, 0.15),
        (ELBOW - Vec3::Z * 0.13, 0.14),
        (KNUCKLES + vec3(0.06, -0.05, 0.0), 0.2),
    ] {
        let loose = near(left, joint, radius);
        if loose > 0.0 {
            skin.stain(colors.flush, 0.3 * loose);
            skin.height += 0.0045 * loose * gradient_3d(point * vec3(9.0, 55.0, 9.0));
        }
    }
    if left.y < 0.8 {
        let fingers =
            [0, 1, 2].map(|index| anatomy::finger(index)[2].xyz() + vec3(0.005, -0.035, 0.0));
        let toes = [0, 1, 2].map(|index| anatomy::toe(index).xyz() + vec3(0.0, 0.035, 0.04));
        let nails = fingers
            .into_iter()
            .chain(toes)
            .chain([THUMB[2].xyz() + vec3(0.0, -0.02, 0.035)]);
        let nail = smoothstep(
            0.2,
            0.5,
            nails.map(|center| near(left, center, 0.048)).sum(),
        );
        skin.stain(colors.dark, 2.5 * nail * (1.0 - nail));
        skin.stain(colors.stained * 0.5, 0.6 * smoothstep(0.22, 0.0, point.y));
        skin.stain(colors.stained.lerp(colors.belly, 0.45), nail);
        skin.height = skin.height * (1.0 - nail) + 0.003 * nail;
        skin.specular += 0.1 * nail;
    }
    // Three stripes of war paint on the left shoulder, and a stitched scar across the ribs.
    if point.x > 0.55 && point.y > 1.5 {
        let across = (point.y - 0.6 * point.x - 1.165 + 0.012 * gradient_3d(point * 25.0)) / 0.085;
        let stripe = smoothstep(0.32, 0.24, (across.fract() - 0.5).abs())
            * f32::from((0.0..3.0).contains(&across));
        skin.stain(colors.woad, 0.85 * stripe * smoothstep(0.68, 0.73, point.x));
    }
    let scar = Vec2::from_angle(-0.7).rotate(point.xy() - vec2(-0.23, 1.38));
    if point.z > 0.2 && scar.x.abs() < 0.16 {
        let stitch =
            smoothstep(0.7, 0.95, (scar.x * 120.0).cos()) * smoothstep(0.035, 0.02, scar.y.abs());
        let cut = smoothstep(0.014, 0.003, scar.y.abs()).max(stitch)
            * smoothstep(0.16, 0.12, scar.x.abs());
        skin.stain(colors.lip * 0.6, 0.8 * cut);
        skin.height -= 0.004 * cut;
    }
}

/// `at` is in the head's own space, on its left.
fn face(skin: &mut Texel, at: Vec3) {
    let colors = &*PALETTE;
    let in_front = smoothstep(0.05, 0.15, at.z);
    skin.height *= 1.0 - 0.5 * in_front;
    skin.stain(colors.belly, 0.45 * near(at, vec3(0.0, -0.12, 0.24), 0.22));
    skin.stain(
        colors.flush,
        0.6 * near(at, vec3(0.0, 0.0, 0.28), 0.08) + 0.3 * near(at, vec3(0.14, -0.01, 0.19), 0.07),
    );
    skin.stain(
        colors.lip * 0.35,
        0.8 * near(at, EYE + vec3(0.0, -0.005, 0.015), 0.068),
    );
    let nostril = near(at, vec3(0.04, -0.036, 0.252), 0.021);
    skin.stain(colors.dark, nostril);

    let above_mouth = at.y + 0.088 + 0.9 * at.x.powi(2) * smoothstep(0.06, 0.17, at.x);
    let in_mouth = in_front * smoothstep(0.19, 0.15, at.x);
    let lip = in_mouth * smoothstep(-0.07, -0.05, above_mouth) * smoothstep(0.01, 0.0, above_mouth);
    skin.stain(colors.lip, 0.85 * lip);
    skin.stain(
        colors.dark,
        in_mouth * smoothstep(0.014, 0.005, above_mouth.abs()),
    );
    skin.specular += 0.3 * lip;

    let hairs = gradient_3d(at * vec3(170.0, 40.0, 60.0));
    let brow = in_front
        * smoothstep(
            0.02,
            0.008,
            (at.y - 0.128 + 6.0 * (at.x - 0.115).powi(2)).abs() + 0.012 * hairs,
        )
        * smoothstep(0.015, 0.035, at.x);
    skin.stain(colors.dark, 0.85 * brow);
    let furrows = in_front.max(0.3)
        * smoothstep(0.145, 0.165, at.y)
        * smoothstep(0.24, 0.2, at.y)
        * ((at.y - 1.2 * at.x * at.x) * 260.0).sin();
    let bags = near(at, EYE + vec3(0.01, -0.045, 0.03), 0.05) * (at.distance(EYE) * 420.0).sin();
    skin.height += 0.0013 * furrows
        + 0.0007 * bags
        + 0.0012 * hairs * (lip + brow)
        + 0.0005 * gradient_3d(at * 190.0)
        - 0.006 * nostril;
    skin.color *= 1.0 + 0.12 * furrows;
}

/// The belt and the cuffs, each with a row of studs.
fn leather(point: Vec3, left: Vec3) -> Texel {
    let colors = &*PALETTE;
    let (across, around, spacing) = if left.x > 0.75 {
        let local = Quat::from_rotation_arc((ELBOW - WRIST).normalize(), Vec3::Y) * (left - WRIST);
        (
            local.y - 0.058,
            local.x.atan2(local.z) * 0.16,
            0.16 * TAU / 9.0,
        )
    } else {
        (
            point.y - 1.03 + 0.075 * point.xz().normalize_or_zero().y,
            point.x.atan2(point.z) * 0.5,
            0.5 * TAU / 22.0,
        )
    };
    let from_stud = vec2(across, around.rem_euclid(spacing) - spacing / 2.0).length();
    let stud = smoothstep(0.028, 0.02, from_stud);
    let wear = gradient_3d(point * 35.0);
    let seam = smoothstep(0.008, 0.002, (across.abs() - 0.048).abs());
    Texel {
        color: (colors.leather * (1.0 + 0.7 * wear + 0.9 * seam)).lerp(colors.brass, stud),
        height: 0.012 * smoothstep(0.03, 0.0, from_stud) + 0.0015 * wear - 0.002 * seam,
        specular: 0.35 + 0.55 * stud,
    }
}
