#version 450
#include "lib/color.glsl"
#include "kit/landscape.glsl"
#include "kit/day_sky.glsl"
#include "lens.glsl"

layout(location = 0) in vec3 world;
layout(location = 1) in vec3 surfaceNormal;
layout(location = 2) in vec4 paint;
layout(location = 3) in float haze;
layout(location = 0) out vec4 color;

void main() {
    // A survey grid: its lines are straight in the world, so they show what the lens does.
    vec2 toLine = abs(fract(world.xz) - 0.5) / (fwidth(world.xz) + 0.008);
    float line = max(1.0 - min(toLine.x, toLine.y), 0.0) * (1.0 - smoothstep(0.0, 0.2, haze));
    vec4 ground = vec4(mix(paint.rgb, vec3(0.7, 0.7, 0.5), 0.5 * line), paint.a);
    vec3 lit = shadeLand(world * 2.0, surfaceNormal, ground, to_sun, DAY_SUN, DAY_AMBIENT);
    color = vec4(tonemap(mix(lit, DAY_HAZE, haze)), 1.0);
}
