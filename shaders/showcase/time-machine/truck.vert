#version 450
#include "scene.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texCoord;
layout(location = 3) in vec4 chart;

layout(location = 0) out vec4 worldAndAge;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec4 coordinates;
layout(location = 3) flat out vec2 chartAxes;

// The depth pre-pass must give each surface the very same depth.
invariant gl_Position;

void main() {
    vec3 world = sagged(position);
    gl_Position = world_to_clip * vec4(world, 1.0);
    worldAndAge = vec4(world, age - spread * 4.0 * age * (1.0 - age) * clamp(position.z / 2.2, -1.0, 1.0));
    surfaceNormal = normal;
    chartAxes = chart.xw;
    coordinates = vec4(texCoord, dot(position, chart.xyz), mix(position.x, position.y, chart.w));
}
