#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/tangent_space.glsl"
#include "maps.glsl"

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 keyVector;
layout(location = 2) in vec3 fillVector;
layout(location = 3) in vec3 halfVector;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = unpackNormal(texture(normalMap, uv), 2.0 * bump_scale);
    float key = max(dot(normal, normalize(keyVector)), 0.0), fill = max(dot(normal, normalize(fillVector)), 0.0);
    float specular = pow(max(dot(normal, normalize(halfVector)), 0.0), 120.0);
    vec3 lit = modelColorOr(texture(baseMap, uv).rgb) * (vec3(0.03, 0.025, 0.1) + 0.95 * key * key) + vec3(0.7, 0.2, 0.35) * fill * fill + specular;
    color = vec4(tonemap(lit), 1.0);
    cutOutModel();
}
