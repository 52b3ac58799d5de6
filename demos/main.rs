fn main() -> std::process::ExitCode {
    vkfx_framework::run(&vkfx::catalogue())
}
