#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

layout(set = 0, binding = 0) uniform sampler2D baseMap;
layout(set = 0, binding = 1) uniform sampler2D normalMap;

layout(location = 0) in vec3 lightVector;
layout(location = 1) in float attenuation;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec3 tint;
layout(location = 0) out vec4 color;

const uint NORMAL_MAP = 1, BASE = 2, LIGHT_VECTOR = 3, ATTENUATION = 4, BUMPED_LIGHT = 5, WITH_BASE = 6;
const vec3 LIGHT_COLOR = vec3(1.0, 0.84, 0.62), AMBIENT = vec3(0.03, 0.045, 0.085);

void main() {
    vec3 normal = unpackNormal(modelNormalOr(texture(normalMap, uv)), bump_scale);
    vec3 toLight = normalize(lightVector);
    // A bump cannot catch a light that is behind the surface itself.
    float diffuse = max(dot(normal, toLight), 0.0) * clamp(8.0 * toLight.z, 0.0, 1.0);
    vec3 base = tint * modelColorOr(texture(baseMap, uv).rgb);

    float power = mix(1.3, 5.0, light.w);
    vec3 shown = tonemap(base * (AMBIENT * normal.z + power * LIGHT_COLOR * diffuse * attenuation));
    switch (view) {
    case NORMAL_MAP: shown = showVector(normal); break;
    case BASE: shown = base; break;
    case LIGHT_VECTOR: shown = showVector(toLight); break;
    case ATTENUATION: shown = vec3(attenuation); break;
    case BUMPED_LIGHT: shown = vec3(diffuse); break;
    case WITH_BASE: shown = base * diffuse; break;
    }
    color = vec4(shown, 1.0);
    cutOutModel();
}
