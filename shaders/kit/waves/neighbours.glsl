// The heights to the left, right, above and below. The sampler decides what lies past an edge.
vec4 neighbours(sampler2D heights, vec2 uv) {
    return vec4(textureOffset(heights, uv, ivec2(-1, 0)).r, textureOffset(heights, uv, ivec2(1, 0)).r,
                textureOffset(heights, uv, ivec2(0, -1)).r, textureOffset(heights, uv, ivec2(0, 1)).r);
}
