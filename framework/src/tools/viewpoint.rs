//! A camera as the command line and presets give it.

use crate::runner::Config;
use anyhow::{Result, bail, ensure};

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Viewpoint {
    pub yaw: f32,
    pub pitch: f32,
    pub distance: f32,
    pub target: Option<[f32; 3]>,
}

impl Viewpoint {
    pub fn of(config: &Config) -> Self {
        let camera = &config.camera;
        Self {
            yaw: camera.yaw,
            pitch: camera.pitch,
            distance: camera.distance,
            target: Some(camera.target.into()),
        }
    }

    pub fn check(self) -> Result<Self> {
        let mut numbers = [self.yaw, self.pitch]
            .into_iter()
            .chain(self.target.unwrap_or_default());
        ensure!(
            numbers.all(|number| number.abs() <= 1e6),
            "the camera's angles and target must be within ±1000000"
        );
        ensure!(
            (1e-3..=1e6).contains(&self.distance),
            "the camera's distance must be from 0.001 to 1000000"
        );
        Ok(self)
    }

    pub fn apply(self, config: &mut Config) {
        let camera = &mut config.camera;
        camera.yaw = self.yaw;
        camera.pitch = self.pitch;
        camera.distance = self.distance;
        camera.target = self.target.map_or(camera.target, Into::into);
    }
}

pub fn parse_camera(text: &str) -> Result<Viewpoint> {
    let numbers: Result<Vec<f32>, _> = text
        .split(',')
        .map(|number| number.trim().parse())
        .collect();
    match numbers.as_deref() {
        Ok(&[yaw, pitch, distance]) => Viewpoint {
            yaw,
            pitch,
            distance,
            target: None,
        }
        .check(),
        Ok(&[yaw, pitch, distance, x, y, z]) => Viewpoint {
            yaw,
            pitch,
            distance,
            target: Some([x, y, z]),
        }
        .check(),
        _ => bail!("expected three numbers, such as 30,20,4"),
    }
}
