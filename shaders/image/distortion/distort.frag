#version 450

layout(push_constant) uniform Push {
    vec2 offset_scale;
    float layer;
    float roll;
    float fringes;
    bool tube;
};

layout(set = 0, binding = 0) uniform sampler2D broadcast;
layout(set = 0, binding = 1) uniform sampler3D noiseFrames;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

const float SCAN_LINES = 120.0;

vec2 bulged(vec2 at) {
    vec2 centered = at * 2.0 - 1.0;
    return 0.5 + 0.5 * centered * (1.02 + 0.07 * centered.yx * centered.yx);
}

// The glow of the phosphor: in lines, dimmer towards the rounded corners, and none beyond them.
float phosphor(vec2 at) {
    vec2 corner = max(abs(at - 0.5) - vec2(0.45, 0.42), 0.0) / vec2(0.05, 0.08);
    // Lines finer than the pixels would only beat against them.
    float depth = 0.4 * (1.0 - smoothstep(0.2, 0.42, SCAN_LINES * abs(dFdy(at.y))));
    float lines = 1.0 - depth * cos(6.2831853 * fract(SCAN_LINES * at.y));
    return lines * (1.0 - smoothstep(0.8, 1.0, length(corner))) * (1.15 - 1.6 * dot(at - 0.5, at - 0.5));
}

void main() {
    vec2 at = tube ? bulged(uv) : uv;
    vec3 interference = textureLod(noiseFrames, vec3(at.x, at.y + roll, layer), 0.0).rgb;
    vec2 offset = (interference.rg * 2.0 - 1.0) * offset_scale;
    vec3 seen = vec3(
        textureLod(broadcast, at + offset * (1.0 - fringes), 0.0).r,
        textureLod(broadcast, at + offset, 0.0).g,
        textureLod(broadcast, at + offset * (1.0 + fringes), 0.0).b);
    color = vec4(tube ? (seen + 5.0 * offset_scale.x * interference.b) * phosphor(at) + 0.002 : seen, 1.0);
}
