// Written by kit/vulkan/transforms.rs.
#ifndef TRANSFORMS_GLSL
#define TRANSFORMS_GLSL

layout(set = 0, binding = 0) uniform Matrices {
    mat4 model_to_clip;
    mat4 model_to_world;
    mat4 model_to_eye;
    vec3 eye;
};

#endif
