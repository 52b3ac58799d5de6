#version 450
// A Hermite curve whose tangent at each key is half the step from the key before it to the key after.
#include "kit/circus_vertex.glsl"
#include "push.glsl"

layout(location = 5) in vec3 beforePosition;
layout(location = 6) in vec3 beforeNormal;
layout(location = 7) in vec3 fromPosition;
layout(location = 8) in vec3 fromNormal;
layout(location = 9) in vec3 toPosition;
layout(location = 10) in vec3 toNormal;
layout(location = 11) in vec3 afterPosition;
layout(location = 12) in vec3 afterNormal;

// A column for each power of t, and a row for each key.
const mat4 CATMULL_ROM = 0.5 * mat4(0, 2, 0, 0,  -1, 0, 1, 0,  2, -5, 4, -1,  -1, 3, -3, 1);

void main() {
    vec4 weights = CATMULL_ROM * vec4(1.0, between, between * between, between * between * between);
    vec3 position = mat4x3(beforePosition, fromPosition, toPosition, afterPosition) * weights;
    vec3 normal = mat4x3(beforeNormal, fromNormal, toNormal, afterNormal) * weights;
    emit(position + place, normal, texCoord, vertexColor.rgb);
}
