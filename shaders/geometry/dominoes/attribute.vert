#version 450
#include "place.glsl"

// Whether this is constant in a draw or steps with the instance is the pipeline's choice.
layout(location = 5) in vec4 place;

void main() {
    emit(place);
}
