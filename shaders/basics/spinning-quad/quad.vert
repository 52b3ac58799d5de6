#version 450
// Lights each corner. The light and the eye arrive in model space, so the normal is used as it is.

layout(push_constant) uniform Push {
    mat4 model_to_clip;
    vec3 to_light;
    float specular;
    vec3 eye;
};

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texCoord;

layout(location = 0) out vec2 uv;
layout(location = 1) out float diffuse;
layout(location = 2) out float highlight;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    uv = texCoord;

    // From behind, the quad is lit as if the light had come round with the eye.
    float lambert = abs(dot(normal, to_light));
    vec3 halfway = normalize(to_light + normalize(eye - position));
    diffuse = lambert;
    highlight = specular * 0.3 * lambert * pow(max(dot(normal, halfway), 0.0), 60.0);
}
