#version 450
#include "lib/color.glsl"
#include "style.glsl"

layout(location = 0) in vec4 diffuseAndAlpha;
layout(location = 1) in vec3 alignment;
layout(location = 0) out vec4 color;

void main() {
    // The highlight is where the hair lies square to the half vector.
    float cosine = alignment.x + alignment.z;
    float highlight = pow(max(1.0 - cosine * cosine, 1e-4), 0.5 * shininess) * clamp(alignment.y, 0.0, 1.0);
    color = vec4(tonemap(max(diffuseAndAlpha.rgb, 0.0) + specular_color * highlight), 1.0);
    // A fading tip covers fewer samples, so thousands of strips need no sorting. This is alpha to coverage,
    // but with the same pattern on every device.
    gl_SampleMask[0] = (1 << int(clamp(diffuseAndAlpha.a, 0.0, 1.0) * 4.0 + 0.5)) - 1;
}
