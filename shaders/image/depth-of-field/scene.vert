#version 450
#include "kit/paint_vertex.glsl"
#include "kit/vertex.glsl"
#include "push.glsl"

// The model's own texture coordinates, since texCoord has another use.
layout(location = 3) in vec4 tangent;

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec2 uv;
layout(location = 3) out vec3 paint;
layout(location = 4) out float axialDistance;

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    // A lens focuses on a plane, so what counts is the distance along its axis, which is w.
    axialDistance = gl_Position.w;
    world = position;
    surfaceNormal = normal;
    uv = texCoord;
    paint = vertexColor.rgb;
    passModelCoordinates(tangent.xy);
}
