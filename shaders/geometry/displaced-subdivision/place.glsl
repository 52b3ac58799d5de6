// Hands a fine vertex to the rasteriser.
#include "kit/transforms.glsl"

layout(location = 0) out vec4 displaced;
layout(location = 1) out vec3 smoothNormal;
layout(location = 2) out vec3 tint;

void place(vec4 position, vec3 normal, vec3 color) {
    displaced = position;
    smoothNormal = normal;
    tint = color;
    gl_Position = model_to_clip * vec4(position.xyz, 1.0);
}
