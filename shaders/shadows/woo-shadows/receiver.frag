#version 450
// An ordinary shadow look-up with no bias at all. Only the map that is bound makes the difference.
#include "kit/paint.glsl"
#include "kit/tabletop.glsl"
#include "lib/shadow.glsl"

layout(set = 1, binding = 0) uniform sampler2DShadow shadowMap;

layout(location = 0) out vec4 color;

void main() {
    color = shadeTabletop(textureLod(shadowMap, shadowCoordinates(lightClip), 0.0));
    cutOutModel();
}
