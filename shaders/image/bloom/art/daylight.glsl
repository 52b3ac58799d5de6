layout(set = 2, binding = 0) uniform samplerCube environment;

// The built-in sun, once its sky is turned to face the arcade's mouth.
const vec3 TO_SUN = vec3(0.25, 0.19, -0.95);

vec3 daylight(vec3 direction) {
    const mat2 TURN = mat2(-0.6, 0.8, -0.8, -0.6);
    direction.xz = direction.xz * TURN;
    return min(3.0 * textureLod(environment, direction, 0.0).rgb, 60000.0);
}
