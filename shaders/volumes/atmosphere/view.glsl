// What a pixel shows: the ground or the sun, dimmed by the air, plus the air's own light.
#include "art/ground.glsl"

layout(constant_id = 0) const bool IS_SKY = false;

layout(location = 0) in vec3 fromEye;
layout(location = 1) in vec3 landNormal;
// Alpha is the height above the sea.
layout(location = 2) in vec4 landColor;
layout(location = 0) out vec4 color;

// For a ray that meets no ground.
vec3 skyLight(vec3 direction);

void main() {
    vec3 direction = normalize(fromEye);
    float toGround = crossings(GROUND + altitude, direction.y, GROUND).x;
    bool isLand = !IS_SKY && landColor.a > 0.0;
    float away = isLand ? length(fromEye) : toGround;
    vec3 light;
    if (away > 0.0) {
        vec3 point = eyePoint() + direction * away;
        vec3 sunlight = sunlightAt(length(point), dot(normalize(point), to_sun));
        vec3 surface = isLand ? landLight(point, normalize(landNormal), landColor.rgb, sunlight) : planetLight(point, direction, sunlight);
        Passage passage = marchFromEye(direction, away, steps / 2);
        light = surface * passage.transmittance + passage.light;
    } else {
        light = skyLight(direction) + sunDisc(direction);
    }
    color = vec4(exposed(light), 1.0);
}
