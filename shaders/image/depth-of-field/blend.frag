#version 450
#include "lib/color.glsl"

layout(constant_id = 0) const bool SHOWS_ALPHA = false;

layout(push_constant) uniform Blending {
    float blurriness_to_pixels;
};

layout(set = 0, binding = 0) uniform sampler2D sharp;
layout(set = 0, binding = 1) uniform sampler2D blur1;
layout(set = 0, binding = 2) uniform sampler2D blur2;
layout(set = 0, binding = 3) uniform sampler2D blur3;
layout(set = 0, binding = 4) uniform sampler2D blur4;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// In pixels: the diameter of the disc that spreads light as far as each copy does. Under one pixel is sharp.
const vec4 FROM = vec4(1.0, 8.0, 17.5, 36.0);
const vec4 TO = vec4(8.0, 17.5, 36.0, 72.0);

void main() {
    vec4 scene = textureLod(sharp, uv, 0.0);
    vec4 share = clamp((scene.a * blurriness_to_pixels - FROM) / (TO - FROM), 0.0, 1.0);
    vec3 light = mix(scene.rgb, textureLod(blur1, uv, 0.0).rgb, share.x);
    light = mix(light, textureLod(blur2, uv, 0.0).rgb, share.y);
    light = mix(light, textureLod(blur3, uv, 0.0).rgb, share.z);
    light = mix(light, textureLod(blur4, uv, 0.0).rgb, share.w);
    color = vec4(SHOWS_ALPHA ? vec3(pow(clamp(scene.a, 0.0, 1.0), 2.2)) : tonemap(light), 1.0);
}
