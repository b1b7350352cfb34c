//! Keeping a user's text text in each output format.
//!
//! Each function also spells out invisible characters, as [`visible`] does for the terminal.

use chartwright_grammar::support::visible;

/// For the content of an HTML or SVG element, or for an attribute's value in quotes.
pub(crate) fn xml(text: &str) -> String {
    replace(text, |character| {
        Some(match character {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            '"' => "&quot;",
            '\'' => "&#39;",
            _ => return None,
        })
    })
}

/// For a label between double quotes in Graphviz's DOT, which also reads `&name;` there.
pub(crate) fn dot(text: &str) -> String {
    replace(text, |character| {
        Some(match character {
            '\\' => r"\\",
            '"' => "\\\"",
            '&' => "&amp;",
            _ => return None,
        })
    })
}

/// For LaTeX's text mode. Brackets get braces, so that no `\\` before them takes an option.
pub(crate) fn latex(text: &str) -> String {
    replace(text, |character| {
        Some(match character {
            '\\' => r"\textbackslash{}",
            '{' => r"\{",
            '}' => r"\}",
            '$' => r"\$",
            '&' => r"\&",
            '#' => r"\#",
            '%' => r"\%",
            '_' => r"\_",
            '^' => r"\textasciicircum{}",
            '~' => r"\textasciitilde{}",
            '<' => r"\textless{}",
            '>' => r"\textgreater{}",
            '|' => r"\textbar{}",
            '\'' => r"\textquotesingle{}",
            '`' => r"\textasciigrave{}",
            '"' => r#"\texttt{"}"#,
            '[' => "{[}",
            ']' => "{]}",
            '*' => "{*}",
            '-' => "-{}",
            ' ' => r"\ ",
            'ε' => r"$\varepsilon$",
            '→' => r"$\rightarrow$",
            '←' => r"$\leftarrow$",
            '↓' => r"$\downarrow$",
            '·' => r"$\cdot$",
            '•' => r"$\bullet$",
            '⊣' => r"$\dashv$",
            '′' => "$'$",
            '₀' => "$_0$",
            '₁' => "$_1$",
            '₂' => "$_2$",
            '₃' => "$_3$",
            '₄' => "$_4$",
            '₅' => "$_5$",
            '₆' => "$_6$",
            '₇' => "$_7$",
            '₈' => "$_8$",
            '₉' => "$_9$",
            _ => return None,
        })
    })
}

/// For running text or a table's cell in Markdown.
pub(crate) fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in visible(text).chars() {
        if r"\`*_[]<>|&~$!#@:".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

fn replace(text: &str, replacement: impl Fn(char) -> Option<&'static str>) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in visible(text).chars() {
        match replacement(character) {
            Some(text) => escaped.push_str(text),
            None => escaped.push(character),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_keeps_its_own_syntax_as_text() {
        assert_eq!(xml("</a b='c'>&\"\n"), r"&lt;/a b=&#39;c&#39;&gt;&amp;&quot;\n");
        assert_eq!(dot("\"\\N&\n"), r#"\"\\N&amp;\\n"#);
        assert_eq!(latex(r"\x{$_}[%"), r"\textbackslash{}x\{\$\_\}{[}\%");
        assert_eq!(markdown("a|*b*<i>\u{1B}"), r"a\|\*b\*\<i\>\\u{1B}");
    }
}
