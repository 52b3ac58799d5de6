// The slice of kit/models/strands.rs at a height from 0 (roots) to 1 (tips). Its colour is multiplied by its alpha.
vec4 strandSlice(sampler2DArray strands, vec2 uv, float height) {
    return texture(strands, vec3(uv, height * 31.0));
}
