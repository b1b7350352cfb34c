//! Warnings about arrow notation that may have been meant otherwise. They change nothing.

use rustc_hash::{FxHashMap, FxHashSet};

use super::brackets::starts_with_range;
use super::epsilon::{self, Likelihood};
use super::line::strong_arrow;
use crate::Notation;
use crate::draft::Draft;
use crate::lex::{canonical, ellipsis, is_all, is_name_character, is_quote, shown};
use crate::lint::is_close;
use crate::readers::arrow::{Bodies, Heads, Shape, Token};

/// Warns of all that looks as if it were meant otherwise than `style` reads it.
pub(crate) fn raise(bodies: &Bodies, heads: &Heads, style: Notation, draft: &mut Draft) {
    possible_epsilon(bodies, heads, style, draft);
    if draft.options.notation.is_some_and(|asked| asked != Notation::Arrow) {
        return;
    }
    let has_and = draft.text.contains("&&");
    for token in bodies.tokens.iter().filter(|token| token.shape == Shape::Bare) {
        if !token.text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
            odd_terminal(token.text, has_and, draft);
        }
    }
    if let Some(sign) = operator(bodies, heads, draft) {
        let message =
            "arrow notation has no operators: brackets, `*`, `+` and `?` are read as terminals";
        draft.doubt(sign, message, "--notation ebnf reads groups, options and repetitions");
    }
    if style == Notation::Spaced {
        misspelt_heads(bodies, heads, draft);
    }
}

/// A sign such as `&` or `e` that only ever stands alone, in a file with no other empty word.
fn possible_epsilon(bodies: &Bodies, heads: &Heads, style: Notation, draft: &mut Draft) {
    let mut lone = Vec::new();
    // For each head, how many of its alternatives are one symbol, and how many are longer.
    let mut counts = vec![(0, 0); heads.count()];
    for (at, alternative) in bodies.alternatives.iter().enumerate() {
        let count = &mut counts[alternative.head.index()];
        match bodies.of(at) {
            [] => return,
            [token] if token.shape == Shape::Bare && heads.bare(token.text, draft).is_none() => {
                match epsilon::alone(token.text, draft) {
                    Likelihood::Sure | Likelihood::Likely => return,
                    Likelihood::AmongLetters if style == Notation::Packed => return,
                    Likelihood::No => {}
                    _ => lone.push((token.text, alternative.head)),
                }
                let is_long = style == Notation::Packed && token.text.chars().nth(1).is_some();
                *(if is_long { &mut count.1 } else { &mut count.0 }) += 1;
            }
            _ => count.1 += 1,
        }
    }
    let mut seen = FxHashSet::default();
    for (sign, head) in lone {
        let (short, long) = counts[head.index()];
        let is_listed = long == 0 && (short > 2 || "-*.?!%".contains(sign));
        if is_listed || !seen.insert(sign) || (sign == "null" && draft.text.contains("true")) {
            continue;
        }
        let is_inside = |at| {
            let has = |token: &Token| {
                token.shape == Shape::Bare
                    && if style == Notation::Packed {
                        token.text.contains(sign)
                    } else {
                        token.text == sign
                    }
            };
            bodies
                .of(at)
                .iter()
                .any(|token| has(token) && (bodies.of(at).len() > 1 || token.text != sign))
        };
        let is_name = style == Notation::Quoted && sign.starts_with(char::is_alphabetic);
        if !is_name && !(0..bodies.alternatives.len()).any(is_inside) {
            epsilon::pass_over(sign, draft);
        }
    }
}

fn odd_terminal(word: &str, has_and: bool, draft: &mut Draft) {
    let is_bare_range =
        matches!(word.as_bytes(), [b'0' | b'1', b'-', b'9'] | b"a-z" | b"A-Z" | [_, b'.', b'.', _]);
    if is_bare_range || word.strip_prefix('[').is_some_and(starts_with_range) {
        let help = "a range is written '0'..'9', in a file whose terminals are all in quotes";
        draft.doubt(word, format!("{} is not read as a range", shown(word)), help);
    } else if word == "||" && !has_and {
        draft.doubt(word, "`||` is read as a terminal", "one bar separates alternatives");
    } else if word.starts_with(is_quote)
        && word.len() > 1
        && word[1..].starts_with(is_name_character)
        && word != "'s"
    {
        draft.doubt(
            word,
            "a quote that is not closed is read as a terminal",
            "--notation quoted makes it an error",
        );
    } else if word.starts_with('\\')
        && word.len() > 2
        && word[1..].bytes().all(|byte| byte.is_ascii_alphabetic())
    {
        if epsilon::alone(word, draft) == Likelihood::No {
            draft.doubt(
                word,
                format!("{} is not read as a LaTeX command", shown(word)),
                "type the character that it stands for",
            );
        }
    } else if is_all(strong_arrow, word)
        && draft.decisions.iter().any(|decision| decision.contains(&shown(word)))
    {
        draft.doubt(
            word,
            "the second arrow in this rule is read as a terminal",
            "if it starts another rule, give that rule its own line",
        );
    } else if word.len() > 1
        && word.starts_with(char::is_alphabetic)
        && word.ends_with(',')
        && !draft.text.contains('|')
        && !is_all(ellipsis, word)
    {
        draft.doubt(word, "`,` is read as a terminal", "to separate alternatives, write |");
    }
}

