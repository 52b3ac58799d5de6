//! Multiplies configurations by `--sweep` and `--sizes`.

use crate::runner::Config;
use anyhow::{Context, Result, ensure};
use ash::vk;

/// Every combination, with the last sweep changing fastest and the size slowest. A sweep applies to
/// the demos that have its parameter, and one of them must.
pub fn multiply(
    mut configs: Vec<Config>,
    sweeps: &[String],
    sizes: &[vk::Extent2D],
) -> Result<Vec<Config>> {
    if !sizes.is_empty() {
        let at_each_size = |config: &Config| -> Vec<Config> {
            let resized = |&size| Config {
                size,
                ..config.clone()
            };
            sizes.iter().map(resized).collect()
        };
        configs = configs.iter().flat_map(at_each_size).collect();
    }
    let mut swept_names = Vec::new();
    for sweep in sweeps {
        let (name, values) = sweep.split_once('=').context("--sweep takes NAME=A,B,C")?;
        let declared = declared_name(&configs, name)?;
        ensure!(
            !swept_names.contains(&declared),
            "`{declared}` is swept twice; give all its values in one --sweep"
        );
        swept_names.push(declared);
        configs = with_each_value(configs, name, values)?;
    }
    Ok(configs)
}

/// The parameter's own spelling, or an error that suggests one.
fn declared_name(configs: &[Config], name: &str) -> Result<&'static str> {
    let has_it = |config: &&Config| config.param_index(name).is_ok();
    let config = configs.iter().find(has_it).unwrap_or(&configs[0]);
    Ok(config.entry.params[config.param_index(name)?].name)
}

fn with_each_value(configs: Vec<Config>, name: &str, values: &str) -> Result<Vec<Config>> {
    let mut swept = Vec::new();
    for config in configs {
        if config.param_index(name).is_err() {
            swept.push(config);
            continue;
        }
        for value in values.split(',') {
            let mut variant = config.clone();
            variant.set(&format!("{name}={value}"))?;
            swept.push(variant);
        }
    }
    Ok(swept)
}
