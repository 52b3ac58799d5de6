// In a reflection, `eye` is the reflected eye, so highlights lie where they should.
#include "kit/scenery.glsl"
#include "lib/color.glsl"

vec3 salonLight(Surface surface) {
    vec3 light = surface.glow + ambientLight(surface, vec3(0.1, 0.1, 0.13), vec3(0.07, 0.05, 0.04));
    for (int corner = 0; corner < 4; corner++) {
        vec3 lamp = vec3(corner % 2 == 0 ? -1.45 : 1.45, 1.79, corner < 2 ? -1.2 : 2.6);
        light += vec3(3.6, 3.0, 2.2) * lampLight(surface, eye, lamp);
    }
    return tonemap(light);
}
