#version 450
// A square that faces the eye, large enough for the lamp and its halo.
#include "scene.glsl"

// In radii of the lamp.
layout(location = 0) out vec2 fromCenter;

void main() {
    fromCenter = (vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2.0 - 1.0) * 4.0;
    // The matrix's first two rows point along the picture's axes.
    mat3 rows = transpose(mat3(world_to_clip));
    vec3 offset = normalize(rows[0]) * fromCenter.x + normalize(rows[1]) * fromCenter.y;
    gl_Position = world_to_clip * vec4(lamp + offset * lamp_radius, 1.0);
}
