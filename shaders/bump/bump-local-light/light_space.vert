#version 450
#include "kit/paint_vertex.glsl"
#include "kit/surface_point.glsl"
#include "kit/transforms.glsl"
#include "push.glsl"

layout(location = 4) in vec4 vertexColor;

layout(location = 0) out mat3 tangentToLight;
layout(location = 3) out vec3 viewRay;
layout(location = 4) out vec2 uv;
layout(location = 5) out vec3 tint;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec3 world = (model_to_world * vec4(position, 1.0)).xyz;
    // This vertex's own space, in which the lamp lies along +Z. The lamp never passes straight overhead.
    vec3 z = normalize(lamp - world);
    vec3 x = normalize(cross(vec3(0.0, 1.0, 0.0), z));
    mat3 worldToLight = transpose(mat3(x, cross(z, x), z));

    tangentToLight = worldToLight * mat3(model_to_world) * meshPoint().frame;
    viewRay = worldToLight * (world - eye);
    uv = texCoord;
    tint = vertexColor.rgb;
    passModelCoordinates(texCoord);
}
