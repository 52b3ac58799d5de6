#version 450
// Colour bars over a grey scale: straight edges show every offset.

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    // The bars count down in binary, with green as the high bit.
    int bar = 7 - min(int(uv.x * 7.0), 6);
    vec3 bars = vec3((ivec3(bar) >> ivec3(1, 2, 0)) & 1);
    float grey = floor(uv.x * 10.0) / 9.0;
    color = vec4(uv.y < 0.78 ? 0.012 + 0.3 * bars : uv.y < 0.85 ? 0.012 + 0.2 * (1.0 - bars) : vec3(0.5 * grey * grey), 1.0);
}
