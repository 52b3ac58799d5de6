#version 450
#include "kit/paint_vertex.glsl"
#include "kit/surface_point.glsl"
#include "kit/transforms.glsl"

layout(constant_id = 0) const bool PER_VERTEX = true;

layout(push_constant) uniform Push {
    vec4 global_matrix;
    vec2 scroll;
    float bump_scale;
};

layout(location = 0) out vec2 uv;
layout(location = 1) out vec2 smoothLookup;
layout(location = 2) out mat2 offsetMatrix;

// From the x and y of an eye-space normal to the sphere map's coordinates.
const mat2 TO_MAP = mat2(0.5, 0.0, 0.0, -0.5);

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    uv = texCoord + scroll;
    mat3 frame = mat3(model_to_eye) * meshPoint().frame;
    vec3 reflection = reflect(normalize((model_to_eye * vec4(position, 1.0)).xyz), frame[2]);
    // The normal at which the mirror ball shows the same direction.
    smoothLookup = 0.5 + TO_MAP * (reflection.xy / max(length(reflection + vec3(0.0, 0.0, 1.0)), 1e-4));
    // The columns say which way the tangent and the bitangent point on the screen.
    offsetMatrix = bump_scale * TO_MAP * (PER_VERTEX ? mat2(frame[0].xy, frame[1].xy) : mat2(global_matrix));
    passModelCoordinates(texCoord);
}
