#version 450
#include "lib/color.glsl"
#include "lib/dielectric.glsl"
#include "lib/tangent_space.glsl"

layout(push_constant) uniform Push {
    float bump_scale;
};

layout(set = 1, binding = 0) uniform samplerCube environment;
layout(set = 1, binding = 1) uniform sampler2D normalMap;
layout(set = 1, binding = 2) uniform sampler2D tiles;

layout(location = 0) in mat3 tangentToWorld;
layout(location = 3) in vec3 viewRay;
layout(location = 4) in vec2 uv;
layout(location = 0) out vec4 color;

// In widths of the pool.
const float DEPTH = 0.07;
const vec3 WATER = vec3(0.015, 0.2, 0.3);
// Real water's 0.02 would leave little reflection to see.
const float HEAD_ON = 0.25;

void main() {
    vec3 normal = normalize(tangentToWorld * unpackNormal(texture(normalMap, uv), bump_scale));
    vec3 incident = normalize(viewRay);
    vec3 reflection = reflect(incident, normal);
    // A ray that a steep ripple sends downwards would meet the water again.
    vec3 reflected = texture(environment, vec3(reflection.x, abs(reflection.y), reflection.z)).rgb;

    vec3 down = refract(incident, normal, 1.0 / 1.33);
    vec2 onBottom = uv + DEPTH * down.xz / max(-down.y, 0.1);
    // A crest is a lens, and gathers light on the bottom.
    float caustic = clamp(1.0 - 9.0 * bump_scale * texture(normalMap, onBottom).a, 0.4, 3.0);
    vec3 bottom = WATER * caustic * (0.08 + texture(tiles, 4.0 * onBottom).rgb);
    color = vec4(tonemap(mix(bottom, reflected, schlickReflectance(HEAD_ON, dot(incident, normal)))), 1.0);
}
