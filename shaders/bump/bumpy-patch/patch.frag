#version 450
#include "lib/color.glsl"
#include "lib/dielectric.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

layout(constant_id = 0) const bool REFRACTS = false;

layout(set = 1, binding = 0) uniform samplerCube environment;
layout(set = 1, binding = 1) uniform sampler2D normalMap;

layout(location = 0) in mat3 tangentToWorld;
layout(location = 3) in vec3 viewRay;
layout(location = 4) in vec2 uv;
layout(location = 0) out vec4 color;

const vec3 METAL = vec3(1.0, 0.95, 0.9), PAINT = vec3(0.05, 0.2, 0.6);
const float IOR = 1.5;

void main() {
    vec3 normal = normalize(tangentToWorld * unpackNormal(texture(normalMap, uv), bump_scale));
    vec3 incident = normalize(viewRay);
    vec3 shine = texture(environment, reflect(incident, normal)).rgb;
    normal = faceforward(normal, incident, normal);
    if (REFRACTS) {
        vec3 refracted = texture(environment, refract(incident, normal, 1.0 / IOR)).rgb;
        shine = mix(refracted, shine, schlickReflectance(headOnReflectance(IOR), dot(incident, normal)));
    }
    vec3 matt = PAINT * (0.15 + max(dot(normal, vec3(-0.6, 0.6, 0.53)), 0.0));
    color = vec4(tonemap(mix(matt, METAL * shine, gloss)), 1.0);
}
