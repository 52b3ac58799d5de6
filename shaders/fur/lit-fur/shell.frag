#version 450
#include "kit/paint.glsl"
#include "kit/strands.glsl"
#include "push.glsl"

layout(constant_id = 0) const bool IS_SKIN = false;

layout(set = 1, binding = 0) uniform sampler2DArray strands;

layout(location = 0) in vec3 strandCoordinates;
layout(location = 1) in vec3 toLamp;
layout(location = 2) in vec3 halfway;
layout(location = 3) in vec4 albedoAndReach;
layout(location = 0) out vec4 color;

const vec3 LAMP_COLOR = vec3(1.0, 0.88, 0.7);
const vec3 AMBIENT = vec3(0.12, 0.16, 0.3);

void main() {
    vec4 hair = IS_SKIN ? vec4(0.5, 0.5, 0.5, 1.0) : strandSlice(strands, strandCoordinates.xy, strandCoordinates.z);
    // The slice is multiplied by its coverage, and so is the z given here; normalising undoes both.
    vec3 normal = normalize(vec3((2.0 * hair.xy - hair.a) * roundness, 0.4 * hair.a + 1e-4));
    float diffuse = max(dot(normal, toLamp), 0.0);
    float specular = pow(clamp(dot(normal, halfway), 0.0, 1.0), 24.0) * strandCoordinates.z;

    vec3 albedo = albedoAndReach.rgb * modelColor();
    vec3 light = albedo * AMBIENT + LAMP_COLOR * albedoAndReach.a * (albedo * diffuse + 0.12 * specular);
    color = vec4(min(light, 1.0) * (0.7 * hair.a + 0.5 * hair.b), hair.a);
    cutOutModel();
}
