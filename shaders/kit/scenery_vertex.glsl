// The vertex stage's half of kit/scenery.glsl.
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(location = 0) out vec3 worldPosition;
layout(location = 1) out vec3 worldNormal;
layout(location = 2) out vec2 coordinates;
layout(location = 3) out vec3 tint;

// Passes the vertex on, and returns its place in clip space.
vec4 placeScenery() {
    worldPosition = (model_to_world * vec4(position, 1.0)).xyz;
    worldNormal = mat3(model_to_world) * normal;
    coordinates = texCoord;
    tint = vertexColor.rgb;
    return model_to_clip * vec4(position, 1.0);
}
