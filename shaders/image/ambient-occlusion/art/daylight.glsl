#include "lib/shadow.glsl"

layout(push_constant) uniform Sun {
    mat4 world_to_light;
    vec3 to_sun;
};

layout(set = 2, binding = 0) uniform sampler2DShadow shadowMap;

vec3 roomLight(Surface surface) {
    return ambientLight(surface, vec3(0.95, 0.97, 1.02), vec3(0.68, 0.62, 0.56)) * (1.0 - 0.12 * surface.normal.x);
}

vec3 sunlight(Surface surface) {
    float lit = filteredShadow(shadowMap, world_to_light * vec4(surface.position + 0.02 * surface.normal, 1.0));
    return lit * vec3(1.5, 1.15, 0.7) * reflectedLight(surface, eye, to_sun);
}
