#include "push.glsl"

layout(location = 1) in float fromDiagonal;

vec3 withDiagonal(vec3 texel) {
    float pixels = abs(fromDiagonal) / max(fwidth(fromDiagonal), 1e-6);
    return show_diagonal ? mix(vec3(0.01), texel, smoothstep(0.3, 1.2, pixels)) : texel;
}
