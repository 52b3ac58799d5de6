#version 450
// With every sample at the pixel's centre, a triangle covers all of them or none, and this is all there is
// to routing. The stencil test lets the result into one sample.
#include "kit/glass.glsl"
#include "kit/paint.glsl"

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec4 tint;
layout(location = 0) out vec4 color;

void main() {
    color = shadeGlass(tint * modelTexel(), surfaceNormal, gl_FragCoord.xy);
}
