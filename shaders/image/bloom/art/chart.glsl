// Draws the histogram in a corner, with the bin that is exposed to middle grey in amber.
vec3 withChart(vec3 picture, vec2 uv, ivec2 size) {
    vec2 at = (vec2(uv.x, 1.0 - uv.y) - vec2(0.015, 0.025)) / vec2(0.1333, 0.09);
    if (any(notEqual(at, clamp(at, 0.0, 1.0)))) {
        return picture;
    }
    int bin = min(int(at.x * float(BINS)), BINS - 1);
    if (bin == int((log2(0.18 / exposure) - DARKEST_STOP) * BINS_PER_STOP)) {
        return vec3(1.0, 0.5, 0.05);
    }
    float share = float(counts[bin]) / float(size.x * size.y);
    return at.y * at.y < 8.0 * share ? vec3(0.5) : 0.3 * picture;
}
