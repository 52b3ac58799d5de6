use super::panes::{OPACITY, Panes};
use crate::rig::{Errors, Rig};
use vkfx_framework::{
    gpu::{Shader, Subresource},
    prelude::*,
};

/// On a device without sample locations, both are the second.
const METHODS: [&str; 2] = ["sample-locations", "padding"];

#[test]
fn eight_layers_equal_a_sorted_blend_on_the_cpu_in_any_order() {
    let mut empty = Panes::new("a-buffer", 8, "view=layer layer=8");
    // The setting, as seen through no glass at all.
    let mut config = empty.rig.config().clone();
    config.shaders.edit(
        "transparency/a-buffer/resolve.frag",
        config
            .shaders
            .source("transparency/a-buffer/resolve.frag")
            .unwrap()
            .replace("arrived == 0", "arrived >= 0"),
    );
    let setting = Rig::with("a-buffer", [300, 200], "", |own| *own = config).draw(0.0);
    assert!(
        Errors::between(&setting, &empty.rig.draw(0.0)).worst > 0.05,
        "there is no eighth layer"
    );

    for settings in [
        "order=0",
        "order=1 sort=bitonic method=padding",
        "order=2 reset=masked",
    ] {
        let mut panes = Panes::new("a-buffer", 8, settings);
        panes.rig.draw(0.0);
        // The second frame is the first that relies on the reset to undo an earlier one.
        let picture = panes.rig.draw(0.0);
        let errors = Errors::of(panes.pixels().map(|(x, y, hits)| {
            let blended = hits
                .iter()
                .rev()
                .fold(setting.at(x, y).xyz(), |behind, hit| {
                    behind.lerp(hit.1, OPACITY)
                });
            (picture.at(x, y).xyz(), blended)
        }));
        assert!(
            errors.count > 55_000 && errors.worst < 0.003,
            "{settings}: {errors:?}"
        );
    }
}

/// The pixels in which two pictures differ by more than rounding at the edge of a highlight
/// explains.
fn differing(a: &vkfx_framework::gpu::Pixels, b: &vkfx_framework::gpu::Pixels) -> usize {
    a.data
        .iter()
        .zip(&b.data)
        .filter(|(a, b)| !a.xyz().abs_diff_eq(b.xyz(), 0.02))
        .count()
}

/// The pixels where two surfaces cross, so that only rounding says which is in front.
fn ties(rig: &Rig) -> Vec<(u32, u32)> {
    let slot = |slot: u32| {
        let read = |layer, sample| {
            rig.read_image(
                "depth-stencil",
                Subresource {
                    layer,
                    sample,
                    ..Default::default()
                },
            )
        };
        read(0, slot).or_else(|_| read(1, slot - 4)).unwrap()
    };
    let (slots, counts): (Vec<_>, _) = ((0..8).map(slot).collect(), arrivals(rig));
    let is_tied = |&((x, y, _), count): &((u32, u32, Vec4), u32)| {
        let depth = |slot: u32| slots[slot as usize].at(x, y).x;
        (0..count.min(8)).any(|a| (0..a).any(|b| (depth(a) - depth(b)).abs() < 4.0 * f32::EPSILON))
    };
    slots[0]
        .iter()
        .zip(counts)
        .filter(is_tied)
        .map(|((x, y, _), _)| (x, y))
        .collect()
}

#[test]
fn it_equals_depth_peeling_wherever_the_layers_have_an_order() {
    let mut peeling = Rig::new("depth-peeling", [301, 199], "antialias=false");
    for (order, method) in (0..4).zip(METHODS.iter().cycle()) {
        let mut routed = Rig::new(
            "a-buffer",
            [301, 199],
            &format!("order={order} method={method} antialias=false"),
        );
        let time = 1.0 + 3.0 * f64::from(order);
        let mut expected = peeling.draw(time);
        let picture = routed.draw(time);
        let ties = ties(&routed);
        for &(x, y) in &ties {
            expected.data[(y * picture.width + x) as usize] = picture.at(x, y);
        }
        assert!(ties.len() < 60, "{} pixels have no order", ties.len());
        assert_eq!(differing(&picture, &expected), 0, "order {order}");
        routed.set("view=unsorted").unwrap();
        assert!(
            differing(&routed.draw(time), &expected) > 3000,
            "the order would not matter here"
        );
    }
}

/// How many fragments reached each pixel, from the last slot's stencil; 9 stands for any more than
/// 8.
fn arrivals(rig: &Rig) -> Vec<u32> {
    let slot = |layer, sample| {
        rig.read_image(
            "depth-stencil",
            Subresource {
                layer,
                sample,
                stencil: true,
                level: 0,
            },
        )
    };
    let last = slot(1, 3).or_else(|_| slot(0, 7)).unwrap();
    last.data
        .iter()
        .map(|stencil| 9 - stencil.x as u32)
        .collect()
}

