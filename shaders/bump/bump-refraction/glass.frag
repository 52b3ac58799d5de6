#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/dielectric.glsl"
#include "lib/tangent_space.glsl"

layout(push_constant) uniform Push {
    float ior;
    float bump_scale;
    uint view;
};

layout(set = 1, binding = 0) uniform samplerCube environment;
layout(set = 1, binding = 1) uniform sampler2D normalMap;

layout(location = 0) in mat3 tangentToWorld;
layout(location = 3) in vec3 viewRay;
layout(location = 4) in vec2 uv;
layout(location = 0) out vec4 color;

const uint REFRACTION = 1, REFLECTION = 2;
const vec3 TINT = vec3(0.72, 0.9, 1.0);

void main() {
    vec4 texel = modelNormalOr(texture(normalMap, uv));
    vec3 normal = normalize(tangentToWorld * unpackNormal(texel, bump_scale));
    vec3 incident = normalize(viewRay);
    vec3 reflected = texture(environment, reflect(incident, normal)).rgb;
    // A back face, or a steep bump near the outline, faces away from the eye.
    normal = faceforward(normal, incident, normal);
    vec3 refracted = TINT * texture(environment, refract(incident, normal, 1.0 / ior)).rgb;
    float fresnel = schlickReflectance(headOnReflectance(ior), dot(incident, normal));
    color = vec4(tonemap(mix(refracted, reflected, view == REFRACTION ? 0.0 : view == REFLECTION ? 1.0 : fresnel)), 1.0);
}
