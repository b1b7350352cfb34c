//! What brackets, dots and backslashes mean in BNF and EBNF, whose dialects disagree.

use super::punctuation::left_out;
use crate::draft::Draft;
use crate::lex::{
    ellipsis, glimpse, is_all, is_name_character, is_quote, only_character, quoted, word,
};
use crate::readers::extended::{Bracket, Count, Definition, Meaning, Token};
use crate::{Notation, lex};

/// Whether the text after a `[` starts as only a class of characters does: `a-z`, `^` or `#x`.
pub(crate) fn starts_with_range(text: &str) -> bool {
    let mut characters = text.chars();
    let (first, dash, last) = (characters.next(), characters.next(), characters.next());
    let is_range = dash == Some('-')
        && first.zip(last).is_some_and(|(first, last)| left_out(first, last).is_some());
    is_range || text.starts_with("#x") || (first == Some('^') && dash != Some(']'))
}

/// Whether a token and the next start as the repeated tail of a list does: `{ , item }`.
pub(crate) fn opens_tail(token: &str, next: &str) -> bool {
    let after = token.strip_prefix('{').map(|after| if after.is_empty() { next } else { after });
    after.is_some_and(|after| after.starts_with([',', ';', '+', '-', '*', '/']))
}

/// What a `[` in EBNF opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Square {
    Class,
    Option,
    /// As the file's other brackets suggest.
    Unclear,
}

/// Judges a `[` by the text after it.
pub(crate) fn square(text: &str, is_head: impl Fn(&str) -> bool) -> Square {
    let text = glimpse(text);
    let start = text.trim_start_matches([' ', '\t', '(', '[', '{']);
    let first_word = word(start).ok();
    let is_name = first_word.is_some_and(|(after, name)| {
        is_head(name)
            && !after.starts_with(['#', '\\'])
            && (name.len() > 1 || !starts_with_range(text))
    });
    let is_string = quoted(false)(start).is_ok_and(|(after, string)| {
        // In `["'] x ["']` the quotes only seem to pair up.
        let is_cut = string.len() > 3 && string.contains(']');
        !is_cut
            && string.len() > 2
            && !after.starts_with(|next| is_name_character(next) || is_quote(next))
    });
    let content = text.split(']').next().unwrap_or(text);
    if content.len() == text.len() && !starts_with_range(text) {
        return Square::Option;
    }
    let has_range = content
        .char_indices()
        .any(|(at, _)| starts_with_range(&content[at..]) && !content[at..].starts_with('^'));
    let has_repeats = |name: &str| {
        name.len() > 3 && name.char_indices().any(|(at, letter)| name[..at].contains(letter))
    };
    let is_word = first_word
        .is_some_and(|(_, name)| has_repeats(name) && name.split('-').all(|part| part.len() > 2));
    match () {
        () if is_string || is_word || (is_name && content.trim().len() > 1) => Square::Option,
        () if starts_with_range(text) || (has_range && !content.contains(' ')) => Square::Class,
        () => Square::Unclear,
    }
}

