#version 450
// A 5×5 tent in lightmap space. Neighbours in the atlas may be strangers in the room, so each tap counts only
// if its position is near.

layout(set = 0, binding = 0) uniform sampler2DArray positions;
layout(set = 0, binding = 1) uniform sampler2D lightmap;

layout(location = 0) in vec2 uv;
layout(location = 0) out float visibility;

// The lightmap is about 20 units across, so this over its side is four texels.
const float REACH = 80.0;

void main() {
    vec2 texel = 1.0 / vec2(textureSize(lightmap, 0));
    vec4 center = textureLod(positions, vec3(uv, 0.0), 0.0);
    vec2 sum = vec2(0.0);
    for (int y = -2; y <= 2; y++) {
        for (int x = -2; x <= 2; x++) {
            vec2 at = uv + vec2(x, y) * texel;
            bool isNear = distance(textureLod(positions, vec3(at, 0.0), 0.0), center) < REACH * texel.x;
            float weight = isNear ? float((3 - abs(x)) * (3 - abs(y))) : 0.0;
            sum += weight * vec2(textureLod(lightmap, at, 0.0).r, 1.0);
        }
    }
    visibility = sum.x / sum.y;
}
