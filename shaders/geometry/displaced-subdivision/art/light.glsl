#include "lib/color.glsl"
#include "lib/shading.glsl"

// Darker in the creases, and ochre on the warts.
vec3 skinColor(vec3 tint, float height) {
    return mix(tint * 0.7, vec3(0.6, 0.3, 0.06), height);
}

vec3 pondLight(Surface surface) {
    vec3 sky = ambientLight(surface, vec3(0.3, 0.38, 0.55), vec3(0.06, 0.09, 0.05));
    return tonemap(sky + vec3(2.2, 1.75, 1.2) * reflectedLight(surface, eye, vec3(-0.36, 0.6, 0.714)));
}
