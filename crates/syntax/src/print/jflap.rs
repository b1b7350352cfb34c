//! JFLAP's `.jff`, in which every symbol is one character.

use chartwright_grammar::{Grammar, InputMode, Symbol, Terminal};

use super::{PrintError, start_first};
use crate::lex::{composed, only_character};

/// A set of up to this many characters gets a nonterminal with a rule for each.
const MOST_WRITTEN_OUT: usize = 256;

pub(super) fn print(grammar: &Grammar) -> Result<String, PrintError> {
    let (spellings, mut set_rows) = spellings(grammar)?;
    let spelling = |symbol: Symbol| spellings[grammar.symbol_index(symbol)].as_str();
    let start = spelling(grammar.start().into());
    // JFLAP starts from the first row, so a start symbol without rules gets one that never ends.
    let mut rows = Vec::from_iter(
        (grammar.rules_of(grammar.start()).len() == 0)
            .then(|| (start.to_owned(), start.to_owned())),
    );
    for rule in start_first(grammar) {
        rows.push((
            spelling(rule.head().into()).to_owned(),
            rule.body().iter().map(|&symbol| spelling(symbol)).collect(),
        ));
    }
    rows.append(&mut set_rows);

    let mut text = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n".to_owned();
    if grammar.mode() == InputMode::Chars {
        text += "<!-- %symbols chars -->\n";
    }
    text += "<structure>\n\t<type>grammar</type>\n";
    for (left, right) in rows {
        let right = right.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let right = right.replace('\r', "&#13;").replace('\n', "&#10;").replace('\t', "&#9;");
        let right = if right.is_empty() {
            "<right/>".to_owned()
        } else {
            format!("<right>{right}</right>")
        };
        text += &format!("\t<production>\n\t\t<left>{left}</left>\n\t\t{right}\n\t</production>\n");
    }
    Ok(text + "</structure>\n")
}

type Rows = Vec<(String, String)>;

/// How each symbol that is in use is written, by its index, and the rows for the sets.
fn spellings(grammar: &Grammar) -> Result<(Vec<String>, Rows), PrintError> {
    let mut is_used = vec![false; grammar.symbol_count()];
    let symbols =
        grammar.rules().flat_map(|rule| rule.body().iter().copied().chain([rule.head().into()]));
    symbols
        .chain([grammar.start().into()])
        .for_each(|symbol| is_used[grammar.symbol_index(symbol)] = true);
    let used: Vec<_> =
        (0..is_used.len()).filter(|&at| is_used[at]).map(|at| grammar.symbol_at(at)).collect();
    let is_text = |symbol: &Symbol| {
        symbol.terminal().is_some_and(|id| matches!(grammar.terminal(id), Terminal::Text(_)))
    };
    let named: Vec<_> = used.iter().copied().filter(|symbol| !is_text(symbol)).collect();

    let (mut spellings, mut rows) = (vec![String::new(); is_used.len()], Vec::new());
    for (&symbol, capital) in named.iter().zip(capitals(grammar, &named)?) {
        spellings[grammar.symbol_index(symbol)] = capital.into();
    }
    for id in used.iter().filter_map(|symbol| symbol.terminal()) {
        let (terminal, spelling) =
            (grammar.terminal(id), &mut spellings[grammar.symbol_index(id.into())]);
        match terminal {
            Terminal::Text(text) if text.chars().all(is_terminal) && composed(text) == *text => {
                *spelling = text
                    .chars()
                    .filter(|next| grammar.mode() == InputMode::Chars || !next.is_whitespace())
                    .collect();
            }
            Terminal::Set(set)
                if set.len() <= MOST_WRITTEN_OUT && set.ranges().flatten().all(is_terminal) =>
            {
                rows.extend(
                    set.ranges().flatten().map(|member| (spelling.clone(), member.to_string())),
                );
            }
            _ => return Err(PrintError::Terminal(terminal.to_string())),
        }
    }
    Ok((spellings, rows))
}

/// JFLAP shows the empty word as `λ` or `ε`, so those would mislead.
fn is_terminal(character: char) -> bool {
    let is_hidden =
        chartwright_grammar::support::is_invisible(character) && !"\n\r\t".contains(character);
    !character.is_uppercase() && !is_hidden && !"λεϵɛ".contains(character)
}

/// A capital for each symbol: its own name, else its initial, else any that is free.
fn capitals(grammar: &Grammar, symbols: &[Symbol]) -> Result<Vec<char>, PrintError> {
    let mut free: Vec<_> = ('A'..='Z').collect();
    if symbols.len() > free.len() {
        return Err(PrintError::TooManyNonterminals(symbols.len()));
    }
    let wishes: [fn(&str) -> Option<char>; 2] =
        [only_character, |name| name.chars().next().map(|first| first.to_ascii_uppercase())];
    let mut chosen = vec![None; symbols.len()];
    for wish in wishes {
        for (symbol, chosen) in
            symbols.iter().zip(&mut chosen).filter(|(_, chosen)| chosen.is_none())
        {
            let wished = symbol.nonterminal().and_then(|id| wish(grammar.name(id)));
            *chosen =
                free.iter().position(|&capital| Some(capital) == wished).map(|at| free.remove(at));
        }
    }
    Ok(chosen.into_iter().filter_map(|chosen| chosen.or_else(|| free.pop())).collect())
}
