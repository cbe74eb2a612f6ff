//! Asking for memory before work starts, and allocating it.

mod growing;
mod need;
mod pages;
mod request;
mod zeros;

pub use growing::Growing;
pub use need::{Footprint, Need};
pub use pages::prefer_huge_pages;
pub use request::observe_requests;
pub use zeros::{try_zeroed, zeroed};
