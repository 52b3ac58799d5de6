#version 450
// Forward shading, for comparison: every fragment asks every light. The result is premultiplied.
#include "fountain.glsl"
#include "textured.glsl"

layout(location = 0) out vec4 color;

void main() {
    Surface surface = readSurface();
    vec3 light = ambientLight(surface);
    for (uint i = 0; i < light_count; i++) {
        vec3 offset = sparks[i].position - surface.position;
        if (dot(offset, offset) < light_radius * light_radius) {
            light += sparkLight(surface, sparks[i].position, sparks[i].color);
        }
    }
    color = vec4(light, 1.0) * surface.opacity;
}
