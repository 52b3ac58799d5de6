#version 450
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(location = 0) out vec3 tint;
layout(location = 1) out vec3 viewRay;
layout(location = 2) out vec3 surfaceNormal;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    tint = vertexColor.rgb;
    // A local viewer: each vertex has its own ray from the eye. The cube is in world space.
    vec3 incident = (model_to_world * vec4(position, 1.0)).xyz - eye;
    vec3 worldNormal = mat3(model_to_world) * normal;
    viewRay = incident;
    surfaceNormal = worldNormal;
    passModelCoordinates(texCoord);
}
