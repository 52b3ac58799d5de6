// What the surfaces of the playroom share. They write linear light, far above 1 for a lamp.
#include "lib/shadow.glsl"
#include "scene.glsl"

layout(set = 0, binding = 1) uniform sampler2DShadow shadowMap;

layout(location = 0) in vec3 world;
layout(location = 1) in vec3 surfaceNormal;
layout(location = 2) flat in vec2 metalAndGlow;
layout(location = 3) centroid in vec4 paintAndOpenness;
layout(location = 0) out vec4 color;

const vec3 TO_LAMP = vec3(-0.52, 0.64, 0.565);
const vec3 LAMP_COLOR = vec3(1.25, 1.08, 0.86);

// The lamp makes a pool of light on the table.
float pool() {
    return 1.0 / (1.0 + 1.3 * dot(world.xz, world.xz));
}

float lamplight(vec3 normal) {
    return pool() * filteredShadow(shadowMap, world_to_light * vec4(world + 0.0016 * normal, 1.0));
}

vec3 roomlight(vec3 normal) {
    return mix(vec3(0.2, 0.11, 0.06), vec3(0.17, 0.21, 0.33), 0.5 + 0.5 * normal.y);
}
