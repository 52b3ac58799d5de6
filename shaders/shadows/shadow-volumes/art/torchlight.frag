#version 450
// Knows nothing of shadows: the stencil test keeps it from running in them.
#include "kit/scenery.glsl"
#include "shadows/shadow-volumes/light.glsl"

layout(location = 0) out vec4 color;

void main() {
    // It fades more slowly than real light, so that shadows still show on the far walls.
    float carry = 0.3 * (1.0 + pow(distance(worldPosition, light_position), 0.9));
    color = vec4(carry * light_color * lampLight(scenerySurface(), eye, light_position), 0.0);
}
