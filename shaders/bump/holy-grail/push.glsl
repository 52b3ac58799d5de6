layout(push_constant) uniform Push {
    float shininess;
    float bump_scale;
    uint view;
};

const uint SPECULAR = 1, UNWRAPPED = 2;
const int LIGHTS = 4;
