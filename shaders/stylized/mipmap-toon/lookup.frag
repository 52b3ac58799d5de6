#version 450
// One look-up gives the tones and the outline.
#include "kit/paint.glsl"

layout(constant_id = 0) const bool IS_PLAIN = false;

layout(push_constant) uniform Push {
    float rate_scale;
    float level_bias;
};

layout(set = 1, binding = 0) uniform sampler2D ball;

layout(location = 0) in vec2 generated;
layout(location = 1) in vec3 paint;
layout(location = 0) out vec4 color;

vec4 sharpenedLookUp() {
    // The steepest rate in any direction, so that slanting outlines are as thick as upright ones.
    float rate = length(vec4(dFdxFine(generated), dFdyFine(generated))) * rate_scale;
    // Cubing it spreads the levels out, which makes the ink's edge crisp.
    rate *= rate * rate * 8100.0;
    return textureGrad(ball, generated, vec2(rate, 0.0), vec2(0.0));
}

void main() {
    vec4 cel = IS_PLAIN ? texture(ball, generated, level_bias) : sharpenedLookUp();
    color = vec4(cel.rgb * mix(paint * modelColor(), vec3(1.0), cel.a), 1.0);
    cutOutModel();
}
