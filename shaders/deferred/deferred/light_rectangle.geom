#version 450
// Finds a light's rectangle once, and emits it, or nothing. Compare kit/light_rectangle.vert.
#include "kit/fountain.glsl"
#include "kit/light_bounds.glsl"

layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

layout(location = 0) in int index[];
layout(location = 0) flat out vec4 light;
layout(location = 1) flat out vec3 lightColor;

void main() {
    Spark spark = sparks[index[0]];
    LightBounds bounds = boundLight(spark.position);
    for (int corner = 0; corner < 4 && bounds.isVisible; corner++) {
        gl_Position = lightCorner(bounds, corner);
        light = vec4(spark.position, bounds.nearDepth);
        lightColor = spark.color;
        EmitVertex();
    }
}
