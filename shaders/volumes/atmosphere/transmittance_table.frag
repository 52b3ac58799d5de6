#version 450
#include "air.glsl"
#include "layouts.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 ray = transmittanceRay(placeInTable(uv, gl_FragCoord.xy));
    color = vec4(transmittanceToTop(ray.x, ray.y, 32), 1.0);
}
