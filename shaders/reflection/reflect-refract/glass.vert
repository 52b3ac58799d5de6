#version 450
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    bool use_snell;
    float ior;
    float normal_length;
    float head_on;
    float grazing;
    float falloff;
};

layout(location = 0) out vec3 tint;
layout(location = 1) out vec3 reflection;
layout(location = 2) out vec3 refraction;
layout(location = 3) out float fresnel;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    tint = vertexColor.rgb;
    vec3 incident = normalize((model_to_world * vec4(position, 1.0)).xyz - eye);
    vec3 worldNormal = mat3(model_to_world) * normal;
    reflection = reflect(incident, worldNormal);
    // Reflected about a short normal, a ray is only nudged, and goes on through the surface.
    refraction = use_snell ? refract(incident, worldNormal, 1.0 / ior) : reflect(incident, worldNormal * normal_length);
    fresnel = mix(head_on, grazing, pow(max(1.0 - abs(dot(incident, worldNormal)), 0.0), falloff));
    passModelCoordinates(texCoord);
}
