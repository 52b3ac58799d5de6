// The two ways to flatten the sphere of directions, for both the casters and the receivers.
const float NEAR = 0.05;
const float FAR = 12.0;

// A perspective depth, for a point this far along a face's axis. It is still to be divided by that distance.
float cubeDepth(float ahead) {
    return (ahead - NEAR) * FAR / (FAR - NEAR);
}

// Clip space of one face, straight from the specification's table of how a cube is sampled.
vec4 onCubeFace(vec3 v, uint face) {
    vec3 faces[6] = {vec3(-v.z, -v.y, v.x), vec3(v.z, -v.y, -v.x), vec3(v.x, v.z, v.y),
                     vec3(v.x, -v.z, -v.y), vec3(v.x, -v.y, v.z), vec3(-v.x, -v.y, -v.z)};
    return vec4(faces[face].xy, cubeDepth(faces[face].z), faces[face].z);
}

// How far a direction is above the rim of hemisphere 0, the upper one, or below that of hemisphere 1.
float aboveRim(vec3 direction, uint hemisphere) {
    return hemisphere == 0 ? direction.y : -direction.y;
}

// x and y in −1..1, and depth. The hemisphere is shrunk a little, so that a filter can read past its rim.
vec3 onParaboloid(vec3 fromLamp, uint hemisphere) {
    vec3 direction = normalize(fromLamp);
    return vec3(0.95 * direction.xz / max(1.0 + aboveRim(direction, hemisphere), 0.05), length(fromLamp) / FAR);
}
