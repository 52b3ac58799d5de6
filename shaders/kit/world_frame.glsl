// The vertex half of bump reflection: tangent space and the view ray, both in the cube's space.
#include "surface_point.glsl"
#include "transforms.glsl"

layout(location = 0) out mat3 tangentToWorld;
layout(location = 3) out vec3 viewRay;
layout(location = 4) out vec2 uv;

void emit(SurfacePoint point, vec2 coordinates) {
    gl_Position = model_to_clip * vec4(point.position, 1.0);
    tangentToWorld = mat3(model_to_world) * point.frame;
    viewRay = (model_to_world * vec4(point.position, 1.0)).xyz - eye;
    uv = coordinates;
}
