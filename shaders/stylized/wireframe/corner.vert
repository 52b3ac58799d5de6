#version 450
#include "common.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 next;
layout(location = 2) in vec3 previous;
layout(location = 3) in vec3 vertexColor;

layout(location = 0) out vec3 paint;
layout(location = 1) out vec2 ground;
layout(location = 2) flat out float light;
layout(location = 3) out vec3 edgeDistances;

// In pixels, but not yet divided by w.
vec3 onScreen(vec3 point) {
    return (model_to_clip * vec4(point, 1.0)).xyw * vec3(0.5 * viewport, 1.0);
}

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    paint = vertexColor;
    ground = position.xz;
    vec3 normal = cross(next - position, previous - position);
    light = dot(normal, to_light) / max(length(normal), 1e-20);

    // A corner lies on two edges, so only its distance to the third is not 0. The cross product of two
    // homogeneous points is the line through them. Nothing is divided by w here, so it holds for a corner
    // behind the eye too.
    edgeDistances = vec3(0.0);
    if (SINGLE_PASS) {
        vec3 opposite = cross(onScreen(next), onScreen(previous));
        edgeDistances[gl_VertexIndex % 3] = dot(opposite, onScreen(position)) / max(length(opposite.xy), 1e-20);
    }
}
