// Value noise with its exact gradient, so that it can be lit without more samples.

vec4 latticeValues(uvec4 key) {
    key = (key ^ (key >> 15)) * 0x2c1b3c6du;
    key = (key ^ (key >> 12)) * 0x297a2d39u;
    return vec4(key >> 8) / 16777216.0;
}

// The gradient in xyz, and the value, from 0 to 1, in w.
vec4 valueNoise(vec3 point) {
    const uvec3 STRIDES = uvec3(1u, 7919u, 1299709u);
    uvec3 cell = uvec3(ivec3(floor(point))) * STRIDES;
    uvec4 corners = cell.x + cell.y + cell.z + uvec4(0u, STRIDES.x, STRIDES.y, STRIDES.x + STRIDES.y);
    vec3 within = fract(point);
    vec3 weight = within * within * (3.0 - 2.0 * within);

    vec4 near = latticeValues(corners);
    vec4 alongZ = latticeValues(corners + STRIDES.z) - near;
    vec4 square = near + alongZ * weight.z;
    vec2 line = mix(square.xy, square.zw, weight.y);
    vec2 alongY = square.zw - square.xy;
    vec2 lineZ = mix(alongZ.xy, alongZ.zw, weight.y);
    vec3 slope = vec3(line.y - line.x, mix(alongY.x, alongY.y, weight.x), mix(lineZ.x, lineZ.y, weight.x));
    return vec4(slope * 6.0 * within * (1.0 - within), mix(line.x, line.y, weight.x));
}

// Two octaves that drift apart, packed as a voxel is.
vec4 noiseVoxel(vec3 at, float time) {
    vec4 sum = valueNoise(at * 5.0 - vec3(0.0, 0.3 * time, 0.0))
        + valueNoise(at * 13.0 + 0.2 * time) * vec4(vec3(0.35 * 13.0 / 5.0), 0.35);
    return vec4(0.5 + 0.2 * sum.xyz, clamp(2.6 * (sum.w - 0.72), 0.0, 1.0));
}
