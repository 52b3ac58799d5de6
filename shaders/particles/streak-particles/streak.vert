#version 450

layout(set = 0, binding = 0) uniform Burst {
    mat4 model_to_world;
    mat4 world_to_eye;
    mat4 projection;
    vec3 inner_color;
    float sag;
    vec3 outer_color;
    float least_radius;
    uint uses_atlas;
    float outline;
};

layout(location = 0) in vec4 tail;
layout(location = 1) in vec4 head;

// Along the quad in −1..1, the offset across it, and its half width there. A trapezoid needs the last two apart.
layout(location = 0) out vec3 onQuad;
layout(location = 1) out vec3 light;
layout(location = 2) flat out vec3 cellAndOutline;

// A point and its radius as they fall on the plane at a distance of 1, and its depth.
vec4 projected(vec4 point) {
    vec4 world = model_to_world * vec4(point.xyz, 1.0);
    world.y -= sag * dot(point.xyz, point.xyz);
    vec3 inEyeSpace = (world_to_eye * world).xyz;
    return vec4(vec3(inEyeSpace.xy, point.w) / max(-inEyeSpace.z, 1e-3), -inEyeSpace.z);
}

void main() {
    vec4 from = projected(tail), to = projected(head);
    vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2.0 - 1.0;
    float span = distance(from.xy, to.xy);
    vec2 along = span > 1e-6 ? (to.xy - from.xy) / span : vec2(1.0, 0.0);

    // Each end gets a round cap, so the quad keeps its size as the span shrinks to nothing.
    float cap = max(max(from.z, to.z), least_radius);
    float sideOn = span / (span + 2.0 * cap);
    float cell = uses_atlas != 0 ? min(round(sideOn * 16.0), 15.0) : 15.0;
    // End-on, the wide end hides the narrow one.
    float radius = mix(cap, corner.x < 0.0 ? from.z : to.z, min(1.5 * sideOn, 1.0));
    float drawnRadius = max(radius, least_radius);

    vec2 point = mix(from.xy, to.xy, 0.5) + along * corner.x * (0.5 * span + cap) + vec2(-along.y, along.x) * corner.y * drawnRadius;
    // A streak that reaches behind the eye is put outside the clip volume.
    float depth = min(from.w, to.w) > 0.2 ? 0.5 : -1.0;
    gl_Position = vec4((projection * vec4(point, -1.0, 1.0)).xy, depth, 1.0);

    onQuad = vec3(corner.x, corner.y * drawnRadius, drawnRadius);
    float reach = length(corner.x < 0.0 ? tail.xyz : head.xyz);
    light = mix(inner_color, outer_color, smoothstep(0.35, 0.8, reach)) * radius / drawnRadius;
    cellAndOutline = vec3(int(cell) % 4, int(cell) / 4, outline);
}
