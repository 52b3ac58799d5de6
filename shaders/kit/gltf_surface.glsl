// A material's factors and its colour map, from kit/inputs/gltf_material.rs. Its other maps are in gltf_maps.glsl.
layout(set = 1, binding = 0) uniform Surface {
    vec4 base_color;
    // Zero where a map says what glows.
    vec3 emissive;
    float cutoff;
    float metallic;
    float roughness;
};
layout(set = 1, binding = 1) uniform sampler2D colorMap;
