#version 450
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    vec3 to_light;
    float twist;
    float roll;
};

layout(location = 0) out vec2 uv;
layout(location = 1) out float diffuse;
layout(location = 2) out float reflects;

void main() {
    float angle = roll + twist * position.x;
    vec3 across = vec3(0.0, cos(angle), sin(angle));
    vec3 flatNormal = vec3(0.0, -across.z, across.y);
    vec4 twisted = vec4(vec3(position.x, 0.0, 0.0) + across * position.y, 1.0);
    gl_Position = model_to_clip * twisted;
    uv = texCoord;

    // Away from the midrib, the twist also tips the surface along the leaf.
    vec3 worldNormal = normalize(mat3(model_to_world) * (flatNormal - vec3(twist * position.y, 0.0, 0.0)));
    // Turn a normal that faces away, so that it belongs to the side that is seen.
    worldNormal *= 2.0 * step(0.0, dot(worldNormal, eye - (model_to_world * twisted).xyz)) - 1.0;
    float lambert = dot(worldNormal, to_light);
    diffuse = abs(lambert);
    // 1 if the light is on the viewer's side. The narrow ramp hides the triangles along the change.
    reflects = smoothstep(-0.1, 0.1, lambert);
}
