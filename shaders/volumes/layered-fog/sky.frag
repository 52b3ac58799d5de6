#version 450
// The sky is seen through the same fog, as a point where its ray leaves the table.
#include "fog.glsl"

layout(location = 0) in vec3 ray;
layout(location = 0) out vec4 color;

void main() {
    vec3 direction = normalize(ray);
    float rise = max(direction.y, 0.0);
    vec3 sky = mix(fogColor(direction), vec3(0.06, 0.19, 0.52), 1.0 - exp(-9.0 * rise));
    sky += vec3(1.0, 0.7, 0.35) * 0.004 / (1.0003 - dot(direction, to_sun) / length(to_sun));

    float climb = direction.y > 0.0 ? HIGHEST - eye.y : eye.y - LOWEST;
    float reach = clamp(climb / max(abs(direction.y), 1e-4), 0.0, FARTHEST);
    color = fogged(sky, tableCoordinates(eye + direction * reach), direction);
}
