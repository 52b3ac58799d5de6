#version 450
#include "spark.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = vec4(sparkGlow(), 0.0);
}
