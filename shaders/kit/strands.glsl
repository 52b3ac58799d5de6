// A sharper mip level keeps the strands apart, and the overlap of many shells hides its aliasing. The bias is
// here and not in the sampler, because Vulkan on Metal may lack `samplerMipLodBias`.
const float STRAND_LOD_BIAS = -0.75;

// The slice of kit/models/strands.rs at a height from 0 (roots) to 1 (tips). Its colour is multiplied by its alpha.
vec4 strandSlice(sampler2DArray strands, vec2 uv, float height) {
    return texture(strands, vec3(uv, height * 31.0), STRAND_LOD_BIAS);
}
