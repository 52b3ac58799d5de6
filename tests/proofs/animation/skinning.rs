use crate::{
    bending_gltf::bending_gltf,
    probe::as_model,
    raster::share_in_place,
    rig::{Errors, Rig},
};
use vkfx::kit::{inputs::character::Character, models::jester::jester};
use vkfx_framework::prelude::*;

#[test]
fn every_method_agrees_with_the_cpu_also_on_a_gltf() {
    for file in [None, Some(bending_gltf(0.0))] {
        let expected = Character::new(file.clone().unwrap_or_else(jester), 0).mesh_at(0.8);
        let mut rig = Rig::with("skinning", [200, 300], "", |config| {
            config.inputs.model = file;
            config.camera = config.camera.fov(17.0);
        });
        let reference = rig.draw(0.8);
        for setting in [
            "method=cpu",
            "method=batches",
            "batch_bones=1",
            "recorded=false",
            "method=palette",
        ] {
            rig.set(setting).unwrap();
            // Both frames in flight are recorded at another moment, so the last one is a replay.
            rig.render(0.1).and_then(|()| rig.render(0.2)).unwrap();
            let errors = Errors::between(&rig.draw(0.8), &reference);
            let share = share_in_place(&rig, &expected);
            assert!(
                errors.mean < 1e-4 && share > 0.98,
                "{setting}: {errors:?}, {share} in place"
            );
        }
    }
}

#[test]
fn the_methods_trade_draws_for_uploads() {
    let [cpu, batches, palette] = ["cpu", "batches", "palette"].map(|method| {
        Rig::new(
            "skinning",
            [16, 16],
            &format!("method={method} recorded=false"),
        )
        .capture(0.0)
        .unwrap()
        .counters()
    });
    assert!(cpu.uploaded_bytes > 100 * palette.uploaded_bytes && cpu.draws == palette.draws);
    assert!(batches.draws > palette.draws + 4 && batches.uploaded_bytes > palette.uploaded_bytes);
}

#[test]
fn a_model_without_a_skin_is_refused_in_words() {
    for id in ["skinning", "skinned-bump"] {
        let rig = Rig::try_with(id, [16, 16], "", |config| {
            config.inputs.model = as_model(&shapes::sphere(1.0, 8))
        });
        assert!(format!("{:#}", rig.err().unwrap()).contains("has no skin"));
    }
}
