#version 450
// Each instance is one slice, with no vertex buffer. The cost is all in the fragments, so a slice covers only
// what may be seen of it.
#include "kit/volume_scene.glsl"
#include "stack.glsl"

// The least uv of each slice's data in xy, and the greatest in zw.
layout(set = 1, binding = 1) readonly buffer Outlines {
    vec4 outlines[];
};

layout(location = 0) out vec3 point;
layout(location = 1) out vec3 uvAndLayer;

vec3 pointOf(uint slice, vec2 uv) {
    vec3 within = vec3((float(slice) + 0.5) / float(slice_count), uv);
    return ((axis == 0 ? within : axis == 1 ? within.zxy : within.yzx) * 2.0 - 1.0) * half_size;
}

void main() {
    // Farthest first on each side of the eye, which holds for an eye within the stack too.
    uint order = gl_InstanceIndex;
    uint slice = order < slices_below_eye ? order : slice_count - 1 - (order - slices_below_eye);

    // The cut is across an axis, so two corners tell whether it takes the whole slice.
    vec4 outline = outlines[slice];
    float nearest = min(dot(cut_plane.xyz, pointOf(slice, outline.xy)), dot(cut_plane.xyz, pointOf(slice, outline.zw)));
    bool isCutAway = nearest + cut_plane.w > CUT_SOFTNESS;

    vec2 uv = isCutAway ? outline.xy : mix(outline.xy, outline.zw, bvec2(gl_VertexIndex & 1, gl_VertexIndex & 2));
    point = pointOf(slice, uv);
    uvAndLayer = vec3(uv, slice);
    gl_Position = volume_to_clip * vec4(point, 1.0);
}
