#version 450
#include "kit/vertex.glsl"
#include "scene.glsl"

layout(location = 0) out vec3 light;

const float PERIOD = 60.0;

void main() {
    // What falls behind comes round again in front, both deep in the mist.
    float foot = texCoord.x;
    vec3 world = position + vec3(0.0, 0.0, mod(foot - travelled, PERIOD) - PERIOD / 2.0 - foot);
    // A tree that would come between him and the camera shrinks away.
    vec2 aside = vec2(texCoord.y, world.z - position.z + foot);
    float clearance = distance(aside, eye.xz * clamp(dot(aside, eye.xz) / max(dot(eye.xz, eye.xz), 1e-4), 0.0, 1.0));
    world = mix(vec3(aside.x, -0.1, aside.y), world, smoothstep(1.8, 2.8, clearance));
    light = inMist(0.45 * vertexColor.rgb * (0.3 * SUN * max(dot(normal, to_light), 0.0) + ambientLight(normal)), world);
    gl_Position = world_to_clip * vec4(world, 1.0);
}
