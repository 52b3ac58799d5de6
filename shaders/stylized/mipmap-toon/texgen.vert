#version 450
// The normal as the eye sees it, in stereographic projection: the middle of the texture faces the eye, and
// the circle that touches its edges is the outline.
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(location = 0) out vec2 generated;
layout(location = 1) out vec3 paint;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec3 toEye = -normalize((model_to_eye * vec4(position, 1.0)).xyz);
    vec3 right = normalize(vec3(toEye.z, 0.0, -toEye.x));
    vec3 seen = normalize(mat3(model_to_eye) * normal) * mat3(right, cross(right, toEye), toEye);
    generated = 0.5 + 0.5 * seen.xy / max(1.0 + seen.z, 0.1);
    paint = vertexColor.rgb;
    passModelCoordinates(texCoord);
}
