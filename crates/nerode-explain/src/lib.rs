//! Pictures and worked solutions.

#![forbid(unsafe_code)]

mod escape;
#[cfg(feature = "fifo")]
pub mod fifo;
mod letters;
mod picture;

pub use picture::{Picture, PictureError};
