#version 450
// To turn the lights, turn the look-up the other way. A roll about the view axis leaves the viewer
// where Blinn's cube expects it.
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    float roll;
};

layout(location = 0) out vec3 surfaceNormal;
layout(location = 1) out vec3 fromEye;
layout(location = 2) out vec3 albedo;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    mat3 toLights = mat3(cos(roll), sin(roll), 0.0, -sin(roll), cos(roll), 0.0, 0.0, 0.0, 1.0);
    surfaceNormal = toLights * (mat3(model_to_eye) * normal);
    fromEye = toLights * (model_to_eye * vec4(position, 1.0)).xyz;
    albedo = vertexColor.rgb;
    passModelCoordinates(texCoord);
}
