#version 450
// Windows that gather a film of dust, and at last crack. The output is premultiplied.
#include "finish.glsl"

void main() {
    float age = worldAndAge.w;
    vec4 worn = texture(wear, 0.9 * coordinates.zw);
    float low = 1.0 - smoothstep(1.25, 1.65, worldAndAge.y);
    float film = 0.62 * smoothstep(0.3, 1.25, age * (0.15 + worn.a + 0.4 * low));
    float crack = (1.0 - smoothstep(0.05, 0.16, worn.b)) * smoothstep(0.0, 0.05, age - 0.5 - 0.5 * worn.a);

    Finish glass = matt(mix(0.7 * DUST, vec3(0.7, 0.75, 0.72), crack));
    float cover = max(film, 0.8 * crack);
    glass.dullness = min(2.4 * film, 1.0);
    vec3 seen = cover * lit(glass, 1.0) + (1.0 - cover) * fresnel(0.1, glass.normal) * reflection(glass);
    color = view == PICTURE ? vec4(tonemap(seen), mix(0.3, 1.0, cover)) : vec4(0.0);
}
