#version 450
// glTF's metal and roughness, in brief, under a sun and a sky.
#include "camera.glsl"
#include "lib/color.glsl"
#include "lib/shadow.glsl"
#include "lib/tangent_space.glsl"
#include "scene.glsl"
#include "material.glsl"

layout(set = 0, binding = 3) uniform sampler2DShadow stillShadows;
layout(set = 0, binding = 4) uniform sampler2DShadow movingShadows;
layout(set = 0, binding = 5) uniform samplerCube probe;
layout(set = 1, binding = 2) uniform sampler2D normalMap;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 tint;
layout(location = 2) in vec3 worldPosition;
layout(location = 3) in vec3 worldNormal;
layout(location = 4) in vec4 worldTangent;
layout(location = 0) out vec4 color;

// The probe is taken to lie on a sphere around its centre, which suits a round bay. Beyond it there is only sky.
vec3 surroundings(vec3 direction) {
    const vec3 CENTER = vec3(0.0, 0.1, 0.0);
    const float RADIUS = 14.0;
    vec3 from = worldPosition - CENTER;
    float along = dot(from, direction);
    float room = along * along - dot(from, from) + RADIUS * RADIUS;
    float reach = sqrt(max(room, 0.0)) - along;
    vec3 seen = textureLod(probe, (from + direction * reach) * vec3(1.0, 1.0, -1.0), 0.0).rgb;
    return mix(skyColor(direction), seen, smoothstep(0.0, 30.0, room) * smoothstep(0.0, 2.0, reach));
}

void main() {
    vec4 surface = max(surfaceColor(tint, uv), 0.0);
    vec3 smoothNormal = normalize(worldNormal) * (gl_FrontFacing ? 1.0 : -1.0);
    vec3 normal = smoothNormal;
    if (BUMPED) {
        normal = normalize(tangentFrame(normal, worldTangent) * unpackNormal(texture(normalMap, uv), 1.0));
    }
    if (MASKED) {
        if (surface.a < cutoff) discard;
    }

    vec3 inShadowMap = shadowCoordinates(world_to_shadow * vec4(worldPosition + 0.06 * smoothNormal, 1.0));
    float lit = textureLod(stillShadows, inShadowMap, 0.0) * textureLod(movingShadows, inShadowMap, 0.0);
    vec3 sun = SUNLIGHT * lit * max(dot(normal, TO_SUN), 0.0);
    vec3 ambient = mix(vec3(0.15, 0.13, 0.19), vec3(0.17, 0.26, 0.5), normal.y * 0.5 + 0.5);

    float range = distance(worldPosition, eye);
    vec3 ray = (worldPosition - eye) / range;
    float grazing = 1.0 - min(abs(dot(normal, ray)), 1.0);
    float polish = (1.0 - roughness) * (1.0 - roughness);
    vec3 headOn = mix(vec3(0.04), surface.rgb, metallic);
    vec3 fresnel = mix(headOn, vec3(1.0), 0.75 * polish * polish * grazing * grazing * grazing);
    float exponent = 2.0 / max(roughness * roughness * roughness * roughness, 0.002);
    float highlight = pow(max(dot(normal, normalize(TO_SUN - ray)), 1e-4), exponent) * (exponent + 2.0) / 8.0;
    vec3 around = POLISHED ? surroundings(reflect(ray, normal)) : skyColor(reflect(ray, normal));
    vec3 mirrored = fresnel * mix(ambient, around, polish) + headOn * sun * highlight;

    vec3 light = surface.rgb * (1.0 - metallic) * (sun + ambient) + mirrored + emissive;
    // The haze lies out at sea.
    light = mix(skyColor(vec3(ray.x, 0.0, ray.z)), light, exp(-min(range, max(length(worldPosition) - 22.0, 0.0)) * 0.003));
    color = vec4(tonemap(light), 1.0) * (BLENDED ? min(surface.a, 1.0) : 1.0);
}
