#version 450
// Writes the depth of the hit.
#include "panel.glsl"

// The promise that depth only grows lets a GPU still reject hidden fragments early.
layout(depth_greater) out float gl_FragDepth;

void main() {
    vec4 clip = model_to_clip * vec4(shadePanel(), 1.0);
    gl_FragDepth = clamp(clip.z / clip.w, gl_FragCoord.z, 1.0);
}
