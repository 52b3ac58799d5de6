#version 450
// The texture coordinates are two cosines; the mesh's own are not used.
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(location = 0) out vec2 cosines;
layout(location = 1) out vec3 tint;

const vec3 TO_LIGHT = vec3(-0.48, 0.64, 0.6);

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec3 worldNormal = mat3(model_to_world) * normal;
    vec3 toEye = normalize(eye - (model_to_world * vec4(position, 1.0)).xyz);
    cosines = vec2(dot(normalize(TO_LIGHT + toEye), worldNormal), dot(TO_LIGHT, worldNormal));
    tint = vertexColor.rgb;
    passModelCoordinates(texCoord);
}
