#version 450
// An endless floor that fades into the backdrop, with a pool of light and a baked shadow.
#include "lib/color.glsl"
#include "studio.glsl"

layout(set = 0, binding = 0) uniform sampler2D floorShadow;

layout(location = 0) in vec2 screen;
layout(location = 1) in vec3 ray;
layout(location = 0) out vec4 color;

void main() {
    float height = eye.y - floor_height;
    bool seesFloor = ray.y < 0.0 && height > 0.0;
    vec4 point = vec4(eye + ray * (height / max(-ray.y, 1e-6)), 1.0);
    float pool = seesFloor ? 1.0 / (1.0 + 0.3 * dot(point.xz, point.xz) / (stage_radius * stage_radius)) : 0.0;
    float shadow = textureLod(floorShadow, vec2(dot(shadow_u, point), dot(shadow_v, point)), 0.0).r;

    float glow = 1.0 / (1.0 + 0.9 * dot(screen, screen));
    vec3 light = vec3(0.008, 0.011, 0.019) + vec3(0.036, 0.048, 0.072) * glow * glow
        + vec3(0.15, 0.16, 0.185) * pool * pool;
    color = vec4(dither(tint * light * (seesFloor ? shadow : 1.0), gl_FragCoord.xy), 1.0);
}
