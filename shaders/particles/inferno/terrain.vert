#version 450
// Each instance is one strip across the land.
#include "scene.glsl"
#include "ground.glsl"

layout(location = 0) out vec3 world;
layout(location = 1) out float firelight;
layout(location = 2) out vec3 towardsFires;

void main() {
    vec2 share = vec2(gl_VertexIndex >> 1, gl_InstanceIndex + (gl_VertexIndex & 1)) / CELLS;
    world = groundAt((share - 0.5) * SIDE);
    gl_Position = world_to_clip * vec4(world, 1.0);

    // The fires are found again from their hash. Only those of the four nearest squares reach this far.
    firelight = 0.0;
    towardsFires = vec3(0.0, 1e-4, 0.0);
    for (int index = 0; index < 4; index++) {
        vec3 fire = fireIn(ivec2(floor(share * FIRES_ACROSS - 0.5)) + ivec2(index & 1, index >> 1));
        vec3 toFire = vec3(fire.x - world.x, 0.35, fire.y - world.z);
        float flicker = 1.0 + 0.2 * sin(11.0 * time + 40.0 * fire.x) * sin(7.0 * time + 30.0 * fire.y);
        float light = fire.z * flicker * exp(-3.0 * dot(toFire.xz, toFire.xz));
        firelight += light;
        towardsFires += light * normalize(toFire);
    }
}
