#version 450
// Writes every pixel once, so that the lights have something to add to. It also shows the G-buffer.
#include "inputs.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    float depth = subpassLoad(depthInput).r;
    Surface surface = loadSurface(depth);
    vec3 shown;
    switch (VIEW) {
    case VIEW_ALBEDO: shown = surface.albedo; break;
    case VIEW_NORMAL: shown = pow(max(surface.normal * 0.5 + 0.5, 0.0), vec3(2.2)); break;
    case VIEW_DEPTH: shown = vec3(exp(-0.25 * distance(eye, surface.position))); break;
    case VIEW_OVERDRAW: shown = vec3(0.0); break;
    default: shown = ambientLight(surface);
    }
    color = vec4(depth < 1.0 ? shown : NIGHT, 1.0);
}
