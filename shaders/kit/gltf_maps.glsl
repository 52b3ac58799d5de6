// Reads all of a glTF material at one point. Include gltf_surface.glsl first.
#include "lib/pbr.glsl"

layout(set = 1, binding = 2) uniform sampler2D normalMap;
layout(set = 1, binding = 3) uniform sampler2D metallicRoughnessMap;
layout(set = 1, binding = 4) uniform sampler2D emissiveMap;
layout(set = 1, binding = 5) uniform sampler2D occlusionMap;
layout(set = 1, binding = 6) uniform Maps {
    // For each of those four maps, the rows of its transform. The first row's w picks the second set of coordinates.
    vec4 u_rows[4];
    vec4 v_rows[4];
    // The normal map's scale, and its turn against the mesh's tangents.
    vec4 normal_turn;
    vec3 emissive_factor;
    float occlusion_strength;
    vec3 dielectric_f0;
    float dielectric_f90;
    bool unlit;
};

#ifdef SECOND_COORDINATES
layout(location = 12) in vec2 secondCoordinates;
#else
const vec2 secondCoordinates = vec2(0.0);
#endif

vec2 coordinatesOf(int map, vec2 uv) {
    vec3 at = vec3(u_rows[map].w > 0.0 ? secondCoordinates : uv, 1.0);
    return vec2(dot(u_rows[map].xyz, at), dot(v_rows[map].xyz, at));
}

// `frame` is the tangent frame of the front. A map that the material lacks is white, so `hasOtherMaps` only saves
// the fetches: pass it, and `hasNormalMap`, as specialization constants.
Material readMaterial(vec3 color, vec2 uv, mat3 frame, bool hasNormalMap, bool hasOtherMaps) {
    Material material = Material(color, frame[2], metallic, roughness, 1.0, emissive, dielectric_f0, dielectric_f90);
    if (hasNormalMap) {
        vec2 xy = texture(normalMap, coordinatesOf(0, uv)).xy * 2.0 - 1.0;
        material.normal = frame * vec3(mat2(normal_turn) * xy, sqrt(max(1.0 - dot(xy, xy), 1e-4)));
    }
    material.normal = normalize(gl_FrontFacing ? material.normal : -material.normal);
    if (hasOtherMaps) {
        vec4 texel = texture(metallicRoughnessMap, coordinatesOf(1, uv));
        material.roughness *= texel.g;
        material.metallic *= texel.b;
        material.emissive += emissive_factor * texture(emissiveMap, coordinatesOf(2, uv)).rgb;
        material.occlusion = mix(1.0, texture(occlusionMap, coordinatesOf(3, uv)).r, occlusion_strength);
    }
    return material;
}
