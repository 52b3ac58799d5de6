#version 450

layout(push_constant) uniform Push {
    mat4 world_to_clip;
    vec3 eye;
    float phase;
    float pulse;
};

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 4) in vec4 vertexColor;
layout(location = 5) in vec4 placeAndSize;
layout(location = 6) in vec4 headingAndLead;
layout(location = 7) in vec3 instanceColor;

layout(location = 0) out float facing;
layout(location = 1) out vec4 scatter;

// The wave's radians for each unit of height.
const float WAVE_NUMBER = 2.1;

void main() {
    // A ring of contraction runs from the top of the bell to the tips of the tentacles.
    float beat = phase + headingAndLead.w;
    float theta = beat + WAVE_NUMBER * position.y;
    float widening = 1.0 + pulse * cos(theta);
    vec3 moved = vec3(position.x * widening, position.y, position.z * widening);
    // The inverse transpose of that map's Jacobian, but for its scale.
    float flare = -pulse * WAVE_NUMBER * sin(theta);
    vec3 bent = vec3(normal.x, normal.y * widening - flare * dot(normal.xz, position.xz), normal.z);

    // Each squeeze pushes the animal on, and what hangs from it sways.
    float hanging = max(-position.y, 0.0);
    moved += pulse * vec3(0.3 * hanging * sin(theta + 2.0 * position.z), -0.8 * sin(beat + 0.7 * position.y),
                          0.3 * hanging * cos(theta + 2.0 * position.x));

    vec3 up = headingAndLead.xyz;
    vec3 right = normalize(cross(up, vec3(0.0, 0.0, 1.0)));
    mat3 turn = mat3(right, up, cross(right, up));
    vec3 world = placeAndSize.xyz + placeAndSize.w * (turn * moved);
    gl_Position = world_to_clip * vec4(world, 1.0);
    facing = dot(normalize(turn * bent), normalize(eye - world));
    scatter = vec4(vertexColor.rgb * instanceColor * 1.9 * exp(-distance(eye, world) * vec3(0.19, 0.15, 0.11)), vertexColor.a);
}
