#version 450
// The baker joins this file, a scene that defines `radiance(direction)`, and camera.glsl.

layout(push_constant) uniform Push {
    uvec2 size;
    uint first_row;
    uint samples;
    vec3 sun;
    bool is_cube;
};

const float PI = 3.14159265;
const float TAU = 6.28318531;

float saturate(float x) {
    return clamp(x, 0.0, 1.0);
}

// 1 below `from` and 0 above `to`.
float falling(float from, float to, float x) {
    return 1.0 - smoothstep(from, to, x);
}

float scramble(uint key) {
    key = (key ^ (key >> 15)) * 0x2c1b3c6du;
    return float(int(((key ^ (key >> 13)) * 0x297a2d39u) >> 8)) / 16777216.0;
}

uint keyOf(vec2 cell) {
    return uint(int(cell.x)) * 0x9e3779b1u + uint(int(cell.y)) * 0x85ebca77u;
}

float hash(vec2 cell) {
    return scramble(keyOf(cell));
}

// Value noise in 0..1.
float noise(vec2 p) {
    uint key = keyOf(floor(p));
    vec2 f = fract(p);
    f = f * f * (3.0 - 2.0 * f);
    return mix(mix(scramble(key), scramble(key + 0x9e3779b1u), f.x),
               mix(scramble(key + 0x85ebca77u), scramble(key + 0x24234428u), f.x), f.y);
}

const mat2 NEXT_OCTAVE = mat2(1.62, 1.21, -1.21, 1.62);

float fractal(vec2 p, int octaves) {
    float sum = 0.0, weight = 0.5;
    for (int i = 0; i < octaves; i++, weight *= 0.5, p = NEXT_OCTAVE * p + 3.7) {
        sum += weight * noise(p);
    }
    return sum + weight;
}

// The offset from the nearest multiple of `period`.
float repeat(float x, float period) {
    return x - period * round(x / period);
}

// A number in 0..1 that differs for each sample, set by the camera.
float jitter;
