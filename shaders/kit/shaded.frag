#version 450
// For demos whose vertex shader does all the shading.
#include "kit/paint.glsl"
#include "lib/color.glsl"

// Without `centroid`, multisampling would extrapolate a sliver's colour to a pixel centre outside it.
layout(location = 0) centroid in vec3 shaded;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap(shaded * modelColor()), 1.0);
    cutOutModel();
}
