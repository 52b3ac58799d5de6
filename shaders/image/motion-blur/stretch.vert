#version 450
#include "kit/paint_vertex.glsl"
#include "kit/vertex.glsl"

layout(set = 0, binding = 0) uniform Motion {
    mat4 world_to_clip;
    mat4 current;
    mat4 previous;
    vec4 eye;
    vec4 tint;
};

layout(location = 0) out vec3 surfaceNormal;
layout(location = 1) out vec3 toEye;
layout(location = 2) out vec3 albedo;
layout(location = 3) out float solidity;

// A vertex left this far behind has faded to 1/e.
const float FADE_LENGTH = 0.25;

void main() {
    vec4 now = current * vec4(position, 1.0);
    vec4 before = previous * vec4(position, 1.0);
    vec3 motion = now.xyz - before.xyz;
    surfaceNormal = mat3(current) * normal;

    // 1 for a vertex that faces away from where it is going. The choice is a blend, not a branch.
    float trails = 1.0 - step(0.0, dot(motion, surfaceNormal));
    vec4 world = mix(now, before, trails);
    gl_Position = world_to_clip * world;
    toEye = eye.xyz - world.xyz;
    // A trail is the whole visible side smeared out, so it is not lit as the rim that it hangs from.
    surfaceNormal = mix(normalize(surfaceNormal), normalize(toEye), min(trails * length(motion) / FADE_LENGTH, 1.0) * 0.8);
    albedo = vertexColor.rgb * tint.rgb;
    solidity = exp(-trails * length(motion) / FADE_LENGTH);
    passModelCoordinates(texCoord);
}
