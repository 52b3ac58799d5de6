#version 450
// For meshes that are already in world space.

layout(push_constant) uniform Push {
    mat4 world_to_clip;
};

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texCoord;
layout(location = 3) in vec4 tangent;
layout(location = 4) in vec4 vertexColor;

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec2 uv;
layout(location = 3) out vec4 surfaceTangent;
layout(location = 4) out vec4 tint;

// Depth pre-passes and peeling need every pipeline to give a surface the same depth.
invariant gl_Position;

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    world = position;
    surfaceNormal = normal;
    uv = texCoord;
    surfaceTangent = tangent;
    tint = vertexColor;
}
