#version 450
#include "hatching.glsl"
#include "lib/outline.glsl"

layout(location = 0) out vec4 color;

void main() {
    // The line swells on the shaded side, as a draughtsman's does.
    float width = line_pixels * (1.3 - 0.6 * clamp(light.x, 0.0, 1.0));
    float line = outline(dot(normalize(surfaceNormal), normalize(toEye)), width);
    color = drawn(unhatched(horizontalStrokes, light.x) * unhatched(verticalStrokes, light.y) * (1.0 - 0.72 * line));
}
