#version 450
// Blends the layers front to back. The pipeline then blends the result over the setting.

layout(set = 0, binding = 0) uniform sampler2DArray layers;

layout(push_constant) uniform Push {
    uint first;
    uint end;
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(0.0);
    for (uint index = first; index < end; index++) {
        vec4 layer = texelFetch(layers, ivec3(gl_FragCoord.xy, index), 0);
        if (layer == vec4(0.0)) {
            break;
        }
        color += (1.0 - color.a) * layer;
    }
}