/// Whether a backslash in quotes starts an escape. `"\"` shows that it does not, `"\""` that it does.
pub(crate) fn has_escapes(text: &str, usually: bool) -> bool {
    let count = |pattern: &str| text.matches(pattern).count();
    let lone = count(r#""\""#) + count(r"'\'") > count(r#""\"""#) + count(r"'\''");
    !lone && (usually || text.contains(r#"\"""#) || text.contains(r"\''"))
}

/// Whether a line of BNF has a terminal in quotes, rather than quotes that are terminals.
pub(crate) fn has_bnf_quotes(line: &str) -> bool {
    let (mut rest, mut previous) = (line, ' ');
    while let Some(first) = rest.chars().next() {
        let mut after = lex::angle_name(rest).map_or(&rest[first.len_utf8()..], |found| found.0);
        if is_quote(first) && !is_name_character(previous) {
            if lex::tripled_quote(rest).is_ok() {
                return true;
            }
            match quoted(false)(rest) {
                Ok((_, text)) if text.len() > 2 && is_bnf_string(lex::inside(text)) => return true,
                Ok((left, _)) => after = left,
                Err(_) => return line.trim_end().ends_with("::= \""),
            }
        }
        (rest, previous) = (after, first);
    }
    false
}

/// Not `" <chars> "`, nor the stretch between the terminals of `" | "`.
pub(crate) fn is_bnf_string(content: &str) -> bool {
    !(content.contains(" | ") || (content.starts_with(" <") && content.ends_with("> ")))
}

/// Replaces the dots of `"a" | … | "z"` by the characters in between. Bare ends need no bars.
pub(crate) fn fill_dots(rule: &mut Definition, draft: &mut Draft) {
    let tokens = &mut rule.tokens;
    for at in 1..tokens.len() {
        if !is_all(ellipsis, tokens[at].text) {
            continue;
        }
        let ends = end_of_dots(tokens, at, -1).zip(end_of_dots(tokens, at, 1));
        let Some(((first, left), (last, right))) = ends else { continue };
        let Some(between) = left_out(first, last) else { continue };
        let mut ranges = vec![between];
        for (end, place) in [(first, left), (last, right)] {
            if place.abs_diff(at) == 1 {
                ranges.push(end..=end);
                tokens[place].meaning = Meaning::Text("".into());
            }
        }
        tokens[at].meaning = Meaning::Set(ranges.into_iter().collect());
        draft.decide("dots between two letters or digits stand for those in between");
    }
}

/// The character on one `side` of the dots at `at`, and its place: beyond a bar, or bare beside them.
fn end_of_dots(tokens: &[Token], at: usize, side: isize) -> Option<(char, usize)> {
    let near = at.checked_add_signed(side)?;
    let is_bar = tokens.get(near)?.meaning == Meaning::Bar;
    let place = if is_bar { near.checked_add_signed(side)? } else { near };
    let token = tokens.get(place).filter(|token| is_bar || is_bare(token))?;
    let Meaning::Text(text) = &token.meaning else { return None };
    Some((only_character(text)?, place))
}

/// Whether a bare word is `0-9`, `a-z` or the like, which is a terminal but was hardly meant as one.
pub(crate) fn looks_like_range(word: &str) -> bool {
    matches!(word, "0-9" | "1-9" | "a-z" | "A-Z")
}

/// A pair of bare brackets in a rule of BNF.
#[derive(Clone, Copy, Debug)]
struct Pair {
    open: usize,
    close: usize,
    sign: char,
    /// Whether it holds a bar with symbols on both sides.
    has_choice: bool,
    /// Whether `*`, `+`, `?` or dots follow it closely.
    has_postfix: bool,
}

/// Turns the bare signs of BNF into operators where the file shows that it uses them.
///
/// Plain BNF has none, and `<f> ::= ( <e> )` means the brackets themselves.
pub(crate) fn choose_operators<'t>(
    rules: &mut [Definition<'t>],
    is_quoted: bool,
    draft: &mut Draft<'t>,
) {
    let pairs: Vec<_> = rules.iter().map(|rule| pairs(&rule.tokens, draft)).collect();
    let (all, tokens) =
        (|| pairs.iter().flatten(), || rules.iter().flat_map(|rule| rule.tokens.windows(2)));
    let is_asked = draft.options.notation == Some(Notation::Ebnf);
    let marks_braces = all().any(|pair| pair.sign == '{' && pair.has_postfix);
    let marks_names = rules.iter().any(|rule| {
        (1..rule.tokens.len()).any(|at| {
            postfix(&rule.tokens, at, draft).is_some_and(|count| count != Count::STAR)
                && matches!(rule.tokens[at - 1].meaning, Meaning::Name(_))
        })
    });
    let is_telling = |pair: &[Token]| {
        pair.iter()
            .any(|token| matches!(token.meaning, Meaning::Set(_)) && token.text.starts_with('['))
            || (is_bare(&pair[1]) && opens_tail(pair[0].text, pair[1].text))
    };
    let is_shown = marks_braces
        || marks_names
        || all().any(|pair| pair.has_choice)
        || tokens().any(is_telling);
    if !(is_asked || is_quoted || (is_shown && draft.options.notation.is_none())) {
        let first = rules.iter().zip(&pairs).find_map(|(rule, pairs)| {
            pairs.iter().find(|pair| pair.sign != '(').map(|pair| rule.tokens[pair.open].text)
        });
        let starred = || {
            rules.iter().find_map(|rule| {
                (1..rule.tokens.len())
                    .find(|&at| postfix(&rule.tokens, at, draft).is_some())
                    .map(|at| rule.tokens[at].text)
            })
        };
        if let Some(sign) = first.or_else(starred).filter(|_| draft.options.notation.is_none()) {
            draft.doubt(
                sign,
                "brackets and `*` are read as terminals",
                "--notation ebnf reads options and repetitions; --notation bnf confirms terminals",
            );
        }
        return;
    }
    // The SQL standard repeats with dots, and its braces only group.
    let braces_group =
        tokens().any(|pair| is_all(ellipsis, pair[1].text) && pair[0].meaning != Meaning::Bar);
    let quotes_round = tokens()
        .flatten()
        .any(|token| token.text.len() > 2 && token.meaning == Meaning::Text("(".into()));
    for (rule, pairs) in rules.iter_mut().zip(&pairs) {
        for pair in pairs {
            let bracket = match pair.sign {
                _ if !is_quoted
                    && !is_asked
                    && marks_braces
                    && !braces_group
                    && !pair.has_postfix
                    && !pair.has_choice =>
                {
                    continue;
                }
                '(' if !(pair.has_choice || pair.has_postfix || quotes_round) => {
                    if is_quoted {
                        draft.doubt(
                            rule.tokens[pair.open].text,
                            "brackets that group nothing are read as terminals",
                            "remove them, or put them in quotes",
                        );
                    }
                    continue;
                }
                '[' => Bracket::Option,
                '{' if !(pair.has_postfix || braces_group) => Bracket::Repetition,
                _ => Bracket::Group,
            };
            rule.tokens[pair.open].meaning = Meaning::Open(bracket);
            rule.tokens[pair.close].meaning = Meaning::Close(bracket);
        }
        apply_postfixes(&mut rule.tokens, is_quoted, draft);
    }
    let is_operator =
        |token: &&Token| matches!(token.meaning, Meaning::Open(_) | Meaning::Postfix(_));
    match rules.iter().flat_map(|rule| &rule.tokens).find(is_operator) {
        Some(first) if !is_quoted && !is_asked => draft.doubt(
            first.text,
            "brackets and signs such as this are read as operators of EBNF",
            "--notation bnf reads them as terminals; --notation ebnf confirms operators",
        ),
        Some(_) => draft.decide("brackets, `*`, `+` and `?` are operators"),
        None => {}
    }
}

fn apply_postfixes(tokens: &mut [Token], is_quoted: bool, draft: &Draft) {
    for at in 1..tokens.len() {
        let before = &tokens[at - 1];
        let is_operand = before.meaning.ends_operand() && !is_bare(before);
        let loose =
            || only_character(tokens[at].text).and_then(Count::of_sign).filter(|_| is_quoted);
        if let Some(count) = postfix(tokens, at, draft).or_else(loose).filter(|_| is_operand) {
            tokens[at].meaning = Meaning::Postfix(count);
        }
    }
}

/// Whether a token is a terminal without quotes.
pub(crate) fn is_bare(token: &Token) -> bool {
    matches!(&token.meaning, Meaning::Text(text) if text == token.text)
}

/// The count of a sign that touches the token before it but no symbol after it, or of dots.
pub(crate) fn postfix(tokens: &[Token], at: usize, draft: &Draft) -> Option<Count> {
    let touch =
        |left: &Token, right: &Token| draft.span(left.text).end() == draft.span(right.text).start();
    let (before, sign) = (&tokens[at - 1], tokens.get(at).filter(|sign| is_bare(sign))?);
    if is_all(ellipsis, sign.text) {
        return (before.text.ends_with(['>', ']', '}'])).then_some(Count::PLUS);
    }
    let is_infix = tokens.get(at + 1).is_some_and(|after| {
        touch(sign, after)
            && after.meaning != Meaning::Bar
            && !after.text.starts_with([')', ']', '}'])
    });
    lex::only_character(sign.text)
        .and_then(Count::of_sign)
        .filter(|_| touch(before, sign) && !is_infix)
}

fn pairs(tokens: &[Token], draft: &Draft) -> Vec<Pair> {
    let (mut open, mut pairs) = (Vec::<Pair>::new(), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        let sign = only_character(token.text).filter(|_| is_bare(token)).unwrap_or(' ');
        let beside_bar =
            |other: usize| tokens.get(other).is_none_or(|other| other.meaning == Meaning::Bar);
        if "([{".contains(sign) && !beside_bar(at + 1) {
            open.push(Pair { open: at, close: at, sign, has_choice: false, has_postfix: false });
        } else if let Some(last) = open.last_mut() {
            last.has_choice |= token.meaning == Meaning::Bar;
            if matches!((last.sign, sign), ('(', ')') | ('[', ']') | ('{', '}')) {
                let pair = Pair {
                    close: at,
                    has_postfix: postfix(tokens, at + 1, draft).is_some(),
                    ..*last
                };
                pairs.extend((at > pair.open + 1 && !beside_bar(at - 1)).then_some(pair));
                open.pop();
            }
        }
    }
    pairs
}
