#version 450
// Three short lines from each vertex of the patch.
#include "kit/surface_point.glsl"
#include "kit/transforms.glsl"
#include "push.glsl"

layout(location = 0) out vec3 axis;

void main() {
    SurfacePoint point = patchPoint(time);
    axis = mat3(1.0)[gl_VertexIndex / 2];
    vec3 offset = vec3(0.0, 0.0, 0.004) + 0.05 * axis * (gl_VertexIndex % 2);
    gl_Position = model_to_clip * vec4(point.position + point.frame * offset, 1.0);
}
