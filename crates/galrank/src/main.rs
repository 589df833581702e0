//! The `galrank` command, with the library's own codes and decoders.

use std::process::ExitCode;

fn main() -> ExitCode {
    keep_freed_memory();
    galrank::command::run(&galrank::Catalogue::default(), std::env::args_os())
}

/// Fresh pages cost a third of a short run. Once glibc has seen a block this large freed, it keeps smaller ones
/// for the next prime and does not give them back to the system. The block itself is never touched.
fn keep_freed_memory() {
    let mut block = Vec::<u8>::new();
    _ = block.try_reserve_exact(31 << 20);
    drop(std::hint::black_box(block));
}
