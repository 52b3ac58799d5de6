#version 450
// Each vertex is projected twice: for the eye, and for the light, just as it was when the map was drawn.
#include "kit/paint_vertex.glsl"
#include "tabletop_scene.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texCoord;
layout(location = 4) in vec4 vertexColor;

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec2 uv;
layout(location = 3) out vec4 paint;
layout(location = 4) out vec4 lightClip;

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    lightClip = world_to_light * vec4(position, 1.0);
    world = position;
    surfaceNormal = normal;
    uv = texCoord;
    paint = vertexColor;
    passModelCoordinates(texCoord);
}
