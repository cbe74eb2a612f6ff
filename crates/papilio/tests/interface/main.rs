//! What the facade adds to the crates under it, and that the bindings keep up with it.

mod bindings;
mod stored;
mod text;
