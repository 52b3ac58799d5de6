#version 450
#include "lib/color.glsl"

layout(push_constant) uniform Push {
    vec4 rows[3];
    bool shows_circle;
    float widest;
};

layout(set = 0, binding = 0) uniform sampler2D blurred;
layout(set = 0, binding = 1) uniform sampler2D circles;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec4 shown = vec4(pow(max(tonemap(textureLod(blurred, uv, 0.0).rgb), 0.0), vec3(1.0 / 2.2)), 1.0);
    vec3 graded = vec3(dot(rows[0], shown), dot(rows[1], shown), dot(rows[2], shown));
    if (shows_circle) {
        float circle = textureLod(circles, uv, 0.0).r / widest;
        graded = sqrt(abs(circle)) * (circle < 0.0 ? vec3(1.0, 0.55, 0.15) : vec3(0.25, 0.6, 1.0));
    }
    color = vec4(pow(clamp(graded, 0.0, 1.0), vec3(2.2)), 1.0);
}
