//! The keys of a DirectX animation.

use super::{blocks::Numbers, matrix, vector};
use crate::content::{Channel, Interpolation, Property, Transform};
use anyhow::{Result, bail, ensure};

struct Key {
    seconds: f32,
    value: Transform,
}

/// The channels that one `AnimationKey` block stands for.
pub(super) fn read(
    numbers: &mut Numbers,
    node: usize,
    ticks_per_second: f32,
) -> Result<Vec<Channel>> {
    let properties: &[Property] = match numbers.integer()? {
        0 => &[Property::Rotation],
        1 => &[Property::Scale],
        2 => &[Property::Translation],
        3 | 4 => &[Property::Rotation, Property::Scale, Property::Translation],
        kind => bail!("{kind} is not a kind of key"),
    };
    let keys = numbers.list(|numbers| {
        let [tick, _count] = numbers.floats()?;
        let mut value = Transform::default();
        match properties {
            [Property::Rotation] => {
                // Stored conjugated; mirroring z negates x and y once more.
                let [w, x, y, z] = numbers.floats()?;
                value.rotation = glam::quat(x, y, -z, w);
            }
            [Property::Scale] => value.scale = numbers.floats()?.into(),
            [Property::Translation] => value.translation = vector(numbers)?,
            _ => value = Transform::of(matrix(numbers)?),
        }
        let seconds = tick / ticks_per_second;
        Ok(Key { seconds, value })
    })?;
    ensure!(
        keys.is_sorted_by_key(|key| key.seconds),
        "its keys are out of order"
    );
    if keys.is_empty() {
        return Ok(Vec::new());
    }
    let channel = |&property: &Property| {
        let values = |key: &Key| match property {
            Property::Rotation => key.value.rotation.to_array().to_vec(),
            Property::Scale => key.value.scale.to_array().to_vec(),
            _ => key.value.translation.to_array().to_vec(),
        };
        Channel {
            node,
            property,
            interpolation: Interpolation::Linear,
            times: keys.iter().map(|key| key.seconds).collect(),
            values: keys.iter().flat_map(values).collect(),
        }
    };
    Ok(properties.iter().map(channel).collect())
}
