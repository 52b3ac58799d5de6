#ifndef HASH_GLSL
#define HASH_GLSL

// Four independent numbers in 0..1, the same on every device. It is pcg4d (Jarzynski and Olano, 2020).
vec4 random4(uvec4 key) {
    key = key * 1664525u + 1013904223u;
    for (int pass = 0; pass < 2; pass++) {
        key.x += key.y * key.w;
        key.y += key.z * key.x;
        key.z += key.x * key.y;
        key.w += key.y * key.z;
        key ^= key >> 16;
    }
    return vec4(key >> 8) / 16777216.0;
}

#endif
