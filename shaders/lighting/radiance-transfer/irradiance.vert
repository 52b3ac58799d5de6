#version 450
// With nothing in the way, the transfer is Lambert's cosine around the normal. That only scales each band of the sky,
// by 1, 2/3, 1/4 and then next to nothing, so nine coefficients are enough.
#include "sky.glsl"

layout(constant_id = 0) const bool IS_BENT = false;

layout(set = 2, binding = 1) readonly buffer Baked { vec4 bentNormals[]; };

vec3 irradiance(vec3 n) {
    vec3 sum = 0.282095 * sky[0].rgb;
    sum += 2.0 / 3.0 * 0.488603 * (sky[1].rgb * n.x + sky[2].rgb * n.y + sky[3].rgb * n.z);
    if (bands > 2) {
        vec3 products = sky[4].rgb * n.x * n.z + sky[5].rgb * n.x * n.y + sky[7].rgb * n.y * n.z;
        sum += 0.25 * (1.092548 * products + 0.315392 * sky[6].rgb * (3.0 * n.y * n.y - 1.0) + 0.546274 * sky[8].rgb * (n.z * n.z - n.x * n.x));
    }
    return sum;
}

void main() {
    vec4 bent = bentNormals[gl_VertexIndex];
    light = IS_BENT ? bent.w * irradiance(bent.xyz) : irradiance(normal);
    gl_Position = placeScenery();
}
