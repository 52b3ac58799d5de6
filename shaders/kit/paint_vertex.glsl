// The vertex stage's half of kit/paint.glsl.
#ifndef PAINT_VERTEX_GLSL
#define PAINT_VERTEX_GLSL

#ifdef MODEL_MAPS
layout(location = 12) out vec2 modelCoordinates;
#endif

void passModelCoordinates(vec2 coordinates) {
#ifdef MODEL_MAPS
    modelCoordinates = coordinates;
#endif
}

#endif
