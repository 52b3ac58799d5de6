#version 450
// A deeper layer's depth is cleared to 0, which nothing can pass. This opens it to the far plane where the
// layer before is glass, so everywhere else the early depth test throws the geometry away.

layout(set = 2, binding = 1) uniform sampler2D previousAlbedo;

layout(location = 0) in vec2 uv;

void main() {
    if (texelFetch(previousAlbedo, ivec2(gl_FragCoord.xy), 0).a == 1.0) {
        discard;
    }
}
