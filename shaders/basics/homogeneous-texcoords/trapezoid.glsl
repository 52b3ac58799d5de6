// The corners of a triangle strip: top left, bottom left, top right, bottom right.
#include "kit/transforms.glsl"
#include "push.glsl"

layout(location = 1) out float fromDiagonal;

// Places the corner, and gives its (s, t) and the width of the edge that it lies on.
void corner(out vec2 st, out float width) {
    st = vec2(gl_VertexIndex >> 1, gl_VertexIndex & 1);
    width = mix(top_width, 1.0, st.t);
    gl_Position = model_to_clip * vec4((2.0 * st.s - 1.0) * width, 1.0 - 2.0 * st.t, 0.0, 1.0);
    fromDiagonal = st.s + st.t - 1.0;
}
