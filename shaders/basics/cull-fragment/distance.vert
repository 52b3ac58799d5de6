#version 450
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"
#include "lib/studio_light.glsl"

layout(push_constant) uniform Push {
    vec4 points[6];
    uint count;
    float radius;
    float side;
};

layout(location = 0) out float margin;
layout(location = 1) out vec3 outside;
layout(location = 2) out vec3 inside;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    float nearest = distance(position, points[0].xyz);
    for (uint i = 1; i < count; i++) {
        nearest = min(nearest, distance(position, points[i].xyz));
    }
    // Negative where the surface is to go.
    margin = side * (nearest - radius);
    outside = vertexColor.rgb * studioDiffuse(normal) * 0.8;
    inside = vec3(0.7, 0.07, 0.01) * studioDiffuse(-normal) * 0.5;
    passModelCoordinates(texCoord);
}
