#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"

layout(location = 0) in float margin;
layout(location = 1) in vec3 outside;
layout(location = 2) in vec3 inside;
layout(location = 0) out vec4 color;

void main() {
    // Sampled first, since a discard leaves the neighbours without derivatives.
    vec3 painted = outside * modelColor();
    cutOutModel();
    if (margin < 0.0) {
        discard;
    }
    // The same distance makes the rim glow, and chars the surface behind it.
    vec3 lit = (gl_FrontFacing ? painted : inside) * smoothstep(0.0, 0.07, margin);
    color = vec4(tonemap(lit + vec3(4.0, 1.0, 0.08) * exp(-110.0 * margin)), 1.0);
}
