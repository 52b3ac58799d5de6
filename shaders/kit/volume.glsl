// Turns a voxel into light.
#include "volume_scene.glsl"

layout(set = 0, binding = 1) uniform sampler2D transferTable;

// The premultiplied colour and opacity of a stretch of ray, `span` long, around `point`. The voxel has its
// gradient in rgb and its value in alpha. `halfway` lies between the directions to the light and to the eye.
vec4 classify(vec4 voxel, vec3 point, float span, vec3 halfway) {
    vec4 material = textureLod(transferTable, vec2(voxel.a, 0.5), 0.0);
    // Both edges are soft, or each step or slice would draw a contour line.
    float kept = smoothstep(threshold, threshold + 0.08, voxel.a)
        * clamp(0.5 - 0.5 * dot(cut_plane, vec4(point, 1.0)) / CUT_SOFTNESS, 0.0, 1.0);
    // Opacity follows from the length, so the picture does not depend on how finely the ray is cut.
    float opacity = 1.0 - exp(-density * material.a * kept * span);

    vec3 color = material.rgb;
    if (lighting) {
        vec3 gradient = voxel.rgb * 2.0 - 1.0;
        // Short where the data is flat, since there is no surface there to light.
        vec3 normal = -gradient * inversesqrt(dot(gradient, gradient) + 0.004);
        float glint = max(dot(normal, halfway), 0.0);
        glint *= glint;
        glint *= glint;
        glint *= glint;
        float wrapped = 0.5 + 0.5 * dot(normal, to_light);
        color = color * (0.12 + 1.35 * wrapped * wrapped) + 0.5 * glint * glint * glint;
    }
    return vec4(color, 1.0) * opacity;
}
