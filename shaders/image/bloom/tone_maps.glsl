#include "lib/color.glsl"

const uint ACES = 0, HABLE = 1, NEUTRAL = 2, REINHARD = 3;

// Narkowicz's fit to the ACES film curve.
vec3 aces(vec3 light) {
    vec3 x = 0.6 * light;
    return x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14);
}

// Hable's curve, with a toe and a shoulder.
vec3 filmic(vec3 x) {
    return (x * (0.15 * x + 0.05) + 0.004) / (x * (0.15 * x + 0.5) + 0.06) - 1.0 / 15.0;
}

vec3 toneMapped(vec3 light, uint curve) {
    switch (curve) {
        case ACES: return aces(light);
        case HABLE: return filmic(2.0 * light) / filmic(vec3(11.2));
        case NEUTRAL: return tonemap(light);
        case REINHARD: return light / (1.0 + light);
        default: return light;
    }
}
