#version 450
// A warm spotlight with a shadow, the glow of the ring, and on performers a highlight and a cool rim.
#include "circus.glsl"
#include "lib/color.glsl"
#include "lib/shadow.glsl"

layout(constant_id = 1) const bool IS_PERFORMER = true;

layout(set = 0, binding = 1) uniform sampler2DShadow shadowMap;
layout(set = 1, binding = 0) uniform sampler2D decal;

layout(location = 0) in vec3 worldPosition;
layout(location = 1) in vec3 worldNormal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec3 tint;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(worldNormal);
    vec3 albedo = tint * texture(decal, uv).rgb;
    vec3 toLamp = normalize(LAMP - worldPosition);
    vec4 lightClip = world_to_light * vec4(worldPosition + 0.012 * normal, 1.0);
    float cone = 1.0 - smoothstep(0.75, 1.0, length(lightClip.xy) / max(lightClip.w, 1e-3));
    vec3 spot = vec3(1.25, 1.12, 0.92) * cone * filteredShadow(shadowMap, lightClip) * max(dot(normal, toLamp), 0.0);

    vec3 light = albedo * (spot + vec3(0.13, 0.14, 0.22));
    if (IS_PERFORMER) {
        vec3 toEye = normalize(eye - worldPosition);
        float grazing = 1.0 - min(abs(dot(normal, toEye)), 1.0);
        light += albedo * vec3(0.24, 0.16, 0.1) * (1.0 - 0.6 * normal.y)
            + spot * 0.25 * pow(max(dot(normal, normalize(toLamp + toEye)), 0.0), 48.0)
            + (0.15 + albedo) * vec3(0.3, 0.5, 0.9) * grazing * grazing * max(normal.x - normal.z + 0.3, 0.0) * 0.6;
    }
    color = vec4(tonemap(light), 1.0);
}
