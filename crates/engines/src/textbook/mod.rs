//! The algorithms of the five papers, one file each.
