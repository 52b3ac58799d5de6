#version 450
// Three vertices for each particle: a triangle around its disc. All lengths are in texels of the sums.
#include "splat.glsl"

layout(location = 0) out vec2 fromMiddle;
layout(location = 1) flat out vec4 weighted;
layout(location = 2) flat out float radius;

const vec2 CORNERS[3] = vec2[](vec2(-1.7321, -1.0), vec2(1.7321, -1.0), vec2(0.0, 2.0));

void main() {
    ivec2 cells = (textureSize(circles, 0) + CELL - 1) / CELL;
    int particle = gl_VertexIndex / 3;
    vec2 middle = vec2(particle % cells.x, particle / cells.x) + 0.5;
    vec2 uv = middle / vec2(cells);

    // A cell on an object's edge takes the circle of the nearer side, so a sharp object never bleeds.
    vec4 four = textureGather(circles, uv);
    float nearest = min(min(four.x, four.y), min(four.z, four.w));
    float circle = IS_FAR ? nearest : -nearest;
    radius = max(0.5 * circle / CELL, 0.6);
    float share = blurredShare(circle);
    // A disc spreads the same light however large it is.
    weighted = vec4(textureLod(picture, uv, 0.0).rgb, 1.0) * share / (3.14159265 * radius * radius);

    // A particle with nothing to add has no area.
    fromMiddle = CORNERS[gl_VertexIndex % 3] * (share > 0.0 ? radius + 0.5 : 0.0);
    gl_Position = vec4((middle + fromMiddle) / vec2(cells) * 2.0 - 1.0, 0.5, 1.0);
}
