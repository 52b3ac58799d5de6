#version 450
#include "evening.glsl"
#include "lib/color.glsl"

layout(location = 0) in vec3 ray;
layout(location = 1) flat in vec3 toSun;
layout(location = 0) out vec4 color;

void main() {
    vec3 direction = normalize(ray);
    vec3 air = evening(direction, toSun);
    // Long streaks of cloud, from waves that bend one another, on a plane overhead.
    vec2 p = direction.xz / (max(direction.y, 0.0) + 0.12) * vec2(0.8, 2.6);
    p += 0.55 * sin(1.7 * p.yx + 0.6 * p);
    p += 0.2 * sin(4.3 * p.yx + 1.0);
    float cloud = smoothstep(0.2, 1.7, sin(p.y + 0.5 * p.x) + 0.6 * sin(1.3 * p.x - 2.1 * p.y));
    air = mix(air, vec3(0.16, 0.07, 0.08) + air.r * vec3(1.1, 0.5, 0.25), 0.55 * cloud * smoothstep(0.05, 0.2, direction.y));
    color = vec4(dither(tonemap(air), gl_FragCoord.xy), 1.0);
}
