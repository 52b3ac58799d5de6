#version 460
#extension GL_EXT_ray_query : require
#include "board.glsl"

layout(binding = 0) uniform accelerationStructureEXT board;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

const uint VISIBLE = 1;

void main() {
    rayQueryEXT query;
    vec3 origin = vec3(uv * float(SIDE), -1.0);
    rayQueryInitializeEXT(query, board, gl_RayFlagsNoneEXT, VISIBLE, origin, 0.0, vec3(0.0, 0.0, 1.0), 2.0);
    // The triangles are opaque, so only a box comes here.
    while (rayQueryProceedEXT(query)) {
        vec2 inBox = rayQueryGetIntersectionObjectRayOriginEXT(query, false).xy;
        if (inBox == clamp(inBox, 0.0, 1.0)) {
            rayQueryGenerateIntersectionEXT(query, 1.0);
        }
    }
    color = vec4(0.0);
    if (rayQueryGetIntersectionTypeEXT(query, true) != gl_RayQueryCommittedIntersectionNoneEXT) {
        color = colorOf(rayQueryGetIntersectionInstanceCustomIndexEXT(query, true));
    }
}
