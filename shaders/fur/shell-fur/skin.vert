#version 450
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

// The model's own texture coordinates, since texCoord has another use.
layout(location = 3) in vec4 tangent;

layout(location = 0) out vec3 worldNormal;
layout(location = 1) out vec3 toEye;
layout(location = 2) out vec4 albedo;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    worldNormal = mat3(model_to_world) * normal;
    toEye = eye - (model_to_world * vec4(position, 1.0)).xyz;
    albedo = vertexColor;
    passModelCoordinates(tangent.xy);
}
