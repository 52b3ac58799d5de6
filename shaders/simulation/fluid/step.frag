#version 450
#include "steps.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
    result = runStep(ivec2(gl_FragCoord.xy));
}
