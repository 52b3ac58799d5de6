#version 450
#include "hatching.glsl"
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/outline.glsl"

layout(location = 0) out vec4 color;

void main() {
    // The line swells on the shaded side, as a draughtsman's does.
    float width = line_pixels * (1.3 - 0.6 * clamp(light.x, 0.0, 1.0));
    float line = outline(dot(normalize(surfaceNormal), normalize(toEye)), width);
    vec2 lit = light * pow(max(luminance(modelColor()), 1e-4), 0.14);
    color = drawn(unhatched(horizontalStrokes, lit.x) * unhatched(verticalStrokes, lit.y) * (1.0 - 0.72 * line));
    cutOutModel();
}
