//! Telling lines apart by colour and, for those who cannot rely on it, by their marks.

use plotters::prelude::*;

/// Okabe and Ito's palette for the colour-blind, with grey for its yellow, which is faint on white.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(136, 136, 136),
];

/// Outlines, so that the marks of lines that coincide all show. Seven, so that a colour that comes
/// round again has another mark.
const MARKS: [&[(i32, i32)]; 7] = [
    &[(-2, -4), (2, -4), (4, -2), (4, 2), (2, 4), (-2, 4), (-4, 2), (-4, -2)],
    &[(0, -5), (5, 4), (-5, 4)],
    &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
    &[(0, -5), (5, 0), (0, 5), (-5, 0)],
    &[(0, 5), (5, -4), (-5, -4)],
    &[(5, 0), (-4, 5), (-4, -5)],
    &[(-5, 0), (4, 5), (4, -5)],
];

const CROSS: &[(i32, i32)] = &[(-7, -7), (7, 7), (0, 0), (7, -7), (-7, 7), (0, 0)];

/// The look of the line with this number.
#[derive(Clone, Copy)]
pub(super) struct Pen(pub(super) usize);

impl Pen {
    pub(super) const GREY: Self = Self(COLOURS.len() - 1);

    pub(super) fn stroke(self) -> ShapeStyle {
        COLOURS[self.0 % COLOURS.len()].stroke_width(2)
    }

    /// The mark of a point, round the origin.
    pub(super) fn mark(self) -> PathElement<(i32, i32)> {
        let corners = MARKS[self.0 % MARKS.len()];
        PathElement::new([corners, &corners[..2]].concat(), self.stroke().stroke_width(1))
    }

    /// The mark of the last point before a limit, round the origin.
    pub(super) fn cross(self) -> PathElement<(i32, i32)> {
        PathElement::new(CROSS, self.stroke())
    }
}
