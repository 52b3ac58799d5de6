#include "paper.glsl"
#include "push.glsl"

layout(set = 1, binding = 0) uniform sampler2D horizontalStrokes;
layout(set = 1, binding = 1) uniform sampler2D verticalStrokes;
layout(set = 1, binding = 2) uniform sampler2D ramp;

layout(location = 0) in vec2 light;
layout(location = 1) in vec3 surfaceNormal;
layout(location = 2) in vec3 toEye;

// The share of the paper that one light's strokes leave clean. Their place depends on the pixel alone.
float unhatched(sampler2D strokes, float lit) {
    vec2 onPaper = mat2(pixel_to_paper, -pixel_to_paper.y, pixel_to_paper.x) * gl_FragCoord.xy;
    // The side of the pencil leaves some tone between the strokes.
    vec2 clean = 1.0 - (0.07 + 0.9 * texture(strokes, onPaper).rg) * textureLod(ramp, vec2(lit, 0.5), 0.0).rg;
    return clean.x * clean.y;
}

vec4 drawn(float clean) {
    // Squared, so that even steps of graphite look even.
    return vec4(mix(GRAPHITE, PAPER, clean * clean), 1.0);
}
