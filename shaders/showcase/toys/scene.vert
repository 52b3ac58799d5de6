#version 450
#include "kit/paint_vertex.glsl"
#include "kit/vertex.glsl"
#include "scene.glsl"

layout(push_constant) uniform Push {
    mat4 model;
};

// The model's own texture coordinates, since texCoord has another use.
layout(location = 3) in vec4 tangent;

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) flat out vec2 metalAndGlow;
layout(location = 3) centroid out vec4 paintAndOpenness;

void main() {
    world = (model * vec4(position, 1.0)).xyz;
    gl_Position = world_to_clip * vec4(world, 1.0);
    surfaceNormal = mat3(model) * normal;
    metalAndGlow = texCoord;
    paintAndOpenness = vertexColor;
    passModelCoordinates(tangent.xy);
}
