// An invocation for each texel of a cube, whose faces are the layers of `target`.
layout(local_size_x = 8, local_size_y = 8) in;

layout(set = 0, binding = 0) uniform samplerCube environment;
layout(set = 0, binding = 1, rgba16f) writeonly uniform image2DArray target;

bool isOutside() {
    return any(greaterThanEqual(ivec3(gl_GlobalInvocationID), imageSize(target)));
}

// Through the middle of this invocation's texel, by Vulkan's table of cube faces.
vec3 texelDirection() {
    vec2 at = (vec2(gl_GlobalInvocationID.xy) + 0.5) / vec2(imageSize(target).xy) * 2.0 - 1.0;
    vec3 directions[6] = vec3[](vec3(1.0, -at.y, -at.x), vec3(-1.0, -at.y, at.x),
                                vec3(at.x, 1.0, at.y), vec3(at.x, -1.0, -at.y),
                                vec3(at.x, -at.y, 1.0), vec3(-at.x, -at.y, -1.0));
    return normalize(directions[gl_GlobalInvocationID.z]);
}

void store(vec3 light) {
    imageStore(target, ivec3(gl_GlobalInvocationID), vec4(light, 1.0));
}
