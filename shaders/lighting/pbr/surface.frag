#version 450
// A glTF material under two lamps and an environment. lib/pbr.glsl has the model itself.
#include "kit/gltf_surface.glsl"
#include "kit/gltf_maps.glsl"
#include "lib/tangent_space.glsl"
#include "scene.glsl"
#include "tone_maps.glsl"

layout(constant_id = 0) const bool SAMPLES_EACH_PIXEL = false;
layout(constant_id = 1) const bool HAS_COLOR_MAP = false;
layout(constant_id = 2) const bool HAS_NORMAL_MAP = false;
layout(constant_id = 3) const bool HAS_OTHER_MAPS = false;
layout(constant_id = 4) const bool MASKED = false;
layout(constant_id = 5) const bool BLENDED = false;

// In the order of `Term` in mod.rs.
const uint DIFFUSE = 1, SPECULAR = 2, LAMPS = 3, ENVIRONMENT = 4, BASE_COLOR = 5, NORMAL = 6, METALLIC = 7,
    ROUGHNESS = 8, OCCLUSION = 9, EMISSIVE = 10;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 tint;
layout(location = 2) in vec3 world;
layout(location = 3) in vec3 worldNormal;
layout(location = 4) in vec4 worldTangent;

layout(location = 0) out vec4 color;

// The integral that the split sum stands for, with this pixel's own view of the lobe.
vec3 sampledReflection(Material material, vec3 toEye) {
    mat3 frame = frameAround(material.normal);
    vec3 localEye = normalize(vec3((toEye * frame).xy, facing(material, toEye)));
    vec3 sum = vec3(0.0);
    for (uint i = 0; i < samples; i++) {
        LobeSample drawn = sampleLobe(localEye, ggxAlpha(material.roughness), hammersley(i, samples));
        vec3 fresnel = mix(headOn(material), vec3(grazing(material)), schlickWeight(drawn.vDotH));
        sum += drawn.weight * fresnel * filteredSample(environment, frame * drawn.toLight, drawn.density, samples);
    }
    return sum / float(samples);
}

Light fromEnvironment(Material material, vec3 toEye) {
    vec2 scaleAndBias = splitSum(splitSumTable, material, toEye);
    vec3 reflection;
    if (SAMPLES_EACH_PIXEL) {
        reflection = sampledReflection(material, toEye);
    } else {
        vec3 blurred = prefilteredAlong(prefiltered, reflect(-toEye, material.normal), material.roughness);
        reflection = splitSumReflection(material, blurred, scaleAndBias);
    }
    vec3 ambient = textureLod(irradiance, material.normal, 0.0).rgb;
    return environmentLight(material, reflection, ambient, scaleAndBias, compensates);
}

Light fromLamps(Material material, vec3 toEye) {
    Light sum = Light(vec3(0.0), vec3(0.0));
    for (int i = 0; i < lamps.length(); i++) {
        vec3 toLamp = lamps[i].xyz - world;
        Light one = punctualLight(material, toEye, normalize(toLamp), lamp_intensities[i].rgb / dot(toLamp, toLamp));
        sum.diffuse += one.diffuse;
        sum.specular += one.specular;
    }
    return sum;
}

vec3 shown(Material material, Light lamp, Light sky) {
    switch (view) {
        case DIFFUSE: return displayed(lamp.diffuse + sky.diffuse);
        case SPECULAR: return displayed(lamp.specular + sky.specular);
        case LAMPS: return displayed(lamp.diffuse + lamp.specular);
        case ENVIRONMENT: return displayed(sky.diffuse + sky.specular);
        case BASE_COLOR: return material.color;
        case NORMAL: return showVector(material.normal);
        case METALLIC: return vec3(material.metallic);
        case ROUGHNESS: return vec3(material.roughness);
        case OCCLUSION: return vec3(material.occlusion);
        case EMISSIVE: return displayed(material.emissive);
    }
    if (unlit) {
        return material.color;
    }
    return displayed(lamp.diffuse + lamp.specular + sky.diffuse + sky.specular + material.emissive);
}

void main() {
    vec4 surface = max(base_color * tint * (HAS_COLOR_MAP ? texture(colorMap, uv) : vec4(1.0)), 0.0);
    mat3 frame = tangentFrame(normalize(worldNormal), worldTangent);
    Material material = readMaterial(surface.rgb, uv, frame, HAS_NORMAL_MAP, HAS_OTHER_MAPS);
    if (MASKED) {
        if (surface.a < cutoff) discard;
    }

    vec3 toEye = normalize(eye - world);
    vec3 light = shown(material, fromLamps(material, toEye), fromEnvironment(material, toEye));
    color = vec4(light, 1.0) * (BLENDED ? min(surface.a, 1.0) : 1.0);
}
