#ifndef LIGHTING_TABLE_GLSL
#define LIGHTING_TABLE_GLSL

// Diffuse and specular light from the table of kit/vulkan/lighting_table.rs. The sampler clamps negative dot products.
vec2 lookUpLight(sampler2D table, float nDotL, float nDotH) {
    vec2 size = vec2(textureSize(table, 0));
    return textureLod(table, (vec2(nDotL, nDotH) * (size - 1.0) + 0.5) / size, 0.0).xy;
}

#endif
