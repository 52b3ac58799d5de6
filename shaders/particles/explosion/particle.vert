#version 450
#include "lib/ballistics.glsl"
#include "lib/hash.glsl"
#include "layer.glsl"

layout(location = 0) out vec2 corner;
layout(location = 1) out float aboveGround;
layout(location = 2) flat out vec3 center;
layout(location = 3) flat out float spent;
layout(location = 4) flat out vec2 cell;
layout(location = 5) flat out vec2 upward;

const float TAU = 6.2831853;

void main() {
    vec4 launch = random4(uvec4(gl_InstanceIndex, seed, 0, 0)), traits = random4(uvec4(gl_InstanceIndex, seed, 1, 0));
    float age = max(time - mix(delay.x, delay.y, traits.x), 0.0);
    spent = age / mix(life.x, life.y, traits.y);

    // Even steps of height on a sphere are even steps of area.
    float up = mix(rise.x, rise.y, launch.x);
    vec3 direction = vec3(vec2(cos(TAU * launch.y), sin(TAU * launch.y)) * sqrt(max(1.0 - up * up, 0.0)), up).xzy;
    vec3 velocity = direction * mix(speed.x, speed.y, launch.z), pull = vec3(0.0, -gravity, 0.0);
    vec3 travelled = flight(velocity, pull, drag, age);
    center = origin + direction * radius * launch.w + travelled;

    // A stretched sprite reaches back to where it was; any other one spins.
    vec2 trail = (mat3(world_to_eye) * (travelled - flight(velocity, pull, drag, max(age - stretch, 0.0)))).xy;
    float angle = TAU * traits.z + spin * (2.0 * traits.w - 1.0) * age;
    vec2 along = length(trail) > 1e-4 ? normalize(trail) : vec2(cos(angle), sin(angle));
    // A dead or unborn particle shrinks to a point, which draws nothing.
    float halfSize = age > 0.0 && spent < 1.0 ? mix(size.x, size.y, sqrt(spent)) : 0.0;

    corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2.0 - 1.0;
    vec2 offset = (along * corner.x + vec2(-along.y, along.x) * corner.y) * halfSize + trail * min(corner.x, 0.0);
    gl_Position = projection * (world_to_eye * vec4(center, 1.0) + vec4(offset, 0.0, 0.0));
    aboveGround = (center.y + dot(offset, world_to_eye[1].xy)) / max(halfSize, 1e-4);
    cell = vec2(gl_InstanceIndex & 1, (gl_InstanceIndex >> 1) & 1);
    upward = along.yx;
}
