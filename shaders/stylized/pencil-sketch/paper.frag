#version 450
// Cartridge paper, a little browned towards its edges.
#include "kit/page.glsl"
#include "lib/color.glsl"
#include "paper.glsl"

layout(location = 0) out vec4 color;

void main() {
    float age = smoothstep(0.45, 1.2, length(pagePoint()));
    color = vec4(dither(PAPER * mix(vec3(1.0), vec3(0.8, 0.73, 0.6), age), gl_FragCoord.xy), 1.0);
}
