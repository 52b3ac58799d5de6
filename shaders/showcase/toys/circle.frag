#version 450
// The circle of confusion is linear in the depth buffer's value, because both are linear in 1 / distance.

layout(push_constant) uniform Push {
    float scale;
    float bias;
    float widest;
    float where_empty;
};

layout(set = 0, binding = 0) uniform sampler2DMS depths;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 circle;

void main() {
    // The nearest sample, so that an object's smoothed edge belongs to the object.
    float depth = 1.0;
    for (int i = 0; i < 4; ++i) {
        depth = min(depth, texelFetch(depths, ivec2(gl_FragCoord.xy), i).r);
    }
    circle = vec4(clamp(depth < 1.0 ? depth * scale + bias : where_empty, -widest, widest));
}
