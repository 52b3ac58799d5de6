#include "lib/color.glsl"

// In the order of `ToneMap` in mod.rs.
const uint NEUTRAL = 0, ACES = 1, REINHARD = 2;

vec3 displayed(vec3 light) {
    vec3 exposed = light * exposure;
    switch (tone_map) {
        case NEUTRAL: return tonemap(exposed);
        // Narkowicz's fit to the film curve, which expects its input at 0.6.
        case ACES: return min(0.6 * exposed * (1.506 * exposed + 0.03) / (0.6 * exposed * (1.458 * exposed + 0.59) + 0.14), 1.0);
        case REINHARD: return exposed / (1.0 + exposed);
    }
    return exposed;
}
