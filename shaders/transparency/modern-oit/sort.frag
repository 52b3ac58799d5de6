#version 450
// Sorts a pixel's nearest fragments and blends them. The pipeline then blends the result over the setting.

layout(constant_id = 0) const int LAYERS = 16;

layout(set = 0, binding = 0, r32ui) uniform readonly uimage2DArray heads;
layout(set = 0, binding = 1) readonly buffer Nodes {
    uvec4 nodes[];
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// Positive floats sort as their bits do. Colour breaks a tie, or the GPU's timing would.
bool isNearer(uvec3 a, uvec3 b) {
    return a.z < b.z || (a.z == b.z && a.x < b.x);
}

vec4 over(uvec3 fragment, vec4 behind) {
    vec4 front = vec4(unpackHalf2x16(fragment.x), unpackHalf2x16(fragment.y));
    return front + (1.0 - front.a) * behind;
}

void main() {
    // At an odd size some helper invocations lie outside the image, and must not follow an undefined link.
    ivec2 pixel = min(ivec2(gl_FragCoord.xy), imageSize(heads).xy - 1);
    uint link = imageLoad(heads, ivec3(pixel, 0)).r;
    bool hasLost = imageLoad(heads, ivec3(pixel, 1)).r != 0u;
    if (link == 0u && !hasLost) {
        discard;
    }

    // Nearest first, and filled with clear fragments from beyond the far plane. Every loop over it has a fixed
    // length, so that it unrolls and the array stays in registers.
    uvec3 sorted[LAYERS];
    for (int i = 0; i < LAYERS; i++) {
        sorted[i] = uvec3(0u, 0u, ~0u);
    }
    color = vec4(0.0);
    while (link != 0u) {
        uvec4 node = nodes[link - 1u];
        link = node.w;
        uvec3 carried = node.xyz;
        for (int i = 0; i < LAYERS; i++) {
            uvec3 held = sorted[i];
            bool swaps = isNearer(carried, held);
            sorted[i] = swaps ? carried : held;
            carried = swaps ? held : carried;
        }
        // What falls off the end is behind all that is kept, so its order matters least.
        color = over(carried, color);
    }
    for (int i = LAYERS - 1; i >= 0; i--) {
        color = over(sorted[i], color);
    }
    color = hasLost ? vec4(1.0, 0.0, 1.0, 1.0) : color;
}
