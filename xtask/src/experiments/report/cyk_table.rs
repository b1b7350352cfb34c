//! A filled CYK table as SVG, laid out as Lange and Leiß's Figure 4.

use anyhow::Result;
use maud::html;

use super::super::figure::CykTable;

const SIZE: [usize; 2] = [640, 420];
const LEFT: usize = 46;
const TOP: usize = 84;
const CLOSURE: &str = "#b34700";

pub fn svg(table: &CykTable, title: &str, subtitle: &str) -> Result<String> {
    let (cells, word) = (table.cells()?, Vec::from_iter(table.word.chars()));
    let (width, height) = (560 / word.len(), 304 / word.len());
    let middle = |column: usize| LEFT + column * width + width / 2;
    let closure = cells.values().any(|cell| !cell.by_closure.is_empty());
    let svg = html! {
        svg xmlns="http://www.w3.org/2000/svg" width=(SIZE[0]) height=(SIZE[1])
            viewBox={"0 0 " (SIZE[0]) " " (SIZE[1])} font-family="sans-serif" font-size="13" fill="#222" {
            rect width="100%" height="100%" fill="#fff" {}
            text x="18" y="27" font-size="15.3" font-weight="bold" { (title) }
            text x="18" y="47" { (subtitle) }
            @for (start, letter) in word.iter().enumerate() {
                @let y = TOP + start * height;
                text x=(middle(start)) y=(TOP - 8) text-anchor="middle" font-weight="bold" { (letter) }
                text x=(middle(word.len()) - width / 2 + 8) y=(y + height / 2 + 5) font-weight="bold" { (letter) }
                @for last in start..word.len() {
                    @let cell = cells.get(&(start, last + 1));
                    rect x=(LEFT + last * width) y=(y) width=(width) height=(height) stroke="#999"
                        fill=(if cell.is_some() { "#eaf3fa" } else { "#fff" }) {}
                    @if let Some(cell) = cell {
                        g text-anchor="middle" transform={"translate(" (middle(last)) " " (y + height / 2) ")"} {
                            text y="-4" fill=(CLOSURE) font-style="italic" { (cell.by_closure.join(" ")) }
                            text y=(if closure { 13 } else { 5 }) { (cell.by_rule.join(" ")) }
                        }
                    }
                }
            }
            text x="18" y="340" { "A cell's part of the word starts at its row" }
            text x="18" y="358" { "and ends at its column." }
            @if closure {
                text x="18" y="386" fill=(CLOSURE) font-style="italic" { "Above: added by the unit closure." }
                text x="18" y="404" { "Below: found by a rule." }
            }
        }
    };
    Ok(svg.into_string())
}
