// Gives a point in clip space the depth that it would have with the far plane at infinity, so that no volume is
// cut open there. The margin keeps rounding from pushing a point at infinity just beyond it.
// `w` is the point's own, from before the projection: 1, or 0 at infinity.
vec4 withInfiniteFar(vec4 clip, float w, float near) {
    const float MARGIN = 1e-6;
    clip.z = clip.w * (1.0 - MARGIN) - near * w;
    return clip;
}
