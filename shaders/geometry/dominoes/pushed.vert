#version 450
#include "place.glsl"

layout(push_constant) uniform Push {
    vec4 place;
};

void main() {
    emit(place);
}
