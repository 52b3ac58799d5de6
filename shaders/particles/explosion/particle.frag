#version 450
#include "layer.glsl"

layout(set = 0, binding = 1) uniform sampler2D puffs;

layout(location = 0) in vec2 corner;
layout(location = 1) in float aboveGround;
layout(location = 2) flat in vec3 center;
layout(location = 3) flat in float spent;
layout(location = 4) flat in vec2 cell;
layout(location = 5) flat in vec2 upward;
layout(location = 0) out vec4 color;

vec4 colorAt(float share) {
    float stop = clamp(share, 0.0, 0.999) * 3.0;
    return mix(colors[int(stop)], colors[int(stop) + 1], fract(stop));
}

void main() {
    vec4 paint = colorAt(spent);
    if (sprite == PUFF) {
        vec4 puff = texture(puffs, (cell + 0.5 + 0.5 * corner) * 0.5);
        // Bulges and rims cool first, while the folds between them still glow.
        paint.rgb = colorAt(spent + 0.75 * (puff.r - 0.55) + 0.3 * (puff.g - 0.5) + 0.3 * (1.0 - puff.a)).rgb;
        paint.rgb *= 0.55 + 0.6 * puff.r + 0.5 * dot(corner, upward);
        paint.a *= puff.a;
    } else if (sprite == CHIP) {
        paint.a *= step(max(max(abs(corner.x + 0.3 * corner.y), 1.5 * abs(corner.y)), 0.8 * (corner.y - corner.x)), 0.4 + 0.2 * (cell.x + cell.y));
    } else {
        float disc = max(1.0 - dot(corner, corner), 0.0);
        paint.a *= disc * disc / (1.0 + 9.0 * (1.0 - disc));
    }
    // Sprites fade before the ground can cut them with a hard line.
    paint.a = min(paint.a, 1.0) * smoothstep(0.0, 0.3, aboveGround);
    color = vec4(max(paint.rgb, 0.0) * paint.a, paint.a);
}
