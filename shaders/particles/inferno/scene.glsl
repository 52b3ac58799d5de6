#include "lib/hash.glsl"

layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_clip;
    mat4 clip_to_world;
    vec3 eye;
    float time;
    vec2 sprite_scale;
    uint particles;
};

const float SIDE = 48.0;
const int CELLS = 160;
const int FIRES_ACROSS = 32;
const vec3 SMOG = vec3(0.11, 0.02, 0.008);

// One fire stands in each square of a grid: its x and z, and how fierce it is.
vec3 fireIn(ivec2 square) {
    vec4 dice = random4(uvec4(square + 64, 0, 0));
    vec2 at = ((square + 0.1 + 0.8 * dice.xy) / FIRES_ACROSS - 0.5) * SIDE;
    return vec3(at, 0.22 + 0.78 * dice.z * dice.z * dice.z);
}

float smogAt(vec3 world) {
    return smoothstep(4.0, 62.0, distance(world, eye));
}
