#version 450
// In eye space the viewer is at the origin, so the vector to it costs nothing to find.
#include "kit/lit.glsl"
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    vec4 positions[3];
    vec4 colors[3];
    vec3 attenuation;
    float shininess;
};

layout(location = 0) out vec3 shaded;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec3 point = (model_to_eye * vec4(position, 1.0)).xyz;
    vec3 eyeNormal = mat3(model_to_eye) * normal;
    vec3 toEye = normalize(-point);

    shaded = vertexColor.rgb * 0.025;
    for (int i = 0; i < 3; i++) {
        float d = distance(positions[i].xyz, point);
        vec3 toLight = (positions[i].xyz - point) / d;
        vec2 terms = lit(dot(eyeNormal, toLight), dot(eyeNormal, normalize(toLight + toEye)), shininess);
        shaded += colors[i].rgb * (vertexColor.rgb * terms.x + 0.6 * terms.y) / dot(attenuation, vec3(1.0, d, d * d));
    }
    passModelCoordinates(texCoord);
}
