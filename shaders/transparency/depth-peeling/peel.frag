#version 450
// Each later layer has a second depth test, which throws away all that has been peeled already.
#include "surface.glsl"

// One step of the depth format; none for floats, which store the fragment's depth as it is.
layout(constant_id = 1) const float DEPTH_STEP = 0.0;

// Compares with GREATER.
layout(set = 1, binding = 0) uniform sampler2DShadow lastLayer;

layout(location = 0) out vec4 color;

void main() {
    // Shaded first, since a discard leaves the neighbours without derivatives.
    color = shadeSurface();
    if (textureLod(lastLayer, vec3(gl_FragCoord.xy / size, gl_FragCoord.z - DEPTH_STEP), 0.0) == 0.0) {
        discard;
    }
}
