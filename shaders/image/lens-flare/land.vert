#version 450
// Lit at the vertices: against the sun there is little to see but shapes and haze.
#include "evening.glsl"
#include "kit/paint_vertex.glsl"
#include "kit/vertex.glsl"
#include "pose.glsl"

layout(location = 0) out vec3 light;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec3 facing = normal + 2.0 * cross(spin.xyz, cross(spin.xyz, normal) + spin.w * normal);
    vec3 lit = vertexColor.rgb * (vec3(1.5, 0.75, 0.3) * max(dot(facing, to_sun), 0.0)
        + vec3(0.13, 0.14, 0.22) * (1.0 + 0.5 * facing.y) + vec3(0.24, 0.11, 0.05) * max(facing.x, 0.0));
    float away = length(position.xz);
    vec3 haze = 0.5 * evening(normalize(vec3(position.x - eye.x, 0.1 * away + 0.1, position.z - eye.z)), to_sun);
    light = mix(haze + vec3(0.02, 0.02, 0.05), lit, exp(-0.022 * max(away - 4.0, 0.0)));
    passModelCoordinates(texCoord);
}
