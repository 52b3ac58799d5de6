#version 450
#include "receiver.glsl"

layout(set = 2, binding = 0) uniform samplerCubeShadow shadowMap;

float texelAngle() {
    return 2.0 / float(textureSize(shadowMap, 0).x);
}

// The sampler picks the face by the longest component, which is therefore the distance along that face's axis.
float isLit(vec3 fromLamp) {
    float ahead = max(max(abs(fromLamp.x), abs(fromLamp.y)), abs(fromLamp.z));
    return texture(shadowMap, vec4(fromLamp, cubeDepth(ahead) / ahead));
}
