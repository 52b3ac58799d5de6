// Tangent space: x along +u, y up the image, z out of the surface. See docs/conventions.md.
#ifndef TANGENT_SPACE_GLSL
#define TANGENT_SPACE_GLSL

// Takes tangent space to the space of `normal`. A vector times this matrix goes the other way.
mat3 tangentFrame(vec3 normal, vec4 tangent) {
    return mat3(tangent.xyz, cross(normal, tangent.xyz) * tangent.w, normal);
}

// The unit normal with this x and y, after its slope is multiplied by `scale`.
vec3 signedNormal(vec2 xy, float scale) {
    return normalize(vec3(xy * scale, sqrt(max(1.0 - dot(xy, xy), 1e-4))));
}

// The same for a texel of an unsigned map. Blue is not read, so two-channel maps work too.
vec3 unpackNormal(vec4 texel, float scale) {
    return signedNormal(texel.xy * 2.0 - 1.0, scale);
}

// A unit vector in the colours that an image viewer shows for a normal map, on an sRGB target.
vec3 showVector(vec3 vector) {
    return pow(max(vector * 0.5 + 0.5, 0.0), vec3(2.2));
}

#endif
