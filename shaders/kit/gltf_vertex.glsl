// What a vertex shader owes to kit/gltf_maps.glsl.
#ifdef SECOND_COORDINATES
layout(location = 5) in vec2 secondTexCoord;
layout(location = 12) out vec2 secondCoordinates;
#endif

void passSecondCoordinates() {
#ifdef SECOND_COORDINATES
    secondCoordinates = secondTexCoord;
#endif
}
