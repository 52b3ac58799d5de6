#version 450
#include "lib/hash.glsl"
#include "kit/landscape.glsl"
#include "kit/day_sky.glsl"
#include "columns.glsl"

layout(set = 0, binding = 2) uniform sampler2D paint;
layout(set = 0, binding = 3) uniform sampler2D normals;
layout(set = 1, binding = 0) uniform usampler2D visible;

const uint SAMPLES = 1;

layout(location = 0) in vec2 screen;
layout(location = 0) out vec4 color;

void main() {
    uint column = uint(gl_FragCoord.x);
    uint stepIndex = texelFetch(visible, ivec2(gl_FragCoord.xy), 0).x;
    vec3 ray = vec3(columnDirection(column), (horizon - gl_FragCoord.y) / focal_length).xzy;

    // The ray meets the ground between this sample and the one before. Finding where takes the terraces away.
    vec2 depths = vec2(depthOf(stepIndex - 1.0), depthOf(stepIndex));
    vec2 rows = vec2(rowAt(column, depths.x), rowAt(column, depths.y));
    float depth = mix(depths.x, depths.y, clamp((rows.x - gl_FragCoord.y) / max(rows.x - rows.y, 1e-3), 0.0, 1.0));
    vec3 world = eye + ray * depth;

    vec2 uv = world.xz / SIDE;
    float level = log2(depth * 16.0 / focal_length);
    // Noise stirs the maps' coordinates, so that their texels do not show close by.
    vec3 grain = texture(detail, world.xz * 0.11).rgb - 0.5;
    uv += 0.004 * grain.xy;
    vec3 normal = textureLod(normals, uv, level).xyz + 0.7 * vec3(grain.y, 0.0, grain.z);
    vec3 land = shadeLand(world * vec3(4.5, 1.0, 4.5), normal, textureLod(paint, uv, level), to_sun, DAY_SUN, DAY_AMBIENT);

    bool isSky = stepIndex == steps;
    float water = isSky ? 1.0 : smoothstep(0.0, 0.03, LAKE - textureLod(heights, uv, 0.0).r);
    vec3 direction = normalize(vec3(ray.x, isSky ? ray.y : -ray.y, ray.z));
    vec3 sky = water > 0.0 ? daySky(direction, to_sun) : vec3(0.0);
    land = mix(land, vec3(0.005, 0.07, 0.08) + sky * 0.6 * pow(max(1.0 - direction.y, 0.0), 2.0), water);
    if (view == SAMPLES) {
        land = random4(uvec4(stepIndex)).rgb * (0.15 + 1.5 * land.g);
    }
    color = vec4(isSky ? sky : mix(land, DAY_HAZE, smoothstep(-2.0, FARTHEST + 4.0, depth)), 1.0);
}
