#version 450

layout(push_constant) uniform Push {
    vec2 extent;
    float time;
    float bands;
    float shift;
};

layout(set = 0, binding = 0) uniform sampler2D palette;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 p = (uv - 0.5) * extent;
    vec2 ripple = 3.0 * vec2(sin(0.3 * time), cos(0.4 * time));
    // Two waves that sway, a straight one, and rings around a wandering point.
    float sum = sin(p.x + 0.7 * time + sin(0.9 * p.y - 0.5 * time))
        + sin(1.1 * p.y - 0.6 * time + sin(0.7 * p.x + 0.4 * time))
        + sin(0.6 * (p.x + p.y) + 0.9 * time)
        + sin(1.3 * length(vec3(p - ripple, 1.0)) - time);
    color = vec4(textureLod(palette, vec2(sum / 8.0 * bands + shift, 0.5), 0.0).rgb, 1.0);
}
