fn main() {
    vkfx_shaderc::embed("shaders", "demos");
}
