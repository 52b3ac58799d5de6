#version 450
// Each sample goes over what lies behind it, as in a blender. Any of them may hide the rest, so all are taken.
#include "ray.glsl"

layout(location = 0) out vec4 color;

void main() {
    Ray ray = castRay();
    vec4 sum = vec4(0.0);
    for (int i = ray.count - 1; i >= 0; i--) {
        vec4 nearer = sampleRay(ray, i);
        sum = nearer + (1.0 - nearer.a) * sum;
    }
    color = vec4(tonemap(sum.rgb), sum.a);
}
