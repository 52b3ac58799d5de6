// The linker's library. A header is: stage, name, what the fragment needs -> what it gives.
// `+total` adds to a value that another fragment gives, and `#` is a light's number.
// The order in this file means nothing.

//! global scene: -> void scene
layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_clip;
    mat4 world_to_eye;
    vec4 lights[5];
    vec4 light_colors[5];
    vec3 eye;
    uint first_joint;
};

//! global position: -> vec3 position
layout(location = 0) in vec3 position;

//! global normal: -> vec3 normal
layout(location = 1) in vec3 normal;

//! global surface_axes: -> vec2 texCoord, vec4 tangent
layout(location = 2) in vec2 texCoord;
layout(location = 3) in vec4 tangent;

//! global vertex_color: -> vec4 vertexColor
layout(location = 4) in vec4 vertexColor;

//! global skin: -> void skin
layout(location = 5) in uvec4 joints;
layout(location = 6) in vec4 weights;
layout(set = 0, binding = 1) readonly buffer Palettes {
    mat4 palette[];
};

//! global environment: -> samplerCube environment
layout(set = 0, binding = 2) uniform samplerCube environment;

//! global normal_map: -> sampler2D normalMap
layout(set = 0, binding = 3) uniform sampler2D normalMap;

//! global target: -> void target
#include "lib/color.glsl"
layout(location = 0) out vec4 color;

//! vertex rigid: -> mat4 toWorld
toWorld = mat4(1.0);

//! vertex skinned: scene skin -> mat4 toWorld
uvec4 at = first_joint + joints;
toWorld = palette[at.x] * weights.x + palette[at.y] * weights.y + palette[at.z] * weights.z + palette[at.w] * weights.w;

//! vertex world_position: toWorld position -> vec3 worldPoint
worldPoint = (toWorld * vec4(position, 1.0)).xyz;

//! vertex world_normal: toWorld normal -> vec3 worldNormal
worldNormal = normalize(mat3(toWorld) * normal);

//! vertex world_viewer: scene worldPoint -> vec3 worldToEye
worldToEye = normalize(eye - worldPoint);

//! vertex project: scene worldPoint -> void clip_position
gl_Position = world_to_clip * vec4(worldPoint, 1.0);

//! vertex world_space: worldPoint worldNormal -> vec3 P, vec3 N
P = worldPoint;
N = worldNormal;

//! vertex eye_space: scene worldPoint worldNormal -> vec3 P, vec3 N
P = (world_to_eye * vec4(worldPoint, 1.0)).xyz;
N = mat3(world_to_eye) * worldNormal;

//! vertex world_space_viewer: worldToEye -> vec3 V
V = worldToEye;

//! vertex eye_space_viewer: P -> vec3 V
V = normalize(-P);

//! vertex point_light_#: scene P -> vec3 L#, vec3 light#
vec3 offset = lights[#].xyz - P;
L# = normalize(offset);
light# = light_colors[#].rgb / (1.0 + 0.6 * dot(offset, offset));

//! vertex directional_light_#: scene -> vec3 L#, vec3 light#
L# = lights[#].xyz;
light# = light_colors[#].rgb;

//! vertex ambient: -> vec3 irradiance
irradiance = vec3(0.13, 0.15, 0.2);

//! vertex diffuse_#: N L# light# -> +irradiance
irradiance += light# * max(dot(N, L#), 0.0);

//! vertex no_highlights: -> vec3 highlights
highlights = vec3(0.0);

//! vertex specular_#: N V L# light# -> +highlights
highlights += light# * step(0.0, dot(N, L#)) * pow(max(dot(N, normalize(L# + V)), 0.0), 40.0);

//! vertex material: vertexColor irradiance -> vec3 vertexLight
vertexLight = vertexColor.rgb * irradiance;

//! vertex add_highlights: highlights -> +vertexLight
vertexLight += 0.35 * highlights;

//! vertex vertex_mirror: worldToEye worldNormal -> vec3 mirrored, float facing
mirrored = reflect(-worldToEye, worldNormal);
facing = dot(worldToEye, worldNormal);

//! vertex bump_setup: toWorld tangent texCoord worldNormal -> vec2 uv, vec3 uAxis, vec3 vAxis
uv = texCoord;
uAxis = normalize(mat3(toWorld) * tangent.xyz);
vAxis = cross(worldNormal, uAxis) * tangent.w;

//! vertex fog_setup: scene worldPoint -> float clarity
float depth = -(world_to_eye * vec4(worldPoint, 1.0)).z;
clarity = exp(-0.9 * max(depth - 2.6, 0.0));

//! pixel bump_mirror: normalMap uv uAxis vAxis worldNormal worldToEye -> vec3 mirrored, float facing
vec3 bumped = normalize(mat3(uAxis, vAxis, worldNormal) * (texture(normalMap, uv).xyz * 2.0 - 1.0));
mirrored = reflect(-worldToEye, bumped);
facing = dot(worldToEye, bumped);

//! pixel interpolated: vertexLight -> vec3 radiance
radiance = max(vertexLight, 0.0);

//! pixel add_reflection: environment mirrored facing -> +radiance
float grazing = 1.0 - clamp(facing, 0.0, 1.0);
radiance += texture(environment, mirrored).rgb * mix(0.08, 0.8, grazing * grazing * grazing);

//! pixel clear_air: radiance -> vec3 seen
seen = radiance;

//! pixel fog: radiance clarity -> vec3 seen
seen = mix(vec3(0.3, 0.36, 0.45), radiance, clarity);

//! pixel write: target seen -> void output
color = vec4(tonemap(seen), 1.0);
