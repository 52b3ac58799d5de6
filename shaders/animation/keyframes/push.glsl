layout(push_constant) uniform Push {
    vec3 place;
    // From 0 at the last key passed to 1 at the next.
    float between;
};

layout(location = 2) in vec2 texCoord;
layout(location = 4) in vec4 vertexColor;
