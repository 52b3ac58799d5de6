#version 450
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(set = 1, binding = 0) uniform Lights {
    vec4 positions[256];
    vec4 colors[256];
    uint count;
};

layout(location = 0) out vec3 shaded;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec3 light = vec3(0.0);
    for (uint i = 0; i < count; i++) {
        vec3 toLight = positions[i].xyz - position;
        float squared = dot(toLight, toLight);
        float lambert = max(dot(normal, toLight), 0.0) * inversesqrt(squared + 1e-8);
        light += colors[i].rgb * lambert / (0.6 + 5.0 * squared);
    }
    shaded = vertexColor.rgb * light;
    passModelCoordinates(texCoord);
}
