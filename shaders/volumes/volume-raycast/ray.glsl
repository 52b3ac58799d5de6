// What both orders share: the ray, and the sample at a step along it.
#include "kit/volume.glsl"
#include "lib/color.glsl"
#include "noise.glsl"

layout(constant_id = 0) const bool IS_SPHERE = false;
layout(constant_id = 1) const bool IS_NOISE = false;

layout(push_constant) uniform Push {
    float stride;
    float time;
};

layout(set = 0, binding = 2) uniform sampler3D voxels;

// On the far side of the cube or sphere.
layout(location = 0) in vec3 texCoord;

struct Ray {
    // The sample nearest the eye, and the way to the next, as texture coordinates.
    vec3 first;
    vec3 advance;
    int count;
    vec3 halfway;
};

Ray castRay() {
    vec3 end = texCoord * 2.0 - 1.0;
    vec3 toEye = eye - end * half_size;
    // A unit of length towards the eye, in the space where the shape runs from -1 to 1.
    vec3 back = normalize(toEye) / half_size;
    vec3 toFaces = (1.0 - sign(back) * end) / max(abs(back), 1e-6);
    float chord = IS_SPHERE ? -2.0 * dot(end, back) / dot(back, back) : min(toFaces.x, min(toFaces.y, toFaces.z));
    chord = min(chord, length(toEye));

    // Steps are not spent on the part that is cut away.
    float side = dot(cut_plane, vec4(end * half_size, 1.0)) - CUT_SOFTNESS;
    float approach = dot(cut_plane.xyz, back * half_size);
    chord = approach > 1e-6 ? min(chord, -side / approach) : chord;

    // Neighbouring pixels start at different parts of a step, which turns contour lines into fine grain.
    float start = chord - stride * fract(dot(floor(gl_FragCoord.xy), vec2(0.7548777, 0.5698403)) + 0.5);
    // Helper invocations beside a face seen edge-on start far outside, and must not march for longer than a diagonal.
    int count = min(int(floor(start / stride)), int(2.0 * length(half_size) / stride)) + 1;
    return Ray(texCoord + 0.5 * back * start, -0.5 * back * stride, count, normalize(normalize(toEye) + to_light));
}

vec4 sampleRay(Ray ray, int index) {
    vec3 at = ray.first + ray.advance * float(index);
    vec4 voxel;
    if (IS_NOISE) {
        voxel = noiseVoxel(at, time);
    } else {
        voxel = textureLod(voxels, at, 0.0);
    }
    return classify(voxel, (at * 2.0 - 1.0) * half_size, stride, ray.halfway);
}
