layout(set = 0, binding = 1) uniform sampler2D rules;

// 1 for a live cell: one with a channel above about half in sRGB.
float life(vec4 cell) {
    return step(0.215, max(cell.r, max(cell.g, cell.b)));
}

// The dependent look-up: what was read from one texture is the coordinates in another.
vec4 nextCell(float alive, float neighbours, float afterglow) {
    ivec2 size = textureSize(rules, 0);
    vec4 cell = texelFetch(rules, min(ivec2(neighbours, alive) * size / ivec2(8, 1), size - 1), 0);
    return vec4(cell.rgb, max(life(cell), 0.93 * afterglow - 0.004));
}
