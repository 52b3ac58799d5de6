#version 450
// A ray enters the fog at each front face and leaves at each back face, so the signed sum of their distances
// is the length inside, in any order. An eye in the fog lacks a front face, whose distance would be 0 anyway.
#include "scene.glsl"

layout(input_attachment_index = 0, set = 1, binding = 0) uniform subpassInput sceneDepth;

layout(location = 0) in vec4 clip;
layout(location = 0) out float signedDistance;

void main() {
    // Faces behind the scene move up to it. A pair of them then cancels, and a lone one ends the fog there.
    float depth = min(gl_FragCoord.z, subpassLoad(sceneDepth).r);
    vec4 point = clip_to_eye * vec4(clip.xy / clip.w, depth, 1.0);
    signedDistance = (gl_FrontFacing ? -1.0 : 1.0) * length(point.xyz / point.w);
}
