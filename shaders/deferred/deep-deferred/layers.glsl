// The deep G-buffer. Every walk through it stops at the first opaque layer, which for most pixels is the first.
#include "kit/fountain.glsl"
#include "kit/gbuffer.glsl"

layout(set = 1, binding = 0) uniform sampler2DArray albedos;
layout(set = 1, binding = 1) uniform sampler2DArray normals;
layout(set = 1, binding = 2) uniform sampler2DArray depths;

// A layer is cleared to opaque, and the last holds no glass, so each walk ends by itself within the arrays.
// Helper invocations walk too, and at an odd size some lie outside the image, where nothing would end it.
ivec3 texelOf(int layer) {
    return ivec3(min(ivec2(gl_FragCoord.xy), textureSize(albedos, 0).xy - 1), layer);
}

float opacityOf(int layer) {
    return texelFetch(albedos, texelOf(layer), 0).a;
}

float depthOf(int layer) {
    return texelFetch(depths, texelOf(layer), 0).r;
}

Surface surfaceOf(int layer) {
    ivec3 texel = texelOf(layer);
    vec4 position = pixel_to_world * vec4(gl_FragCoord.xy, depthOf(layer), 1.0);
    return unpackSurface(texelFetch(albedos, texel, 0), texelFetch(normals, texel, 0), position);
}
