#version 450

layout(push_constant) uniform Order {
    bool clockwise;
};

layout(set = 0, binding = 0) uniform sampler2D source;
layout(set = 0, binding = 1) uniform sampler2D first;
layout(set = 0, binding = 2) uniform sampler2D second;
layout(set = 0, binding = 3) uniform sampler2D third;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 within = fract(2.0 * uv);
    bool isDivider = any(lessThan(abs(uv - 0.5), fwidth(uv)));
    bool isRight = uv.x >= 0.5;
    if (uv.y < 0.5) {
        color = isRight ? textureLod(first, within, 0.0) : textureLod(source, within, 0.0);
    } else {
        color = isRight == clockwise ? textureLod(second, within, 0.0) : textureLod(third, within, 0.0);
    }
    color = vec4(isDivider ? vec3(0.01) : clamp(color.rgb, 0.0, 1.0), 1.0);
}
