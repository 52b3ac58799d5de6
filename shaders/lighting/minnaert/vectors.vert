#version 450
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    vec3 light;
};

layout(location = 0) out vec3 surfaceNormal;
layout(location = 1) out vec3 toLight;
layout(location = 2) out vec3 toEye;
layout(location = 3) out vec3 albedo;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec3 world = (model_to_world * vec4(position, 1.0)).xyz;
    surfaceNormal = mat3(model_to_world) * normal;
    toLight = light - world;
    toEye = eye - world;
    albedo = vertexColor.rgb;
    passModelCoordinates(texCoord);
}
