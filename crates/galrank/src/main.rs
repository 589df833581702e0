//! The `galrank` command, with the library's own codes and decoders.

use std::process::ExitCode;

/// A third of a short run is page faults under the system's allocator. This one takes large pages.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    galrank::command::run(&galrank::Catalogue::default(), std::env::args_os())
}
