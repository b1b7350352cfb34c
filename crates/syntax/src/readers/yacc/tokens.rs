//! The tokens of a Yacc file, with its comments and code skipped.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while, take_while1};
use nom::character::complete::{anychar, char, none_of, one_of, satisfy, space0};
use nom::combinator::{opt, recognize, value};
use nom::multi::many0_count;
use nom::sequence::preceded;
use nom::{IResult, Input as _, Parser};

use crate::draft::Draft;
use crate::lex::{is_blank, shown};
use crate::readers::extended::scan::Input;

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'t> {
    pub(super) sort: Sort,
    pub(super) text: &'t str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sort {
    Name,
    Number,
    /// In single quotes.
    Character,
    /// In double quotes.
    String,
    /// `%token`, `%prec` and the like.
    Directive,
    /// `%%`.
    Section,
    Colon,
    Bar,
    Semicolon,
    /// A sign that only declarations may hold.
    Other,
}

type Lexed<'t, T> = IResult<Input<'t>, T, ()>;

/// The tokens up to the second `%%`. After a fault there are none.
pub(super) fn read<'t>(draft: &mut Draft<'t>) -> Vec<Token<'t>> {
    let (mut input, mut tokens, mut sections) = (Input::new(draft.text), Vec::new(), 0);
    while !input.is_empty() && sections < 2 {
        let text = *input.fragment();
        if let Ok((rest, ())) = skipped(input) {
            input = rest;
        } else if let Ok((rest, sort)) = token(input) {
            sections += usize::from(sort == Sort::Section);
            tokens.push(Token {
                sort,
                text: &text[..rest.location_offset() - input.location_offset()],
            });
            input = rest;
        } else {
            let opener = &text[..if text.starts_with(['%', '/']) { 2 } else { 1 }];
            let what = if text.starts_with(['\'', '"']) {
                "this quote".to_owned()
            } else {
                format!("this {}", shown(opener))
            };
            draft.reject(opener, format!("{what} is not closed"), "close it");
            return Vec::new();
        }
    }
    tokens.truncate(tokens.len() - sections / 2);
    tokens
}

fn token(input: Input) -> Lexed<Sort> {
    let tail = || take_while(|next: char| next.is_alphanumeric() || "_.-".contains(next));
    let is_opener = ["{", "%{", "/*", "'", "\""].iter().any(|opener| input.starts_with(opener));
    alt((
        value(Sort::Name, (satisfy(|first| first.is_alphabetic() || "_.".contains(first)), tail())),
        value(Sort::Number, (satisfy(|digit| digit.is_ascii_digit()), tail())),
        value(Sort::Character, literal('\'')),
        value(Sort::String, literal('"')),
        value(Sort::Section, tag("%%")),
        value(Sort::Directive, (char('%'), satisfy(char::is_alphabetic), tail())),
        value(Sort::Colon, alt((tag("::="), tag(":")))),
        value(Sort::Bar, char('|')),
        value(Sort::Semicolon, char(';')),
        value(Sort::Other, satisfy(|_| !is_opener)),
    ))
    .parse(input)
}

/// Blanks, comments, code (in old files after `=`), `<types>` and `[references]`.
fn skipped(input: Input) -> Lexed<()> {
    let reference = (
        char('['),
        take_while1(|next: char| next.is_alphanumeric() || "_.- ".contains(next)),
        char(']'),
    );
    alt((
        value((), take_while1(|blank| is_blank(blank) || blank == '\n')),
        comment,
        value((), (tag("%{"), take_until("%}"), tag("%}"))),
        preceded(opt(alt((tag("%?"), recognize((char('='), space0))))), code),
        type_name,
        value((), reference),
    ))
    .parse(input)
}

fn comment(input: Input) -> Lexed<()> {
    let block = (tag("/*"), take_until("*/"), tag("*/"));
    alt((value((), block), value((), (tag("//"), take_till(|end| end == '\n'))))).parse(input)
}

fn literal<'t>(quote: char) -> impl Parser<Input<'t>, Output = Input<'t>, Error = ()> {
    let plain = satisfy(move |next| next != quote && next != '\n');
    recognize((char(quote), many0_count(alt((preceded(char('\\'), anychar), plain))), char(quote)))
}

/// `<type>`, which may hold more angle brackets in C++.
fn type_name(input: Input) -> Lexed<()> {
    let mut depth = 0;
    let mut signs = input.bytes().take(300).take_while(|&sign| sign != b'\n');
    let end = input.starts_with('<').then(|| {
        signs.position(|sign| {
            depth += i32::from(sign == b'<') - i32::from(sign == b'>');
            depth == 0
        })
    });
    end.flatten().map(|end| (input.take_from(end + 1), ())).ok_or(nom::Err::Error(()))
}

/// Code in braces. Braces in its strings, characters and comments do not count.
fn code(input: Input) -> Lexed<()> {
    let (mut rest, _) = char('{')(input)?;
    let mut depth = 1;
    while depth > 0 {
        // A lone `'` is a lifetime in Rust, or a digit separator in C++.
        let character = (
            char('\''),
            alt((
                value((), (char('\\'), anychar, take_while(char::is_alphanumeric))),
                value((), none_of("\n")),
            )),
            char('\''),
        );
        let open_string = (char('"'), take_till(|end| end == '\n'));
        if rest.starts_with("/*") {
            rest = comment(rest)?.0;
        }
        let quiet = alt((
            comment,
            value((), literal('"')),
            value((), open_string),
            value((), character),
            value((), take_while1(|next| !"{}'\"/".contains(next))),
            value((), one_of("'/")),
        ));
        let change;
        (rest, change) =
            alt((value(0, quiet), value(1, char('{')), value(-1, char('}')))).parse(rest)?;
        depth += change;
    }
    Ok((rest, ()))
}
