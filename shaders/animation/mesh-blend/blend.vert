#version 450
#include "kit/paint_vertex.glsl"
#include "water.glsl"

layout(location = 2) in vec2 texCoord;
layout(location = 4) in vec4 vertexColor;
layout(location = 5) in vec3 position0;
layout(location = 6) in vec3 normal0;
layout(location = 7) in vec3 position1;
layout(location = 8) in vec3 normal1;
layout(location = 9) in vec3 position2;
layout(location = 10) in vec3 normal2;

layout(location = 0) out vec3 fromEye;
layout(location = 1) out vec3 worldNormal;
layout(location = 2) out vec3 albedo;
layout(location = 3) out vec4 causticCoordinates;

void main() {
    vec4 world = model_to_world * vec4(mat3(position0, position1, position2) * weights, 1.0);
    gl_Position = world_to_clip * world;
    fromEye = world.xyz - eye;
    worldNormal = mat3(model_to_world) * (mat3(normal0, normal1, normal2) * weights);
    albedo = vertexColor.rgb;
    // The mesh has no coordinates for them: they are its position, seen from the sun.
    // A dolphin is nearer the surface, where the net is finer.
    vec2 fromAbove = world.xz - world.y * vec2(0.45, 0.15);
    causticCoordinates = (fromAbove.xyxy + drift) * vec4(0.36, 0.36, -0.29, 0.29) * (1.0 + gloss);
    passModelCoordinates(texCoord);
}
