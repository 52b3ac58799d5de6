// The fragment stage's side of kit/four_taps.vert.

layout(push_constant) uniform Push {
    vec2 offsets[4];
    vec4 weights;
};

layout(set = 0, binding = 0) uniform sampler2D source;

layout(location = 0) in vec2 taps[4];

// A column for each tap.
mat4 readTaps() {
    return mat4(textureLod(source, taps[0], 0.0), textureLod(source, taps[1], 0.0),
                textureLod(source, taps[2], 0.0), textureLod(source, taps[3], 0.0));
}
