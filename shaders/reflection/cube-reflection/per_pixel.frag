#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"

layout(set = 1, binding = 0) uniform samplerCube environment;

layout(location = 0) in vec3 tint;
layout(location = 1) in vec3 viewRay;
layout(location = 2) in vec3 surfaceNormal;
layout(location = 0) out vec4 color;

void main() {
    vec3 reflection = reflect(viewRay, normalize(surfaceNormal));
    // A cube look-up needs a direction, of any length.
    color = vec4(tonemap(tint * modelColor() * texture(environment, reflection).rgb), 1.0);
    cutOutModel();
}
