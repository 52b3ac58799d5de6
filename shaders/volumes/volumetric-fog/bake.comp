#version 450
// Stores, for each voxel of the hall, how much of it the sun can see.
#include "lib/shadow.glsl"
#include "scene.glsl"

layout(local_size_x = 4, local_size_y = 4, local_size_z = 4) in;

layout(set = 1, binding = 0) uniform sampler2DShadow shadowMap;
layout(set = 1, binding = 1, rgba8) uniform writeonly image3D lightmap;

void main() {
    const vec3 TETRAHEDRON[4] = {vec3(1, 1, 1), vec3(1, -1, -1), vec3(-1, 1, -1), vec3(-1, -1, 1)};
    float lit = 0.0;
    for (int i = 0; i < 4; i++) {
        vec3 within = (vec3(gl_GlobalInvocationID) + 0.5 + 0.3 * TETRAHEDRON[i]) / vec3(imageSize(lightmap));
        vec4 sunClip = world_to_sun * vec4(lightmap_min + within * lightmap_size, 1.0);
        lit += 0.25 * textureLod(shadowMap, shadowCoordinates(sunClip), 0.0);
    }
    imageStore(lightmap, ivec3(gl_GlobalInvocationID), vec4(vec3(lit), 1.0));
}
