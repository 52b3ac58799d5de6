//! The curve that fits an environment's range of light into the 8 bits of a JPEG.

/// The light of the highest code.
const BRIGHTEST: f32 = 40.0;
/// Below this the curve is close to a square root; above, it flattens.
const SHOULDER: f32 = 1.2;

fn compress(light: f32) -> f32 {
    light / (light + SHOULDER)
}

/// From linear light to a code in 0..=1.
pub fn encode(light: f32) -> f32 {
    (compress(light.clamp(0.0, BRIGHTEST)) / compress(BRIGHTEST)).sqrt()
}

/// The inverse of [`encode`].
pub fn decode(code: f32) -> f32 {
    let compressed = code * code * compress(BRIGHTEST);
    SHOULDER * compressed / (1.0 - compressed)
}
