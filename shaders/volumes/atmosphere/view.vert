#version 450
// Everything is placed relative to the eye, so that floats stay fine enough from a summit to orbit.
#include "kit/transforms.glsl"
#include "air.glsl"

layout(constant_id = 0) const bool IS_SKY = false;

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 4) in vec4 vertexColor;

layout(location = 0) out vec3 fromEye;
layout(location = 1) out vec3 landNormal;
layout(location = 2) out vec4 landColor;

void main() {
    fromEye = IS_SKY ? position : position - vec3(0.0, altitude, 0.0);
    landNormal = normal;
    landColor = vertexColor;
    gl_Position = model_to_clip * vec4(fromEye, 0.0);
    // No far plane, and a near one that grows with the height.
    gl_Position.z = IS_SKY ? 0.999999 * gl_Position.w : gl_Position.w - 0.1 * altitude;
}
