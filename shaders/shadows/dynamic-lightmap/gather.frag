#version 450
// Runs once for each texel of the lightmap: which of its four positions can this point of the lamp see?

layout(push_constant) uniform Push {
    vec3 light;
    float near;
    float far;
};

layout(set = 0, binding = 0) uniform sampler2DArray positions;
layout(set = 0, binding = 1) uniform samplerCubeShadow shadowCube;

layout(location = 0) in vec2 uv;
layout(location = 0) out float visibility;

float isLit(float map) {
    vec3 offset = textureLod(positions, vec3(uv, map), 0.0).xyz - light;
    // The longest axis picks the face, and is also the distance that this face's projection turned into depth.
    float along = max(max(abs(offset.x), abs(offset.y)), max(abs(offset.z), near));
    return texture(shadowCube, vec4(offset, far / (far - near) * (1.0 - near / along)));
}

void main() {
    visibility = 0.25 * (isLit(0.0) + isLit(1.0) + isLit(2.0) + isLit(3.0));
}
