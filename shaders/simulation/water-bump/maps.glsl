layout(push_constant) uniform Push {
    float aspect;
    float bump_scale;
};

layout(set = 1, binding = 0) uniform sampler2D normalMap;
layout(set = 1, binding = 1) uniform sampler2D baseMap;
