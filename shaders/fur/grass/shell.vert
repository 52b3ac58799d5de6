#version 450
// Each instance is one shell. The texture moves with the shell, so a blade bends without leaving its root.
#include "kit/vertex.glsl"
#include "push.glsl"

layout(location = 0) out vec3 strandCoordinates;
layout(location = 1) out vec3 light;

const vec2 DOWNWIND = vec2(0.92, -0.39);

void main() {
    float height = float(gl_InstanceIndex + 1) / shells;
    // Broad gusts roll downwind with wavering fronts, and a quicker flutter runs across them.
    float front = dot(position.xz, DOWNWIND) * 1.7 + sin(position.z * 1.3 + 0.4 * time) - 2.0 * time;
    float gust = 0.5 + 0.5 * sin(front);
    vec2 flutter = 0.14 * sin(position.zx * vec2(3.7, 4.3) + time * vec2(4.1, 5.3));
    vec2 bend = wind * (DOWNWIND * gust * gust + flutter) * height;

    // A blade that leans does not grow longer.
    vec3 along = normalize(vec3(bend.x, 1.0, bend.y));
    gl_Position = world_to_clip * vec4(position + along * height * blade_length * vertexColor.a, 1.0);
    strandCoordinates = vec3(position.xz * density, height);
    // Blades shade their own roots, and show their pale sides when they bow.
    light = vertexColor.rgb * (0.1 + 1.45 * height) * (0.9 + 0.7 * length(bend));
}
