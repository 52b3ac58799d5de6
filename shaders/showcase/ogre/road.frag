#version 450
#include "lib/color.glsl"
#include "lib/shadow.glsl"
#include "scene.glsl"

layout(set = 0, binding = 1) uniform sampler2DShadow shadowMap;
layout(set = 1, binding = 0) uniform sampler2D colorAndGloss;
layout(set = 1, binding = 1) uniform sampler2D normalMap;

layout(location = 0) in vec3 world;
layout(location = 0) out vec4 color;

// Eight taps on a disc, which each pixel turns by an angle of its own: noise in place of bands.
float softShadow() {
    vec3 at = shadowCoordinates(world_to_light * vec4(world, 1.0));
    // Jimenez's interleaved gradient noise.
    float angle = 6.2832 * fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
    vec2 direction = vec2(cos(angle), sin(angle));
    const mat2 GOLDEN_TURN = mat2(-0.7374, 0.6755, -0.6755, -0.7374);
    float lit = 0.0;
    for (int tap = 0; tap < 8; tap++) {
        lit += textureLod(shadowMap, at + vec3(direction * 0.007 * sqrt((tap + 0.5) / 8.0), 0.0), 0.0);
        direction = GOLDEN_TURN * direction;
    }
    return lit / 8.0;
}

void main() {
    vec2 ground = vec2(world.x, world.z + travelled);
    vec3 stone = texture(colorAndGloss, ground / 1.9).rgb;
    vec3 bump = texture(normalMap, ground / 1.9).xyz * 2.0 - 1.0;
    vec3 normal = normalize(vec3(bump.x, bump.z, -bump.y));
    float grit = 0.55 + 3.0 * textureLod(colorAndGloss, ground / 9.1, 5.0).g;
    // Moss takes the joints first, and the verges altogether.
    float moss = smoothstep(1.5, 2.5, abs(world.x) + 0.35 * sin(ground.y * 1.3 + world.x) + 6.0 * (0.17 - stone.g));
    vec3 albedo = mix(0.6 * mix(stone, stone.ggg, 0.55) * grit, vec3(0.035, 0.065, 0.018) * (0.5 + 3.0 * stone.r), moss);

    float fromMiddle = dot(world.xz, world.xz);
    float clearing = 0.12 + 0.88 / (1.0 + 0.02 * fromMiddle * fromMiddle);
    // His bulk hides part of the sky from the ground under him.
    float openness = 1.0 - 0.75 / (1.0 + 1.5 * fromMiddle);
    vec3 light = albedo * (SUN * clearing * softShadow() * max(dot(normal, to_light), 0.0) + 0.8 * ambientLight(normal) * openness);
    color = vec4(dither(inMist(light, world), gl_FragCoord.xy), 1.0);
}
