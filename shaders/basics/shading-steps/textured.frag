#version 450
// Step 5: a texture gives the diffuse colour; the highlight stays white.
#include "lib/color.glsl"
#include "scene.glsl"

layout(set = 1, binding = 0) uniform sampler2D decal;

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec3 lightVector;
layout(location = 2) in vec3 eyeVector;
layout(location = 3) in vec3 albedo;
layout(location = 4) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    // A blend of unit vectors is shorter than 1, and a high power makes much of a little.
    vec3 normal = renormalize ? normalize(surfaceNormal) : surfaceNormal;
    vec3 toLight = renormalize ? normalize(lightVector) : lightVector;
    vec3 toEye = renormalize ? normalize(eyeVector) : eyeVector;

    vec3 shaded = albedo * texture(decal, uv).rgb * (ambient(normal) + lambert(normal, toLight));
    color = vec4(tonemap(shaded + blinnPhong(normal, toLight, toEye)), 1.0);
}
