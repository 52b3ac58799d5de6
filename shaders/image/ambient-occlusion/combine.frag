#version 450
// Enlarges the occlusion from the four nearest values that lie on this pixel's surface, and darkens the ambient light.
#include "screen.glsl"
#include "art/wipe.glsl"

layout(set = 0, binding = 2) uniform sampler2D ambient;
layout(set = 0, binding = 3) uniform sampler2D direct;
layout(set = 1, binding = 0) uniform sampler2D occlusion;

float enlarged(ivec2 pixel) {
    vec3 point = pointAt(pixel);
    vec3 normal = normalAt(pixel);
    float sum = 0.0;
    float total = 0.0;
    for (int corner = 0; corner < 4; corner++) {
        ivec2 other = min(pixel / stride + ivec2(corner % 2, corner / 2), textureSize(occlusion, 0) - 1);
        vec2 bilinear = 1.0 - vec2(abs(other * stride - pixel)) / float(stride);
        float weight = bilinear.x * bilinear.y * likeness(point, normal, pointAt(other * stride));
        sum += weight * texelFetch(occlusion, other, 0).r;
        total += weight;
    }
    return sum / total;
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float open = wiped(pow(clamp(enlarged(pixel), 1e-4, 1.0), contrast));
    vec3 light = open * texelFetch(ambient, pixel, 0).rgb + texelFetch(direct, pixel, 0).rgb;
    color = vec4(shows_occlusion ? vec3(0.8 * open) : light, 1.0);
}
