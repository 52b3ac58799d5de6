#version 450
// The ray can leave the room by only three of its six planes: those that it heads towards. It meets the nearest.
#include "box.glsl"

void main() {
    Entry entry = enter();
    vec3 planes = mix(roomLeast(), roomGreatest(), greaterThan(entry.direction, vec3(0.0)));
    vec3 distances = abs(planes - entry.point) / max(abs(entry.direction), 1e-6);
    float toWall = min(min(distances.x, distances.y), distances.z);
    vec3 normal = -sign(entry.direction) * vec3(equal(distances, vec3(toWall)));
    float away = distance(worldPosition, eye);
    vec3 inside = wallColor(entry.room, entry.point + entry.direction * toWall, normal, away + toWall);

    // One more plane, parallel to the window, with furniture cut out of it.
    float toCard = CARD * distances.z;
    vec4 card = cardColor(entry.room, (entry.point + entry.direction * toCard).xy, away + toCard);
    if (toCard < toWall) {
        inside = card.rgb + (1.0 - card.a) * inside;
    }
    color = vec4(entry.front.rgb + (1.0 - entry.front.a) * inside, 1.0);
}
