layout(set = 0, binding = 4) uniform sampler2D heights;

vec3 groundAt(vec2 at) {
    return vec3(at.x, textureLod(heights, at / SIDE, 0.0).r * 9.0 - 1.0, at.y);
}
