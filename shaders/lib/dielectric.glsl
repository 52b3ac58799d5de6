#ifndef DIELECTRIC_GLSL
#define DIELECTRIC_GLSL

// The share of light that a clear material reflects head-on.
float headOnReflectance(float ior) {
    float amplitude = (ior - 1.0) / (ior + 1.0);
    return amplitude * amplitude;
}

// Schlick's approximation of the share that it reflects at any angle.
float schlickReflectance(float headOn, float cosine) {
    float grazing = 1.0 - min(abs(cosine), 1.0);
    return mix(headOn, 1.0, grazing * grazing * grazing * grazing * grazing);
}

#endif
