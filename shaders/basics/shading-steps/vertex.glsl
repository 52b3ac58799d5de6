layout(push_constant) uniform Push {
    vec3 offset;
};

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texCoord;
layout(location = 4) in vec4 vertexColor;
