#version 450
#include "pattern.glsl"

layout(location = 0) in vec2 polar;

layout(location = 0) out vec3 vertexPattern;
layout(location = 1) out vec3 point;

void main() {
    // The angle is wrapped so that the last spoke lands exactly on the first.
    float angle = polar.y > 6.283 ? 0.0 : polar.y;
    vec2 around = vec2(cos(angle), sin(angle));
    // On the planet the root of the distance runs from pole to pole.
    float latitude = sqrt(polar.x) * 3.1415927;
    point = IS_PLANET ? vec3(around * sin(latitude), cos(latitude)) : vec3(around * polar.x, 0.0);
    gl_Position = model_to_clip * vec4(point, 1.0);
    vertexPattern = PER_PIXEL ? vec3(0.0) : pattern(polar.x, angle);
}
