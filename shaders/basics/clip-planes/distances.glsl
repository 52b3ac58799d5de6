// What both vertex shaders do.
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    vec4 planes[4];
};

layout(location = 0) out vec4 distances;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec3 toEye;
layout(location = 3) out vec3 albedo;

void transform() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    // A row times a matrix whose columns are the planes is four dot products.
    distances = vec4(position, 1.0) * mat4(planes[0], planes[1], planes[2], planes[3]);
    surfaceNormal = normal;
    toEye = eye - position;
    albedo = vertexColor.rgb;
    passModelCoordinates(texCoord);
}
