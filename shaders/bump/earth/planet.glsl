// What the two fragment shaders share: their inputs, and how the light is put together.
#include "lib/color.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

layout(constant_id = 0) const bool IS_QUAD = false;

layout(set = 0, binding = 0) uniform sampler2D dayMap;
layout(set = 0, binding = 1) uniform sampler2D reliefMap;
layout(set = 0, binding = 2) uniform sampler2D nightMap;

layout(location = 0) in vec3 lightVector;
layout(location = 1) in vec3 eyeVector;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec3 halfVector;
layout(location = 0) out vec4 color;

const uint DIFFUSE = 1, SPECULAR = 2;

vec4 compose(float diffuse, float specular) {
    // No mountain is lit on the night side.
    float daylight = smoothstep(-0.08, 0.1, lightVector.z);
    vec3 ground = texture(dayMap, uv).rgb * (vec3(0.008, 0.012, 0.025) + vec3(1.55, 1.48, 1.35) * diffuse * daylight);
    vec3 cities = vec3(1.6, 0.95, 0.35) * max(texture(nightMap, uv).r - 0.02, 0.0) * (1.0 - daylight);
    float slant = IS_QUAD ? 0.0 : 1.0 - clamp(eyeVector.z, 0.0, 1.0);
    vec3 air = vec3(0.12, 0.36, 1.0) * (0.07 + slant * slant * slant) * smoothstep(-0.25, 0.6, lightVector.z);
    vec3 all = tonemap(ground + cities + air + vec3(0.95, 0.8, 0.55) * specular);
    return vec4(view == DIFFUSE ? vec3(diffuse * daylight) : view == SPECULAR ? vec3(specular) : all, 1.0);
}
