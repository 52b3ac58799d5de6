#version 450
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"
#include "lib/color.glsl"
#include "push.glsl"

layout(location = 0) out vec2 light;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec3 toEye;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    surfaceNormal = mat3(model_to_world) * normal;
    toEye = eye - (model_to_world * vec4(position, 1.0)).xyz;
    // Dark paint is hatched even in full light.
    float lightness = pow(max(luminance(vertexColor.rgb), 0.0), 0.14);
    light = lightness * (0.12 + surfaceNormal * mat2x3(first_light, second_light));
    passModelCoordinates(texCoord);
}
