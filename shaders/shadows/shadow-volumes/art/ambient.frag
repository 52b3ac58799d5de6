#version 450
#include "kit/scenery.glsl"
#include "shadows/shadow-volumes/light.glsl"

layout(location = 0) out vec4 color;

void main() {
    Surface surface = scenerySurface();
    color = vec4(surface.glow + ambientLight(surface, light_color, light_color.bgr), 1.0);
}
