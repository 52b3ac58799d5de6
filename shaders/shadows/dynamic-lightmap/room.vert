#version 450
// kit/textured.vert, with a second set of coordinates from a second vertex buffer.
#include "scene.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texCoord;
layout(location = 3) in vec4 tangent;
layout(location = 4) in vec4 vertexColor;
layout(location = 5) in vec2 lightmapCoord;

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec2 uv;
layout(location = 3) out vec4 surfaceTangent;
layout(location = 4) out vec4 tint;
// At the centroid, because a pixel's centre can lie outside a multisampled triangle, and so in another chart.
layout(location = 5) centroid out vec2 lightmapUv;

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    world = position;
    surfaceNormal = normal;
    uv = texCoord;
    surfaceTangent = tangent;
    tint = vertexColor;
    lightmapUv = lightmapCoord;
}
