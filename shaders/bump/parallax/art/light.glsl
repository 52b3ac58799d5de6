#include "lib/color.glsl"
#include "lib/shading.glsl"

const vec3 LAMP_COLOR = vec3(4.6, 3.1, 1.7);

// The lamp, and an evening sky that reaches the hollows less.
vec3 streetLight(Surface surface, float lit, float height) {
    vec3 sky = ambientLight(surface, vec3(0.2, 0.28, 0.48), vec3(0.03, 0.03, 0.04)) * (0.3 + 0.7 * height);
    return tonemap(sky + lit * LAMP_COLOR * lampLight(surface, eye, lamp));
}

vec3 heat(int count) {
    vec3 ramp = clamp(1.5 - abs(min(float(count) / 8.0, 3.5) - vec3(3.0, 2.0, 1.0)), 0.0, 1.0);
    return ramp * ramp;
}
