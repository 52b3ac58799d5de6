// The fixed-function lighting terms, as the LIT instruction gave them: x is diffuse and y is specular.
vec2 lit(float nDotL, float nDotH, float shininess) {
    return nDotL > 0.0 ? vec2(nDotL, pow(max(nDotH, 0.0), shininess)) : vec2(0.0);
}
