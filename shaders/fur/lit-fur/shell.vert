#version 450
// Instance 0 is the skin, and each one after it a shell.
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

layout(location = 3) in vec4 tangent;

layout(location = 0) out vec3 strandCoordinates;
layout(location = 1) out vec3 toLamp;
layout(location = 2) out vec3 halfway;
layout(location = 3) out vec4 albedoAndReach;

void main() {
    float height = float(gl_InstanceIndex) / shells;
    vec3 point = position + normal * height * fur_length;
    gl_Position = model_to_clip * vec4(point, 1.0);
    strandCoordinates = vec3(texCoord * density, height);

    mat3 frame = tangentFrame(normal, tangent);
    toLamp = normalize(lamp - point) * frame;
    halfway = normalize(toLamp + normalize(eye - point) * frame);
    // The lamp fades with distance, and the body shades hairs that face away from it.
    float reach = 4.2 / (1.0 + 0.6 * dot(lamp - point, lamp - point)) * smoothstep(-0.45, 0.15, toLamp.z);
    albedoAndReach = vec4(vertexColor.rgb * (0.2 + height), reach);
    passModelCoordinates(texCoord);
}
