// What every material shares. It blends its layers into one Finish, which is then lit once.
#include "lib/color.glsl"
#include "lib/dielectric.glsl"
#include "lib/shadow.glsl"
#include "maps.glsl"
#include "scene.glsl"

layout(location = 0) in vec4 worldAndAge;
layout(location = 1) in vec3 surfaceNormal;
// The atlas's in xy, and metres along the chart in zw.
layout(location = 2) in vec4 coordinates;
// Whether u is X and not Z, and whether v is Y and not X.
layout(location = 3) flat in vec2 chartAxes;
layout(location = 0) out vec4 color;

const uint PICTURE = 0, REVEAL = 1, RUST = 2, NORMALS = 3;
const vec3 SPOT_COLOR = vec3(1.75, 1.58, 1.32);
const vec3 DUST = vec3(0.27, 0.21, 0.145);

struct Finish {
    vec3 normal;
    vec3 diffuse;
    vec3 specular;
    float exponent;
    // How much of the environment it reflects.
    float mirror;
    // 0 reflects the new cube, and 1 the old.
    float dullness;
    vec3 reflectionOffset;
    // Only for the other views.
    float reveal;
    vec2 rust;
};

Finish matt(vec3 diffuse) {
    return Finish(normalize(surfaceNormal), diffuse, vec3(0.0), 10.0, 0.0, 1.0, vec3(0.0), 1.0, vec2(0.0));
}

vec3 toEye() {
    return normalize(eye - worldAndAge.xyz);
}

vec3 toLight() {
    return normalize(light - worldAndAge.xyz);
}

float fresnel(float headOn, vec3 normal) {
    return schlickReflectance(headOn, dot(normal, toEye()));
}

// A slope along the chart's u and v, as a vector in the world.
vec3 alongChart(vec2 slope) {
    return slope.x * vec3(chartAxes.x, 0.0, 1.0 - chartAxes.x) + slope.y * vec3(1.0 - chartAxes.y, chartAxes.y, 0.0);
}

// The share of the spotlight that its mask and the shadow map let through.
float spotlight() {
    vec4 lightClip = world_to_light * vec4(worldAndAge.xyz + 0.012 * surfaceNormal, 1.0);
    return textureLod(spotMask, shadowCoordinates(lightClip).xy, 0.0).r * filteredShadow(shadowMap, lightClip);
}

vec3 reflection(Finish finish) {
    vec3 mirrored = reflect(-toEye(), finish.normal) + finish.reflectionOffset;
    return mix(texture(newEnvironment, mirrored).rgb, textureLod(oldEnvironment, mirrored, 0.0).rgb, finish.dullness);
}

vec3 lit(Finish finish, float openness) {
    float facing = max(dot(finish.normal, toLight()), 0.0);
    float highlight = pow(max(dot(finish.normal, normalize(toLight() + toEye())), 0.0), finish.exponent);
    vec3 room = mix(vec3(0.26, 0.22, 0.19), vec3(0.4, 0.45, 0.55), 0.5 + 0.5 * finish.normal.y);
    return SPOT_COLOR * spotlight() * facing * (finish.diffuse + finish.specular * highlight)
        + (0.06 + 0.94 * openness) * room * finish.diffuse;
}

// The light of a surface that also reflects.
vec3 litAndMirrored(Finish finish, float openness) {
    return lit(finish, openness) + smoothstep(0.0, 0.7, openness) * finish.mirror * reflection(finish);
}

vec4 shown(Finish finish, float openness, vec3 picture) {
    switch (view) {
    case PICTURE: return vec4(tonemap(picture), 1.0);
    case REVEAL: return vec4(vec3(finish.reveal), 1.0);
    case RUST: return vec4(finish.rust, 0.02 * openness, 1.0);
    case NORMALS: return vec4(pow(max(finish.normal * 0.5 + 0.5, 0.0), vec3(2.2)), 1.0);
    default: return vec4(vec3(openness), 1.0);
    }
}

// Lights a part of the truck.
vec4 finished(Finish finish) {
    float openness = texture(ambient, coordinates.xy).r;
    return shown(finish, openness, litAndMirrored(finish, openness));
}
