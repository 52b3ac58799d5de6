#version 450
// plain.vert, with the mirror's plane as a clip distance. That leaves depth as precise as it was.
#include "kit/scenery_vertex.glsl"
#include "push.glsl"

invariant gl_Position;
out float gl_ClipDistance[1];

void main() {
    gl_Position = placeScenery();
    gl_ClipDistance[0] = dot(clip_plane, vec4(worldPosition, 1.0));
}
