#version 450
// The same sum, from an image. That was drawn through the same lens, so the pixel's own place is the place to read.
#include "art/salon.glsl"
#include "push.glsl"

layout(set = 2, binding = 0) uniform sampler2D reflection;

layout(location = 0) out vec4 color;

void main() {
    color = vec4(salonLight(scenerySurface()) + reflectance * texelFetch(reflection, ivec2(gl_FragCoord.xy), 0).rgb, 1.0);
}
