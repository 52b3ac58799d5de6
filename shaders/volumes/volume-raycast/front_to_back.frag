#version 450
// Each sample goes under what lies before it. Once that is opaque, the rest cannot matter.
#include "ray.glsl"

layout(location = 0) out vec4 color;

void main() {
    Ray ray = castRay();
    vec4 sum = vec4(0.0);
    for (int i = 0; i < ray.count && sum.a < 0.995; i++) {
        sum += (1.0 - sum.a) * sampleRay(ray, i);
    }
    color = vec4(tonemap(sum.rgb), sum.a);
}
