#version 450
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(set = 1, binding = 0) uniform Table {
    vec4 entries[256];
};

layout(push_constant) uniform Push {
    float frequency;
    float amplitude;
    uint octaves;
    float slice;
};

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec3 albedo;
layout(location = 3) out float depthBelowTop;

int permute(int index) {
    return int(entries[index & 255].w);
}

// The noise in w, and its exact gradient in xyz.
vec4 gradientNoise(vec3 point) {
    ivec3 cell = ivec3(floor(point));
    vec3 t = fract(point);
    vec3 fade = t * t * t * (t * (6.0 * t - 15.0) + 10.0);
    vec3 fadeSlope = 30.0 * t * t * (1.0 - t) * (1.0 - t);
    vec4 sum = vec4(0.0);
    for (int index = 0; index < 8; index++) {
        ivec3 corner = ivec3(index, index >> 1, index >> 2) & 1;
        ivec3 at = cell + corner;
        vec3 gradient = entries[(permute(permute(at.x) + at.y) + at.z) & 255].xyz;
        float ramp = dot(gradient, t - corner);
        vec3 weights = mix(1.0 - fade, fade, vec3(corner));
        vec3 weightSlopes = (2.0 * corner - 1.0) * fadeSlope * weights.yzx * weights.zxy;
        sum += weights.x * weights.y * weights.z * vec4(gradient, ramp) + vec4(weightSlopes * ramp, 0.0);
    }
    return sum;
}

// A relief map's colours, from deep water to snow.
vec3 tintOf(float noise) {
    vec3 tint = mix(vec3(0.003, 0.02, 0.14), vec3(0.02, 0.4, 0.48), smoothstep(-0.4, -0.08, noise));
    tint = mix(tint, vec3(0.72, 0.58, 0.28), smoothstep(-0.1, -0.04, noise));
    tint = mix(tint, vec3(0.07, 0.25, 0.04), smoothstep(-0.04, 0.06, noise));
    tint = mix(tint, vec3(0.33, 0.15, 0.06), smoothstep(0.1, 0.24, noise));
    return mix(tint, vec3(0.85), smoothstep(0.28, 0.36, noise));
}

void main() {
    vec4 noise = vec4(0.0);
    float scale = frequency, weight = 1.0;
    for (uint octave = 0u; octave < octaves; octave++) {
        noise += weight * gradientNoise(vec3(position.xz * scale, slice + 7.3 * octave)) * vec4(scale, scale, 0.0, 1.0);
        scale *= 2.0;
        weight *= 0.45;
    }
    // The feet of the walls stay on the floor.
    bool isTop = position.y > -0.01;
    float height = 1.6 * amplitude * noise.w;
    world = isTop ? vec3(position.x, height, position.z) : position;
    depthBelowTop = height - world.y;
    surfaceNormal = normal.y > 0.5 ? vec3(-1.6 * amplitude * noise.xy, 1.0).xzy : normal;
    albedo = tintOf(noise.w);
    gl_Position = model_to_clip * vec4(world, 1.0);
}
