#version 450
precision highp float;
precision highp int;
#include "vkfx/effect.glsl"

layout(location = 0) out vec4 vkfxColor;

// Shadertoy's origin is at the lower left, and Vulkan's at the upper left.
vec4 vkfxFragCoord() {
    return vec4(gl_FragCoord.x, iResolution.y - gl_FragCoord.y, gl_FragCoord.zw);
}
#define gl_FragCoord vkfxFragCoord()
#define dFdy(value) (-dFdy(value))

// The picture depends on the time alone, so these follow from it.
#define iTimeDelta (1.0 / 60.0)
#define iFrameRate 60.0
#define iSampleRate 44100.0
#define iDate vec4(2001.0, 0.0, 1.0, iTime)
#define iChannelTime float[4](iTime, iTime, iTime, iTime)
#define iChannelResolution vec3[4](vec3(textureSize(iChannel0, 0), 1.0), vec3(0.0), vec3(0.0), vec3(0.0))
#define HW_PERFORMANCE 1

// Ordinary names in WebGL, but keywords here.
#define buffer vkfxBuffer
#define shared vkfxShared
#define precise vkfxPrecise
#define sampler vkfxSampler
#line 1
