#version 450
// Knows nothing of shadows: the stencil test keeps it from running in them.
#include "kit/scenery.glsl"
#include "shadows/shadow-volumes/light.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = vec4(light_color * lampLight(scenerySurface(), eye, light_position), 0.0);
}
