#version 450
// The layers stand in for a depth test: a spark is dimmed by each one in front of it.
#include "kit/spark.glsl"
#include "layers.glsl"

layout(location = 0) out vec4 color;

void main() {
    float through = 1.0;
    for (int layer = 0; through > 0.0 && depthOf(layer) < gl_FragCoord.z; layer++) {
        through *= 1.0 - opacityOf(layer);
    }
    color = vec4(through * sparkGlow(), 0.0);
}
