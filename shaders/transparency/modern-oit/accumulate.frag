#version 450
// The blender adds the colours and the weights, and multiplies the first image's alpha by 1 - alpha.
#include "kit/glass.glsl"
#include "kit/paint.glsl"

layout(push_constant) uniform Push {
    float falloff;
};

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec4 tint;
layout(location = 0) out vec4 colorSum;
layout(location = 1) out vec4 weightSum;

void main() {
    vec4 color = shadeGlass(tint * modelTexel(), surfaceNormal, gl_FragCoord.xy);
    // Measured from the subject's centre, and limited, so that the sums stay within half floats at any distance.
    float depth = 1.0 / gl_FragCoord.w - model_to_clip[3].w;
    float weight = exp2(clamp(-falloff * depth, -7.0, 7.0));
    colorSum = vec4(color.rgb * weight, color.a);
    weightSum = vec4(color.a * weight);
}
