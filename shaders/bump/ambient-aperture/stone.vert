#version 450
#include "kit/paint_vertex.glsl"
#include "kit/surface_point.glsl"
#include "kit/transforms.glsl"
#include "push.glsl"

layout(location = 4) in vec4 vertexColor;

layout(location = 0) out vec3 lightVector;
layout(location = 1) out vec3 upVector;
layout(location = 2) out vec4 lightClip;
layout(location = 3) out vec2 uv;
layout(location = 4) out vec3 tint;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    lightVector = sun * meshPoint().frame;
    upVector = vec3(0.0, 1.0, 0.0) * meshPoint().frame;
    lightClip = world_to_light * vec4(position + 0.03 * normal, 1.0);
    uv = texCoord;
    tint = vertexColor.rgb;
    passModelCoordinates(texCoord);
}
