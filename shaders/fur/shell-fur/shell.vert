#version 450
// Each instance is one shell. The light is worked out here, since every pixel is shaded many times.
#include "coat.glsl"
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"
#include "lib/color.glsl"

layout(push_constant) uniform Push {
    float shells;
    float fur_length;
    float density;
    float droop;
};

// The model's own texture coordinates, since texCoord has another use.
layout(location = 3) in vec4 tangent;

layout(location = 0) out vec3 strandCoordinates;
layout(location = 1) out vec3 light;

void main() {
    float height = float(gl_InstanceIndex + 1) / shells;
    vec3 hang = vec3(0.0, -droop * height, 0.0);
    vec3 offset = normal + hang - normal * dot(hang, normal);
    vec4 point = vec4(position + offset * height * fur_length * vertexColor.a, 1.0);
    gl_Position = model_to_clip * point;

    strandCoordinates = vec3(texCoord * density, height);
    vec3 toEye = normalize(eye - (model_to_world * point).xyz);
    // Short fur shades itself less.
    float shade = depthShade(mix(0.65, height, min(vertexColor.a, 1.0)));
    light = tonemap(vertexColor.rgb * coatLight(mat3(model_to_world) * normal, toEye) * shade);
    passModelCoordinates(tangent.xy);
}
