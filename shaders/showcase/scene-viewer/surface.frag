#version 450
// A glTF material under a sun and a sky. lib/pbr.glsl has the model, and `pbr` explains it.
#include "camera.glsl"
#include "environment.glsl"
#include "lib/color.glsl"
#include "lib/shadow.glsl"
#include "lib/tangent_space.glsl"
#include "scene.glsl"
#include "material.glsl"
#include "kit/gltf_maps.glsl"

layout(constant_id = 8) const bool HAS_OTHER_MAPS = false;

layout(set = 0, binding = 3) uniform sampler2DShadow stillShadows;
layout(set = 0, binding = 4) uniform sampler2DShadow movingShadows;
layout(set = 0, binding = 5) uniform samplerCube probe;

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
    return mix(IMAGE_LIT ? backdrop(direction) : skyColor(direction), seen, smoothstep(0.0, 30.0, room) * smoothstep(0.0, 2.0, reach));
}

Light fromSky(Material material, vec3 ray) {
    vec3 mirrored = reflect(ray, material.normal);
    vec3 ambient, blurred;
    if (IMAGE_LIT) {
        ambient = textureLod(irradiance, material.normal, 0.0).rgb;
        blurred = prefilteredAlong(prefiltered, mirrored, material.roughness);
    } else {
        // The town's sky is smooth enough that a blend stands in for a blur.
        ambient = mix(vec3(0.15, 0.13, 0.19), vec3(0.17, 0.26, 0.5), material.normal.y * 0.5 + 0.5);
        float polish = 1.0 - material.roughness;
        blurred = mix(ambient, skyColor(mirrored), polish * polish);
    }
    if (POLISHED) {
        blurred = mix(blurred, surroundings(mirrored), 1.0 - material.roughness);
    }
    vec2 scaleAndBias = splitSum(splitSumTable, material, -ray);
    return environmentLight(material, splitSumReflection(material, blurred, scaleAndBias), ambient, scaleAndBias, true);
}

Light fromSun(Material material, vec3 ray, vec3 smoothNormal) {
    // Beside an environment, the sun is a white key light that gives the shadows.
    const vec3 KEY_LIGHT = vec3(0.9);
    vec3 inShadowMap = shadowCoordinates(world_to_shadow * vec4(worldPosition + 0.06 * smoothNormal, 1.0));
    float lit = textureLod(stillShadows, inShadowMap, 0.0) * textureLod(movingShadows, inShadowMap, 0.0);
    return punctualLight(material, -ray, TO_SUN, PI * lit * (IMAGE_LIT ? KEY_LIGHT : SUNLIGHT));
}

void main() {
    vec4 surface = max(surfaceColor(tint, uv), 0.0);
    vec3 smoothNormal = normalize(worldNormal);
    Material material = readMaterial(surface.rgb, uv, tangentFrame(smoothNormal, worldTangent), BUMPED, HAS_OTHER_MAPS);
    if (MASKED) {
        if (surface.a < cutoff) discard;
    }

    float range = distance(worldPosition, eye);
    vec3 ray = (worldPosition - eye) / range;
    Light sun = fromSun(material, ray, gl_FrontFacing ? smoothNormal : -smoothNormal);
    Light sky = fromSky(material, ray);
    vec3 light = sun.diffuse + sun.specular + sky.diffuse + sky.specular + material.emissive;

    // The haze lies out at sea.
    vec3 level = vec3(ray.x, 0.0, ray.z);
    vec3 haze = IMAGE_LIT ? backdrop(ray) : skyColor(level);
    light = mix(haze, light, exp(-min(range, max(length(worldPosition) - 22.0, 0.0)) * 0.003));
    color = vec4(unlit ? surface.rgb : tonemap(light), 1.0) * (BLENDED ? min(surface.a, 1.0) : 1.0);
}
