// Averages a scene's radiance over each pixel of a cube, stored as a column of faces, or of one picture.

layout(local_size_x = 4, local_size_y = 8) in;
layout(set = 0, binding = 0) writeonly buffer Pixels {
    vec4 pixels[];
};

// The table of faces in the Vulkan specification.
vec3 cubeDirection(uint face, vec2 at) {
    float s = at.x, t = at.y;
    return vec3[](vec3(1, -t, -s), vec3(-1, -t, s), vec3(s, 1, t), vec3(s, -1, -t), vec3(s, -t, 1), vec3(-s, -t, -1))[face];
}

void main() {
    uvec2 pixel = gl_GlobalInvocationID.xy + uvec2(0, first_row);
    if (any(greaterThanEqual(pixel, size))) {
        return;
    }
    vec3 sum = vec3(0.0);
    for (uint i = 0; i < samples; i++) {
        vec2 within = (vec2(i, (i + 1) % samples) + 0.5) / samples;
        vec2 at = (vec2(pixel.x, pixel.y % size.x) + within) / size.x * 2.0 - 1.0;
        vec3 direction = is_cube ? cubeDirection(pixel.y / size.x, at)
                                 : mat3(0.97, 0, 0.24, 0, 1, 0, -0.24, 0, 0.97) * vec3(at.x, -0.4 - at.y, -1.05);
        jitter = (i + hash(vec2(pixel))) / samples;
        vec3 light = radiance(normalize(direction));
        // Averaged under a shoulder, so that the edges of bright things are smooth too.
        sum += light / (1.0 + 0.5 * light) / samples;
    }
    vec3 mean = sum / (1.0 - 0.5 * sum);
    pixels[pixel.y * size.x + pixel.x] = vec4(is_cube ? mean : 1.0 - exp(-1.5 * mean), 1.0);
}
