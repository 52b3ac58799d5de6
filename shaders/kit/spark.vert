#version 450
// A small square that faces the eye, to show where each light is.
#include "fountain.glsl"

layout(location = 0) out vec2 fromCenter;
layout(location = 1) flat out vec3 sparkColor;

void main() {
    Spark spark = sparks[gl_InstanceIndex];
    fromCenter = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2.0 - 1.0;
    vec4 center = world_to_eye * vec4(spark.position, 1.0);
    // It shrinks as it comes close, rather than fill the picture.
    gl_Position = eye_to_clip * (center + vec4(fromCenter * clamp(-0.025 * center.z, 0.0, 0.085), 0.0, 0.0));
    sparkColor = spark.color * inversesqrt(length(spark.color) + 1e-4);
}
