#include "projections.glsl"

layout(push_constant) uniform Push {
    mat4 model_to_lamp;
    uint layer;
};

layout(location = 0) in vec3 position;

vec3 fromLamp() {
    return (model_to_lamp * vec4(position, 1.0)).xyz;
}
