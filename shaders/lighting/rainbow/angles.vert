#version 450
#include "kit/lit.glsl"
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    vec3 to_light;
    float bands;
};

layout(location = 0) out vec3 coordinates;
layout(location = 1) out vec3 diffuse;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec3 worldNormal = mat3(model_to_world) * normal;
    vec3 toEye = normalize(eye - (model_to_world * vec4(position, 1.0)).xyz);
    float nDotL = dot(worldNormal, to_light);
    float nDotH = dot(worldNormal, normalize(to_light + toEye));
    vec2 terms = lit(nDotL, nDotH, 90.0);
    // The first follows the highlight, and the second the path of the light in and out of a film.
    coordinates = vec3(bands * nDotH, bands * (dot(worldNormal, toEye) + 0.5 * nDotL), terms.y);
    diffuse = vertexColor.rgb * (0.12 + 0.88 * terms.x * terms.x);
    passModelCoordinates(texCoord);
}
