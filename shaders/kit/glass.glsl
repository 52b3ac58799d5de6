// The camera and the shading that the transparency demos share.
#ifndef GLASS_GLSL
#define GLASS_GLSL
#include "lib/color.glsl"
#include "lib/studio_light.glsl"

layout(set = 0, binding = 0) uniform Glass {
    mat4 model_to_clip;
    mat4 model_to_world;
    mat4 pixel_to_eye;
    vec2 size;
    float opacity;
};

// Where a vertex lands, on the 1/16 pixel grid that every rasteriser represents exactly. The A-buffer
// finds coverage in its own shader; starting from the same grid makes all the demos cover the same pixels.
vec2 snapToSubpixel(vec4 clip) {
    precise vec2 pixel = round((clip.xy / clip.w * 0.5 + 0.5) * size * 16.0) / 16.0;
    return pixel;
}

vec4 toClip(vec3 position) {
    precise vec4 clip = model_to_clip * vec4(position, 1.0);
    return clip;
}

// Tinted glass, with premultiplied alpha. It is clearest face-on, and its highlights add light without
// hiding anything.
vec4 shadeGlass(vec4 tint, vec3 surfaceNormal, vec2 pixel) {
    vec3 toEye = normalize((pixel_to_eye * vec4(pixel, 0.5, 1.0)).xyz);
    vec3 normal = normalize(surfaceNormal);
    float facing = dot(normal, toEye);
    float grazing = 1.0 - min(abs(facing), 1.0);
    float rim = grazing * grazing * grazing;
    float alpha = mix(opacity * tint.a, 1.0, 0.8 * rim);

    // Light scatters in the glass, so it glows a little from either side.
    float lit = dot(normal, KEY_DIRECTION);
    vec3 body = tint.rgb * (0.3 + 0.75 * abs(lit) + 0.5 * rim) * (facing < 0.0 ? 0.7 : 1.0);
    vec3 mirror = studioReflection(reflect(-toEye, normal), 0.12) * (0.045 + 0.5 * rim * rim);
    return vec4(tonemap(body * alpha + mirror * (facing < 0.0 ? 0.5 * tint.rgb : vec3(1.0))), alpha);
}

#endif
