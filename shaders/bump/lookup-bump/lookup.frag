#version 450
#include "lib/color.glsl"
#include "lib/lighting_table.glsl"
#include "lib/studio_light.glsl"

layout(constant_id = 0) const bool USE_TABLE = true;

layout(push_constant) uniform Push {
    float shininess;
    uint view;
};

layout(set = 1, binding = 0) uniform sampler2D normalMap;
layout(set = 1, binding = 1) uniform sampler2D colorMap;
layout(set = 1, binding = 2) uniform sampler2D lightingTable;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 lightVectors[2];
layout(location = 3) in vec3 halfVectors[2];
layout(location = 0) out vec4 color;

const uint TERMS = 1, NORMALS = 2;

// The diffuse and the specular term of one light.
vec2 terms(vec3 normal, int light) {
    float nDotL = dot(normal, lightVectors[light]), nDotH = dot(normal, normalize(halfVectors[light]));
    return USE_TABLE ? lookUpLight(lightingTable, nDotL, nDotH)
                     : vec2(max(nDotL, 0.0), pow(max(nDotH, 0.0), shininess) * smoothstep(0.0, 0.125, nDotL));
}

void main() {
    // In the last mip level, the normals of a closed shape cancel out.
    vec3 stored = texture(normalMap, uv).xyz;
    vec3 normal = stored / max(length(stored), 1e-4);
    vec3 base = texture(colorMap, uv).rgb;
    vec2 key = terms(normal, 0), fill = terms(normal, 1);
    vec3 lit = 0.12 * base + KEY_COLOR * (base * key.x + 2.0 * key.y) + RIM_COLOR * (base * fill.x + 2.0 * fill.y);
    color = vec4(view == TERMS ? vec3(key, 0.0) : view == NORMALS ? normal * 0.5 + 0.5 : tonemap(lit), 1.0);
}
