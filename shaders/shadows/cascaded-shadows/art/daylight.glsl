#include "lib/color.glsl"

const vec3 TINTS[5] = {vec3(1.0, 0.3, 0.3), vec3(0.3, 1.0, 0.3), vec3(0.3, 0.3, 1.0), vec3(1.0, 1.0, 0.3), vec3(1.0)};

vec3 skyColor(vec3 direction) {
    float sunward = max(dot(direction, to_sun), 1e-4);
    vec3 horizon = mix(vec3(0.5, 0.58, 0.72), vec3(1.25, 0.9, 0.55), pow(sunward, 5.0));
    return mix(horizon, vec3(0.14, 0.3, 0.66), 1.0 - exp(-3.5 * max(direction.y, 0.0))) + vec3(1.0, 0.7, 0.3) * pow(sunward, 60.0);
}

vec3 daylight(Surface surface, float sunlight) {
    vec3 light = ambientLight(surface, vec3(0.24, 0.33, 0.56), vec3(0.2, 0.17, 0.1));
    light += sunlight * vec3(5.2, 3.6, 1.9) * reflectedLight(surface, eye, to_sun);
    vec3 fromEye = surface.position - eye;
    return tonemap(mix(skyColor(normalize(fromEye)), light, exp(-0.008 * length(fromEye))));
}
