#version 450
// The position plays no part in the lighting: each light is two dot products with the normal.
#include "kit/lit.glsl"
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    vec4 to_lights[2];
    vec4 halfways[2];
    vec4 colors[2];
    float shininess;
};

layout(location = 0) out vec3 shaded;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec3 eyeNormal = mat3(model_to_eye) * normal;
    shaded = vertexColor.rgb * 0.025;
    for (int i = 0; i < 2; i++) {
        vec2 terms = lit(dot(eyeNormal, to_lights[i].xyz), dot(eyeNormal, halfways[i].xyz), shininess);
        shaded += colors[i].rgb * (vertexColor.rgb * terms.x + terms.y);
    }
    passModelCoordinates(texCoord);
}
