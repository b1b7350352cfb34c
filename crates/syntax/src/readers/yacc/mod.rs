//! The grammar in a file of Yacc or Bison. Code is skipped, and precedence is ignored.

mod tokens;

use chartwright_grammar::{InputMode, NonterminalId, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::draft::Draft;
use crate::lex::{inside, shown, unescape};
use tokens::{Sort, Token};

const PRECEDENCE: &str = "precedence is ignored, so a word may have more trees than in Yacc";

pub(super) fn read(draft: &mut Draft) {
    let tokens = tokens::read(draft);
    let section = tokens.iter().position(|token| token.sort == Sort::Section);
    let first_rule =
        || (0..tokens.len()).find(|&at| is_head(&tokens[at..])).unwrap_or(tokens.len());
    let (declarations, rules) = match section {
        Some(at) => (&tokens[..at], &tokens[at + 1..]),
        None => tokens.split_at(first_rule()),
    };
    let mut reader = Reader::default();
    reader.declare(declarations, draft);
    for at in 0..rules.len() {
        if is_head(&rules[at..]) {
            draft.head(rules[at].text, draft.span(rules[at].text));
        } else if is_declaration(&rules[at]) {
            reader.declare(&rules[at..][..declaration_length(&rules[at..])], draft);
        }
    }
    reader.rules(rules, draft);
    draft.decide("code is skipped, and a token is matched by its name");
    draft.undefined_help = Some("if it is a token, declare it with %token");
}

fn is_head(tokens: &[Token]) -> bool {
    matches!(tokens, [Token { sort: Sort::Name, .. }, Token { sort: Sort::Colon, .. }, ..])
}

/// Whether a directive among the rules starts a declaration, as Bison allows.
fn is_declaration(token: &Token) -> bool {
    token.sort == Sort::Directive
        && !matches!(
            token.text,
            "%empty" | "%prec" | "%dprec" | "%merge" | "%expect" | "%expect-rr"
        )
}

fn declaration_length(tokens: &[Token]) -> usize {
    let is_end = |&at: &usize| {
        matches!(tokens[at].sort, Sort::Semicolon | Sort::Directive) || is_head(&tokens[at..])
    };
    (1..tokens.len()).find(is_end).unwrap_or(tokens.len())
}

#[derive(Default)]
struct Reader<'t> {
    declared: FxHashSet<&'t str>,
    /// The token that each string stands for.
    aliases: FxHashMap<&'t str, Token<'t>>,
}

