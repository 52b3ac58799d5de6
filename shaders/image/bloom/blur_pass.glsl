// What every pass of every blur has.
layout(push_constant) uniform Push {
    vec2 direction;
    float spread;
    float threshold;
};

layout(set = 0, binding = 0) uniform sampler2D source;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

vec3 tap(vec2 texels) {
    return textureLod(source, uv + texels / vec2(textureSize(source, 0)), 0.0).rgb;
}

// The means of four taps around the pixel: on its diagonals, and on its axes.
vec3 corners(float reach) {
    return 0.25 * (tap(vec2(reach, reach)) + tap(vec2(-reach, reach)) + tap(vec2(reach, -reach)) + tap(vec2(-reach, -reach)));
}

vec3 sides(float reach) {
    return 0.25 * (tap(vec2(reach, 0.0)) + tap(vec2(-reach, 0.0)) + tap(vec2(0.0, reach)) + tap(vec2(0.0, -reach)));
}
