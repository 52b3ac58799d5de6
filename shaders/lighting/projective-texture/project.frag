#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/studio_light.glsl"
#include "push.glsl"

layout(constant_id = 0) const bool SUPPRESS_REVERSE = true;

layout(set = 1, binding = 0) uniform sampler2D slide;

layout(location = 0) in vec4 onSlide;
layout(location = 1) in vec3 toLens;
layout(location = 2) in vec3 surfaceNormal;
layout(location = 3) in vec3 albedo;
layout(location = 0) out vec4 color;

void main() {
    vec3 beam = textureProj(slide, onSlide).rgb;
    // q is the depth in front of the lens. Behind it all the signs flip, and the division hides that.
    if (SUPPRESS_REVERSE && onSlide.q <= 0.0) {
        beam = vec3(0.0);
    }
    vec3 normal = normalize(surfaceNormal);
    vec3 light = vec3(0.2, 0.19, 0.26) * studioDiffuse(normal) + strength * beam * max(dot(normal, normalize(toLens)), 0.0);
    color = vec4(tonemap(albedo * modelColor() * light), 1.0);
    cutOutModel();
}
