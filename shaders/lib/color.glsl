#ifndef COLOR_GLSL
#define COLOR_GLSL

float luminance(vec3 color) {
    return dot(color, vec3(0.2126, 0.7152, 0.0722));
}

// Leaves colours up to 0.8 as they are, and rolls brighter ones off towards white without a shift of
// hue. The shoulder is that of the Khronos PBR Neutral tone mapper.
vec3 tonemap(vec3 color) {
    const float KNEE = 0.8;
    const float ROOM = 1.0 - KNEE;
    float peak = max(max(color.r, color.g), max(color.b, KNEE));
    float limited = 1.0 - ROOM * ROOM / (peak - KNEE + ROOM);
    return mix(vec3(limited), color * (limited / peak), 1.0 / (0.15 * (peak - limited) + 1.0));
}

// Breaks up the bands that 8 bits leave in a slow gradient, by under one sRGB code.
vec3 dither(vec3 color, vec2 pixel) {
    return color + (fract(dot(pixel, vec2(0.5, 0.25))) - 0.5) * 0.007 * sqrt(max(color, 0.0));
}

#endif
