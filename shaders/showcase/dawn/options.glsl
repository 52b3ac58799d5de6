// What the pipelines are specialised for. The numbers are the order of the choices in mod.rs.
layout(constant_id = 0) const int ACTIVE_TARGETS = 0;
layout(constant_id = 1) const bool ACCUMULATES = true;
layout(constant_id = 2) const int VIEW = 0;
layout(constant_id = 3) const bool LIGHT_FROM_CUBES = true;
layout(constant_id = 4) const int BUMP = 0;
layout(constant_id = 5) const int BLOOD = 0;
layout(constant_id = 6) const int SPECULAR = 0;
layout(constant_id = 7) const bool HAS_DIFFUSE = true;
layout(constant_id = 8) const bool HAS_BACK_LIGHT = true;
layout(constant_id = 9) const bool HAS_OCCLUSION = true;
layout(constant_id = 10) const bool NORMALIZES_BY_CUBE = false;

const int VIEW_DIFFUSE = 1, VIEW_SPECULAR = 2, VIEW_BACK_LIGHT = 3, VIEW_BLOOD = 4, VIEW_OCCLUSION = 5, VIEW_NORMAL = 6;
const int BUMP_WORLD = 0, BUMP_TANGENT = 1;
const int BLOOD_MAP = 0, BLOOD_OFF = 2;
const int SPECULAR_BOTH = 0, SPECULAR_OFF = 2, SPECULAR_ORIGINAL = 3;

layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_clip;
    vec3 eye;
    float time;
    mat4 bones[98];
};

// Towards the two lamps of art/forest.rs.
const vec3 SUN = vec3(0.46, 0.42, -0.782);
const vec3 CLEARING = vec3(-0.58, 0.42, 0.698);
