#version 450
#include "kit/lit.glsl"
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    float shininess;
};

layout(set = 1, binding = 0) uniform State {
    vec4 to_light;
    vec4 to_eye;
    vec4 halfway;
};

layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 diffuse;
layout(location = 2) out float specular;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    uv = texCoord;
    vec3 worldNormal = mat3(model_to_world) * normal;
    vec2 terms = lit(dot(worldNormal, to_light.xyz), dot(worldNormal, halfway.xyz), shininess);
    // A weak fill light comes from the viewer.
    diffuse = vertexColor.rgb * (0.04 + 0.08 * max(dot(worldNormal, to_eye.xyz), 0.0) + 0.75 * terms.x);
    specular = terms.y;
    passModelCoordinates(texCoord);
}
