// No occlusion to the left of a bright line.
float wiped(float open) {
    float pastLine = (uv.x - wipe) * float(textureSize(depths, 0).x);
    return abs(pastLine) < 0.75 ? 6.0 : pastLine < 0.0 ? 1.0 : open;
}
