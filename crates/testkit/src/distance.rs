//! Levenshtein's distance.

/// The fewest edits of characters that turn `word` into `target`, if the allowed kinds can.
pub fn edit_distance(
    word: &str,
    target: &str,
    [replace, delete, insert]: [bool; 3],
) -> Option<usize> {
    let step = |from: Option<usize>, allowed: bool| from.filter(|_| allowed).map(|cost| cost + 1);
    let mut row = vec![Some(0)];
    target.chars().for_each(|_| row.push(step(row[row.len() - 1], insert)));
    for old in word.chars() {
        let above = row;
        row = vec![step(above[0], delete)];
        for (at, new) in target.chars().enumerate() {
            let diagonal = if old == new { above[at] } else { step(above[at], replace) };
            let ways = [diagonal, step(above[at + 1], delete), step(row[at], insert)];
            row.push(ways.into_iter().flatten().min());
        }
    }
    row[row.len() - 1]
}
