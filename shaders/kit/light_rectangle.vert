#version 450
// One instance of a four-vertex strip for each light. Each corner finds the whole rectangle, and takes its own.
#include "fountain.glsl"
#include "light_bounds.glsl"

// The light's position, and the depth of its near side.
layout(location = 0) flat out vec4 light;
layout(location = 1) flat out vec3 lightColor;

void main() {
    Spark spark = sparks[gl_InstanceIndex];
    LightBounds bounds = boundLight(spark.position);
    // A vertex shader cannot drop a primitive, but it can leave it no area.
    gl_Position = lightCorner(bounds, bounds.isVisible ? gl_VertexIndex : 0);
    light = vec4(spark.position, bounds.nearDepth);
    lightColor = spark.color;
}