#[test]
fn triangles_across_the_near_plane_leave_no_seam() {
    let inside = |config: &mut vkfx_framework::runner::Config| {
        // From within a box, every ray meets exactly one surface; its sides pass beside and behind
        // the eye.
        config.inputs.model = Some(std::sync::Arc::new(shapes::cuboid(Vec3::ONE, 3).into()));
        config.camera = Camera::orbit(20.0, 15.0, 0.5).fov(130.0).planes(0.02, 10.0);
    };
    let mut routed = Rig::with("a-buffer", [301, 199], "antialias=false", inside);
    let mut peeling = Rig::with("depth-peeling", [301, 199], "antialias=false", inside);
    for (time, method) in [0.0, 1.3, 2.9]
        .into_iter()
        .flat_map(|time| METHODS.map(|method| (time, method)))
    {
        routed.set(&format!("method={method}")).unwrap();
        let errors = Errors::between(&routed.draw(time), &peeling.draw(time));
        assert!(
            arrivals(&routed).iter().all(|&count| count == 1) && errors.mean < 0.001,
            "{method} at {time} s: {errors:?}"
        );
    }
}

#[test]
fn overflow_is_marked_exactly_where_a_ninth_fragment_came() {
    let mut panes = Panes::new("a-buffer", 10, "view=overflow");
    let picture = panes.rig.draw(0.0);
    let marked = panes.pixels().filter(|(x, y, hits)| {
        assert_eq!(
            picture.at(*x, *y).xyz() == Vec3::X,
            hits.len() > 8,
            "at {x}, {y}"
        );
        hits.len() > 8
    });
    assert!(marked.count() > 1000);
}

#[test]
fn the_default_scene_fits_and_the_tangle_does_not() {
    for (scene, overflows) in [("knot", false), ("tangle", true)] {
        let mut rig = Rig::new("a-buffer", [240, 135], &format!("scene={scene}"));
        for time in [0.0, 2.5, 5.0, 7.5, 10.0] {
            rig.draw(time);
            assert_eq!(
                arrivals(&rig).contains(&9),
                overflows,
                "{scene} at {time} s"
            );
        }
    }
}

/// By Knuth's zero-one principle, a network that sorts these sorts anything.
#[test]
fn both_networks_sort_all_256_zero_one_inputs() -> Result<()> {
    let config = vkfx::catalogue()
        .find("a-buffer")?
        .config(vk::Extent2D::default());
    let networks = config
        .shaders
        .source("transparency/a-buffer/networks.glsl")
        .context("no networks")?;
    let gpu = Gpu::new(&Default::default())?;
    for (network, exchanges) in [("oddEvenMergeSort", 19), ("bitonicSort", 24)] {
        let body = networks
            .split(network)
            .nth(1)
            .and_then(|rest| rest.split('}').next())
            .context(network)?;
        assert_eq!(body.matches("X(").count(), exchanges);
        let main = format!(
            "layout(binding = 0) buffer Out {{ uint sorted[]; }};
            void main() {{
                vec2 items[8];
                for (int i = 0; i < 8; i++) items[i] = vec2(gl_WorkGroupID.x >> i & 1, i);
                {network}(items);
                uint bits = 0;
                for (int i = 0; i < 8; i++) bits = bits << 1 | uint(items[i].x);
                sorted[gl_WorkGroupID.x] = bits;
            }}"
        );
        let shader = Shader::from_glsl("sort.comp", &format!("#version 450\n{networks}{main}"))?;
        let sorted = gpu.create_buffer(
            "sorted",
            1024,
            BufferUsage::STORAGE_BUFFER,
            MemoryLocation::GpuOnly,
        )?;
        let set = gpu.create_descriptor_set(
            "sorted",
            &[Binding::storage_buffer(0, Stages::COMPUTE, &sorted)],
        )?;
        let pipeline = gpu.create_compute_pipeline(
            "sort",
            &ComputePipelineDesc {
                set_layouts: &[&set],
                ..ComputePipelineDesc::new(&shader)
            },
        )?;
        gpu.submit_once(|cmd| {
            cmd.bind_pipeline(&pipeline);
            cmd.bind_descriptor_set(&pipeline, 0, &set, &[]);
            cmd.dispatch(256, 1, 1);
        })?;
        let expected: Vec<u32> = (0..256u32)
            .map(|input| (1 << input.count_ones()) - 1)
            .collect();
        assert_eq!(gpu.read_buffer::<u32>(&sorted)?, expected, "{network}");
    }
    Ok(())
}
