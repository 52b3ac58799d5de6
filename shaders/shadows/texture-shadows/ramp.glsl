// Turns distance from the light into colour. Both passes must do it in the same way.

// 256×256: red counts the columns and green the rows. For 8 bits it is one row, and green stays 0.
layout(set = 1, binding = 0) uniform sampler2D ramp;

// The distances along the light's axis that the ramp spans.
const float NEAREST = 4.0;
const float FARTHEST = 12.0;

vec2 encodeDistance(float distance) {
    float level = floor(clamp((distance - NEAREST) / (FARTHEST - NEAREST), 0.0, 1.0) * 65535.0);
    // Red goes up the ramp once, while green wraps round it 256 times. Aiming at texel centres keeps the two
    // from rounding in different directions at a carry.
    return textureLod(ramp, (vec2(floor(level / 256.0), level) + 0.5) / 256.0, 0.0).rg;
}