/// A sign that looks like an operator of EBNF.
fn operator<'t>(bodies: &Bodies<'t>, heads: &Heads, draft: &Draft) -> Option<&'t str> {
    let mut open: Option<(usize, &str)> = None;
    for (at, alternative) in bodies.alternatives.iter().enumerate() {
        let tokens = bodies.of(at);
        let (mut depth, mut closes, mut opener) = (0, false, None);
        for (index, token) in
            tokens.iter().enumerate().filter(|(_, token)| token.shape == Shape::Bare)
        {
            for sign in token.text.bytes() {
                match sign {
                    b'(' | b'[' | b'{' => (depth, opener) = (depth + 1, Some(token.text)),
                    b')' | b']' | b'}' if depth == 0 => closes = true,
                    b')' | b']' | b'}' => depth -= 1,
                    _ => {}
                }
            }
            let is_attached = index > 0
                && draft.span(tokens[index - 1].text).end() == draft.span(token.text).start();
            let is_last = tokens
                .get(index + 1)
                .is_none_or(|next| draft.span(token.text).end() < draft.span(next.text).start());
            if is_last && is_repeated(token.text, is_attached, bodies.quoted, heads, draft) {
                return Some(token.text);
            }
        }
        // A bracket that one alternative opens and a later one closes, with symbols beside both.
        let is_lone = tokens.len() == 1 && tokens[0].text.len() == 1;
        match open {
            Some((rule, sign)) if rule == alternative.rule && closes && !is_lone => {
                return Some(sign);
            }
            _ if depth > 0 && !is_lone => open = opener.map(|sign| (alternative.rule, sign)),
            _ => {}
        }
    }
    let is_bracket =
        |token: &&Token| token.shape == Shape::Bare && token.text.starts_with(['{', '[']);
    let quotes_signs =
        |token: &Token| token.shape == Shape::Quoted && !token.text.contains(char::is_alphanumeric);
    let bracket = bodies.tokens.iter().find(is_bracket).map(|token| token.text);
    bracket.filter(|_| bodies.tokens.iter().any(quotes_signs))
}

/// `item*`, `( … )+` or `'a'?`, but not the `R*` of a grammar for regular expressions.
fn is_repeated(word: &str, is_attached: bool, quoted: bool, heads: &Heads, draft: &Draft) -> bool {
    let Some(operand) = word.strip_suffix(['*', '+', '?']) else { return false };
    let is_long_head = heads.bare(operand, draft).is_some() && (quoted || operand.len() > 1);
    is_long_head
        || (operand.is_empty() && is_attached)
        || operand.ends_with('}')
        || (operand.ends_with(')') && (quoted || !heads.odd.is_empty()))
}

/// In the spaced style a misspelt nonterminal is a terminal, and nothing else would tell.
fn misspelt_heads(bodies: &Bodies, heads: &Heads, draft: &mut Draft) {
    const MOST_COMPARED: usize = 20;
    let mut is_used = vec![false; heads.count()];
    let (mut terminals, mut uses) = (Vec::new(), FxHashMap::<&str, usize>::default());
    for token in &bodies.tokens {
        let name = canonical(token.text);
        let head = if token.shape == Shape::Angle {
            draft.builder.find(&name)
        } else {
            heads.bare(&name, draft)
        };
        let parts = token.text.split(|sign| !is_name_character(sign)).filter(|_| head.is_none());
        let used = head.into_iter().chain(parts.filter_map(|part| heads.bare(part, draft)));
        used.filter(|id| id.index() < heads.count()).for_each(|id| is_used[id.index()] = true);
        if head.is_none() && token.shape == Shape::Bare && token.text.chars().all(is_name_character)
        {
            let count = uses.entry(token.text).or_default();
            terminals.extend((*count == 0).then_some(token.text));
            *count += 1;
        }
    }
    let help = "a word that is never a head is a terminal; with the terminals in quotes, it would be reported as undefined";
    let unused = heads.ids().skip(1).filter(|id| !is_used[id.index()]).take(MOST_COMPARED);
    for head in unused.map(|id| draft.builder.name(id).to_owned()).collect::<Vec<_>>() {
        let is_like = |word: &&&str| {
            is_close(word, &head)
                || (head.len() > 1 && head.contains(char::is_uppercase) && word.contains(&head))
        };
        if let Some(word) = terminals.iter().find(is_like) {
            draft.doubt(
                word,
                format!("{} is read as a terminal; did you mean {}?", shown(word), shown(&head)),
                help,
            );
        }
    }
    // One or two words in capitals, where all heads start with one and all other terminals do not.
    let is_capitals = |word: &&&str| {
        word.starts_with(char::is_uppercase) && !word.contains(char::is_lowercase) && **word != "I"
    };
    let capitals: Vec<_> = terminals.iter().filter(is_capitals).collect();
    let has_capital_heads = !heads.has_angles
        && heads.ids().all(|id| draft.builder.name(id).starts_with(char::is_uppercase));
    if has_capital_heads && capitals.len() <= 2 && terminals.len() > 2 * capitals.len() {
        for word in
            capitals.into_iter().filter(|word| word.len() <= 3 && !epsilon::is_word_for_it(word))
        {
            draft.doubt(
                word,
                format!("{} has no rules, so it is read as a terminal", shown(word)),
                help,
            );
        }
    }
}
