// Reads a shadow map. `lightClip` is the point in the light's clip space. 1 is lit and 0 is shadow.
#ifndef SHADOW_GLSL
#define SHADOW_GLSL

// The map's coordinates in xy, and the depth to compare in z.
vec3 shadowCoordinates(vec4 lightClip) {
    vec3 point = lightClip.xyz / max(lightClip.w, 1e-6);
    return vec3(point.xy * 0.5 + 0.5, clamp(point.z, 0.0, 1.0));
}

// Four bilinear comparisons half a texel from the point, which together weigh 3×3 texels.
float filteredShadow(sampler2DShadow map, vec4 lightClip) {
    vec3 at = shadowCoordinates(lightClip);
    vec3 reach = vec3(0.5 / vec2(textureSize(map, 0)), 0.0);
    vec3 across = vec3(reach.x, -reach.y, 0.0);
    return 0.25 * (textureLod(map, at - reach, 0.0) + textureLod(map, at + reach, 0.0)
        + textureLod(map, at - across, 0.0) + textureLod(map, at + across, 0.0));
}

#endif
