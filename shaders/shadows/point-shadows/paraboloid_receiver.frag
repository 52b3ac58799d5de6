#version 450
#include "receiver.glsl"

layout(set = 2, binding = 0) uniform sampler2DArrayShadow shadowMap;

float texelAngle() {
    return 4.0 / float(textureSize(shadowMap, 0).x);
}

float isLit(vec3 fromLamp) {
    uint hemisphere = fromLamp.y > 0.0 ? 0 : 1;
    vec3 point = onParaboloid(fromLamp, hemisphere);
    return texture(shadowMap, vec4(point.xy * 0.5 + 0.5, hemisphere, point.z));
}
