#version 450
#include "kit/paint.glsl"
#include "push.glsl"

layout(constant_id = 0) const bool PER_PIXEL = false;
const vec3 INK = vec3(0.012, 0.005, 0.02);

layout(set = 1, binding = 0) uniform sampler2D toneRamp;
layout(set = 1, binding = 1) uniform sampler2D edgeRamp;

layout(location = 0) in vec2 vertexCoordinates;
layout(location = 1) in vec3 paint;
layout(location = 2) in vec3 surfaceNormal;
layout(location = 3) in vec3 toEye;
layout(location = 0) out vec4 color;

void main() {
    vec2 at = PER_PIXEL ? rampCoordinates(surfaceNormal, toEye) : vertexCoordinates;
    vec4 tone = texture(toneRamp, vec2(at.x, 0.5));

    // The faster E·N changes, the smaller the level and the wider its dark band. Scaling the slope is a
    // LOD bias without the device's limit on those.
    float slope = edge_mips ? length(vec2(dFdxFine(at.y), dFdyFine(at.y))) * line_pixels : 0.18;
    float paper = textureGrad(edgeRamp, vec2(at.y, 0.5), vec2(slope, 0.0), vec2(0.0)).r;
    float softness = edge_mips ? 0.3 / max(line_pixels, 1.0) : 0.03;
    vec3 own = paint * modelColor();
    vec3 cel = mix(own * tone.rgb, vec3(1.0, 0.95, 0.8), tone.a * max(own.r, max(own.g, own.b)));
    color = vec4(mix(INK, cel, smoothstep(0.5 - softness, 0.5 + softness, paper)), 1.0);
    cutOutModel();
}
