// The two colours of a vertex. Both forms find the same ones.
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"
#include "lib/studio_light.glsl"

layout(push_constant) uniform Push {
    float shininess;
    bool use_stored;
};

layout(location = 5) in vec3 storedColor;

vec3 highlight(vec3 worldNormal, vec3 toEye, vec3 toLight) {
    float alignment = max(dot(worldNormal, normalize(toLight + toEye)), 0.0);
    return vec3(dot(worldNormal, toLight) > 0.0 ? pow(alignment, shininess) : 0.0);
}

void findColors(out vec3 primary, out vec3 secondary) {
    vec3 worldNormal = mat3(model_to_world) * normal;
    vec3 toEye = normalize(eye - (model_to_world * vec4(position, 1.0)).xyz);
    primary = vertexColor.rgb * studioDiffuse(worldNormal);
    vec3 specular = KEY_COLOR * highlight(worldNormal, toEye, KEY_DIRECTION)
        + RIM_COLOR * highlight(worldNormal, toEye, vec3(0.96, 0.0, 0.28));
    secondary = use_stored ? storedColor : specular;
}
