#include "kit/scenery_vertex.glsl"

const int COUNT = 25;

layout(set = 2, binding = 0) uniform Light {
    vec4 sky[COUNT];
    uint bands;
};

// What a white surface would give back.
layout(location = 4) out vec3 light;
