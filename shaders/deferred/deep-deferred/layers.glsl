// The deep G-buffer. Every walk through it stops at the first opaque layer, which for most pixels is the first.
#include "kit/fountain.glsl"
#include "kit/gbuffer.glsl"

layout(set = 1, binding = 0) uniform sampler2DArray albedos;
layout(set = 1, binding = 1) uniform sampler2DArray normals;
layout(set = 1, binding = 2) uniform sampler2DArray depths;

// A layer is cleared to opaque, and the last holds no glass, so each walk ends by itself within the arrays.
float opacityOf(int layer) {
    return texelFetch(albedos, ivec3(gl_FragCoord.xy, layer), 0).a;
}

float depthOf(int layer) {
    return texelFetch(depths, ivec3(gl_FragCoord.xy, layer), 0).r;
}

Surface surfaceOf(int layer) {
    ivec3 texel = ivec3(gl_FragCoord.xy, layer);
    vec4 position = pixel_to_world * vec4(gl_FragCoord.xy, depthOf(layer), 1.0);
    return unpackSurface(texelFetch(albedos, texel, 0), texelFetch(normals, texel, 0), position);
}
