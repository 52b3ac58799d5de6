#ifndef VKFX_EFFECT_GLSL
#define VKFX_EFFECT_GLSL
// What every outside effect is given. The names that start with `i` are Shadertoy's.

layout(set = 0, binding = 0) uniform Effect {
    mat4 iViewProjection; // World to clip space.
    mat4 iView;           // World to eye space.
    vec4 iMouse;          // In pixels from the lower left: the pointer, and then where it was pressed.
    vec3 iResolution;     // The picture's size in pixels, and 1.
    float iTime;          // In seconds.
    vec3 iEye;            // The camera's place in the world.
    int iFrame;           // Sixtieths of a second.
};

// The file given with --texture, or else noise.
layout(set = 0, binding = 1) uniform sampler2D iChannel0;
PARAMETERS
#endif