impl<'t> Reader<'t> {
    fn declare(&mut self, tokens: &[Token<'t>], draft: &mut Draft<'t>) {
        let (mut directive, mut last) = ("", None);
        for token in tokens {
            let is_precedence =
                matches!(directive, "%left" | "%right" | "%nonassoc" | "%precedence" | "%binary");
            let is_token = matches!(directive, "%token" | "%term");
            match token.sort {
                Sort::Directive => (directive, last) = (token.text, None),
                Sort::Name if directive == "%start" => {
                    draft.declared.start.get_or_insert(token.text);
                }
                // `_("text")` is an alias to translate.
                Sort::Name | Sort::Character
                    if (is_token || is_precedence) && token.text != "_" =>
                {
                    self.declared.insert(token.text);
                    last = Some(*token);
                }
                Sort::String if is_token => {
                    self.aliases.extend(last.take().map(|name| (token.text, name)));
                }
                _ => {}
            }
            if is_precedence {
                draft.ignore(directive, PRECEDENCE);
            }
        }
    }

    fn rules(&self, mut tokens: &[Token<'t>], draft: &mut Draft<'t>) {
        let mut head = None;
        while let [first, rest @ ..] = tokens {
            tokens = match (first.sort, head) {
                _ if is_head(tokens) => {
                    let id = draft.nonterminal(first.text, draft.span(first.text));
                    head = Some(id);
                    self.alternative(id, rest[0], &rest[1..], draft)
                }
                (Sort::Bar, Some(head)) => self.alternative(head, *first, rest, draft),
                (Sort::Semicolon, _) => rest,
                _ if is_declaration(first) => &tokens[declaration_length(tokens)..],
                _ => {
                    let help = "a rule looks like `name : symbols | symbols ;`, and a terminal sign needs quotes";
                    draft.reject(
                        first.text,
                        format!("{} has no place here in Yacc", shown(first.text)),
                        help,
                    );
                    &rest[(0..rest.len()).find(|&at| is_head(&rest[at..])).unwrap_or(rest.len())..]
                }
            };
        }
    }

    /// Adds the alternative that follows the colon or bar `opener`, and gives the tokens after it.
    fn alternative<'a>(
        &self,
        head: NonterminalId,
        opener: Token,
        mut tokens: &'a [Token<'t>],
        draft: &mut Draft<'t>,
    ) -> &'a [Token<'t>] {
        let (mut body, mut span) = (Vec::new(), None);
        while let [first, rest @ ..] = tokens {
            tokens = match (first.sort, first.text) {
                (Sort::Name | Sort::Character | Sort::String, _) if !is_head(tokens) => {
                    body.push(self.symbol(*first, draft));
                    let own = draft.span(first.text);
                    span = Some(span.unwrap_or(own).to(own));
                    rest
                }
                (_, "%empty" | "%merge") => rest,
                (_, "%prec" | "%dprec" | "%expect" | "%expect-rr") => {
                    draft.ignore(first.text, PRECEDENCE);
                    rest.get(1..).unwrap_or(rest)
                }
                _ => break,
            };
        }
        draft.rule(head, &body, span.unwrap_or(draft.span(opener.text)));
        tokens
    }

    fn symbol(&self, written: Token<'t>, draft: &mut Draft<'t>) -> Symbol {
        let Token { sort, text } = self.aliases.get(written.text).copied().unwrap_or(written);
        if sort != Sort::Name {
            return literal(text, draft);
        }
        if let Some(id) = draft.builder.find(text) {
            return id.into();
        }
        if text == "error" {
            draft.ignore(
                text,
                "there is no recovery from errors, so `error` is a token like any other",
            );
        } else if !self.declared.contains(text) {
            if text.contains(char::is_lowercase) {
                return draft.nonterminal(text, draft.span(text)).into();
            }
            draft.doubt(
                text,
                format!("{} has no rules, so it is read as a token", shown(text)),
                "declare it with %token",
            );
        }
        draft.terminal(text)
    }
}

/// The terminal for `'+'` or `"<="`. Blanks separate words, so there `'\n'` is matched as written.
fn literal(written: &str, draft: &mut Draft) -> Symbol {
    let text = c_character(inside(written))
        .map_or_else(|| unescape(inside(written)).0, |only| only.to_string().into());
    let reads_words =
        draft.options.mode.or(draft.declared.mode).is_none_or(|mode| mode == InputMode::Words);
    if reads_words && text.trim().is_empty() && written.contains('\\') {
        let message = format!(
            "blanks only separate words, so in an input {written} is typed as {}",
            inside(written)
        );
        let note = crate::Diagnostic::note(crate::Kind::Guess, message).at(draft.span(written));
        draft.warn(note.with_help("--symbols chars makes every character count"));
        return draft.terminal(inside(written));
    }
    draft.terminal(&text)
}

/// The escapes that C has beyond those of arrow notation.
fn c_character(text: &str) -> Option<char> {
    let escape = text.strip_prefix('\\')?;
    let named = [("a", 7), ("b", 8), ("v", 11), ("f", 12), ("?", 63)]
        .into_iter()
        .find(|named| named.0 == escape);
    let number = || match escape.strip_prefix(['x', 'U']) {
        Some(digits) => u32::from_str_radix(digits, 16).ok(),
        None => u32::from_str_radix(escape, 8).ok(),
    };
    char::from_u32(named.map(|named| named.1).or_else(number)?)
}
