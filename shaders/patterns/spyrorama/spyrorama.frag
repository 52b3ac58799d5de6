#version 450
#include "lib/color.glsl"
#include "pattern.glsl"

layout(constant_id = 2) const bool USES_INKS = true;

layout(location = 0) in vec3 vertexPattern;
layout(location = 1) in vec3 point;
layout(location = 0) out vec4 color;

const mat3 INKS = mat3(0.75, 0.02, 0.1, 0.45, 0.42, 0.02, 0.0, 0.36, 0.62);
const vec3 PAPER = vec3(0.008, 0.004, 0.03);

void main() {
    vec3 value = vertexPattern;
    if (PER_PIXEL) {
        float south = atan(length(point.xy), point.z) / 3.1415927;
        float away = IS_PLANET ? south * south : length(point.xy);
        value = pattern(away, atan(point.y, point.x + 1e-12));
    }
    // The negative half is black, as it is when a vertex colour is clamped.
    vec3 paint = pow(clamp(value, 0.0, 1.0), vec3(1.5));
    if (USES_INKS) {
        paint = tonemap(PAPER + INKS * paint);
    }
    if (IS_PLANET) {
        vec3 normal = normalize(point);
        vec3 toEye = normalize(eye - point);
        vec3 toSun = normalize(normalize(eye) + vec3(0.0, 0.0, 1.1));
        float haze = pow(1.0 - clamp(dot(normal, toEye), 0.0, 1.0), 3.0);
        paint = mix(paint, vec3(0.35, 0.55, 1.0), haze) * (0.015 + smoothstep(-0.15, 0.9, dot(normal, toSun)));
    }
    color = vec4(paint, 1.0);
}
