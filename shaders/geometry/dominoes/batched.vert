#version 450
#include "place.glsl"

layout(set = 1, binding = 0) uniform Batch {
    vec4 places[64];
};

void main() {
    // Each copy of the mesh carries its number in place of a texture coordinate.
    emit(places[int(texCoord.x)]);
}
