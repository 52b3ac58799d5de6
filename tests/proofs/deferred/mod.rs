mod deep_deferred;
#[allow(clippy::module_inception)]
mod deferred;
