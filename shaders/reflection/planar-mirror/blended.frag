#version 450
// The mirror's own surface. The reflection is already in the framebuffer, and the blender weighs it by alpha.
#include "art/salon.glsl"
#include "push.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = vec4(salonLight(scenerySurface()), reflectance);
}
