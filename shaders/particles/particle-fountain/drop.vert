#version 450
#include "lib/ballistics.glsl"
#include "lib/hash.glsl"

layout(push_constant) uniform Push {
    mat4 world_to_clip;
    float time;
    float spread;
    float drag_scale;
    float size_scale;
    float largest_size;
    float brightness;
};

layout(location = 0) in vec4 nozzleAndBirth;
layout(location = 1) in vec4 velocityAndLifetime;
layout(location = 2) in vec4 colorAndDrag;
layout(location = 3) in uint seed;
layout(location = 4) in float scatter;

layout(location = 0) flat out vec3 world;
layout(location = 1) flat out vec3 light;

const vec3 GRAVITY = vec3(0.0, -5.0, 0.0);
const vec3 MIST = vec3(0.2, 0.3, 0.55);

void main() {
    // A drop is reborn as soon as it dies. The count of its lives is half of its seed, so no two are alike.
    float lives = (time - nozzleAndBirth.w) / velocityAndLifetime.w;
    float spent = fract(lives);
    vec4 dice = random4(uvec4(seed, int(floor(lives)), 0, 0));
    vec3 stray = normalize(dice.xyz - 0.5 + 1e-5) * sqrt(dice.w) * scatter * spread;

    world = nozzleAndBirth.xyz + flight(velocityAndLifetime.xyz + stray, GRAVITY, colorAndDrag.w * drag_scale, spent * velocityAndLifetime.w);
    gl_Position = world_to_clip * vec4(world, 1.0);

    float size = size_scale * (0.6 + 0.7 * spent) / max(gl_Position.w, 1e-3);
    gl_PointSize = min(max(size, 2.0), largest_size);
    // A drop that is drawn larger than it should be is dimmed to match.
    float share = min(size * size / (gl_PointSize * gl_PointSize), 1.0);
    float fog = spent * spent;
    float glint = 0.3 + 2.5 * pow(dice.x, 12.0);
    light = mix(colorAndDrag.rgb, MIST, fog) * (1.0 - fog * fog) * glint * share * brightness;
}
