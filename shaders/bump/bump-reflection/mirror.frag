#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

layout(set = 1, binding = 0) uniform samplerCube environment;
layout(set = 1, binding = 1) uniform sampler2D normalMap;

layout(location = 0) in mat3 tangentToWorld;
layout(location = 3) in vec3 viewRay;
layout(location = 4) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(tangentToWorld * signedNormal(modelBumpOr(texture(normalMap, uv).xy), bump_scale));
    vec3 incident = normalize(viewRay);
    vec3 reflected = texture(environment, reflect(incident, normal)).rgb;
    color = vec4(tonemap(reflected), 1.0);
    cutOutModel();
}
