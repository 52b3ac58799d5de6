struct Sprite {
    // In clip space: the middle, and the turned half axes in xy and zw.
    vec4 center;
    vec4 axes;
    // Its light, and which of the four puffs it is.
    vec4 lightAndCell;
};

// A corner, from 0 to 3 in the order of a strip.
void spriteCorner(Sprite sprite, int index, out vec4 position, out vec2 uv) {
    vec2 corner = vec2(index & 1, index >> 1);
    position = sprite.center + vec4(mat2(sprite.axes) * (corner * 2.0 - 1.0), 0.0, 0.0);
    int cell = int(sprite.lightAndCell.w);
    uv = (vec2(cell & 1, cell >> 1) + corner) / 2.0;
}
