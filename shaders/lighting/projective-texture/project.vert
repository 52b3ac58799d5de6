#version 450
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"
#include "push.glsl"

layout(location = 0) out vec4 onSlide;
layout(location = 1) out vec3 toLens;
layout(location = 2) out vec3 surfaceNormal;
layout(location = 3) out vec3 albedo;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    // Not divided yet: only the homogeneous form interpolates correctly.
    onSlide = world_to_slide * vec4(position, 1.0);
    toLens = lens - position;
    surfaceNormal = normal;
    albedo = vertexColor.rgb;
    passModelCoordinates(texCoord);
}
