//! The report as one page that loads nothing.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::super::claims::Verdict;
use super::numbers::Numbers;
use super::{Chapter, Report, Section, tag};

const STYLE: &str = "
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 82rem; margin: 2rem auto; padding: 0 1rem }
p { max-width: 48rem }
a { color: #0062a3 }
h2 { margin-top: 3.5rem; border-bottom: 2px solid #222 }
h2 cite { font-weight: normal }
h3 { margin: 2.5rem 0 .5rem }
h3 code { font-weight: normal; font-size: .8rem; margin-left: .5rem }
code { background: #f1f1f1; padding: 0 .25em; border-radius: 3px; font-size: .9em }
table { border-collapse: collapse }
th, td { text-align: left; vertical-align: top; padding: .35rem .7rem; border-bottom: 1px solid #ddd }
.claims { width: 100%; min-width: 36rem; table-layout: fixed }
.claims th:first-child { width: 36% }
.claims th:last-child { width: 8.5rem }
.claims td:nth-child(2) { font-size: .88rem; color: #444 }
.numbers :is(th, td):not(:first-child) { text-align: right; font-variant-numeric: tabular-nums }
details .numbers { font-size: .82rem }
details td { white-space: nowrap; padding: .15rem .7rem }
summary { cursor: pointer; font-size: .88rem; color: #555 }
.wide { overflow-x: auto }
.holds { color: #00664b } .fails { color: #b03a00 } .undecided { color: #666 }
.holds, .fails { font-weight: 600 }
.tag { font-size: .75rem; border: 1px solid #aaa; border-radius: 1em; padding: 0 .5em; white-space: nowrap; color: #555 }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 32rem), 1fr)); gap: 1rem; margin-top: 1rem }
figure { margin: 0; min-width: 0 }
svg { width: 100%; height: auto; max-width: 46rem; display: block; border: 1px solid #e4e4e4; box-sizing: border-box }
";

pub fn page(report: &Report) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { "Chartwright: the five papers, measured" }
                link rel="icon" href="data:,";
                style { (PreEscaped(STYLE)) }
            }
            body {
                h1 { "The five papers, measured" }
                (introduction(report))
                @for it in &report.chapters { (chapter(it)) }
            }
        }
    };
    page.into_string()
}

fn introduction(report: &Report) -> Markup {
    html! {
        p { @for origin in &report.origins { (origin) " " } "Every row is in " code { "results.csv" } "." }
        table.numbers {
            tr { th { "Claims" } @for verdict in Verdict::ALL { th { (verdict.text()) } } }
            @for chapter in &report.chapters {
                tr {
                    td { a href={"#" (chapter.paper.name)} { (chapter.paper.authors) } }
                    @for verdict in Verdict::ALL { td { (chapter.count(verdict)) } }
                }
            }
        }
        p {
            "Each verdict is computed from this run. A time is the mean of ten runs less the fastest and \
             the slowest. Growth (~) is fitted to the larger half of the sizes. “Much” means more than \
             three times, and “about the same” within two; times within a fifth of such a bound decide nothing. \
             A claim about time that fails here may well have held for the paper's own program."
        }
        p {
            "Brackets are " i { "nested" } ", " code { "((…))" } ", or " i { "flat" } ", " code { "()()…" }
            ", or have a " i { "bad start" } ", " code { ")()()…" } ", or a " i { "bad end" } ", " code { "()()…(" } "."
        }
        @if !report.missing.is_empty() { p { b { "Not run: " } (report.missing.join(", ")) "." } }
    }
}

fn chapter(chapter: &Chapter) -> Markup {
    let paper = chapter.paper;
    html! {
        h2 id=(paper.name) { (paper.authors) @if !paper.title.is_empty() { ", " cite { (paper.title) } } }
        @for it in &chapter.sections { (section(it)) }
    }
}

fn section(section: &Section) -> Markup {
    html! {
        h3 id=(section.experiment.name) { (section.experiment.title) code { (section.experiment.name) } }
        div.wide { table.claims {
            tr { th { "Claim" } th { "Measured" } th { "Verdict" } }
            @for (claim, finding) in &section.findings {
                tr {
                    td { (prose(&claim.text)) @if let Some(tag) = tag(claim) { " " span.tag { (tag) } } }
                    td { @for line in &finding.measured { div { (prose(line)) } } }
                    td class=(format!("{:?}", finding.verdict).to_lowercase()) { (finding.verdict.text()) }
                }
            }
        } }
        div.figures {
            @for picture in &section.pictures {
                figure id=(picture.name) {
                    div role="img" aria-label=(picture.title) { (PreEscaped(&picture.svg)) }
                    @if let Some(it) = &picture.numbers { (numbers(it)) }
                }
            }
        }
    }
}

fn numbers(numbers: &Numbers) -> Markup {
    html! {
        details open[numbers.open] {
            summary { "Numbers" }
            div.wide { table.numbers {
                tr { @for title in &numbers.header { th { (title) } } }
                @for row in &numbers.rows { tr { @for cell in row { td { (cell) } } } }
            } }
        }
    }
}

/// Text in which backquotes mark code.
fn prose(text: &str) -> Markup {
    html! { @for (at, part) in text.split('`').enumerate() { @if at % 2 == 1 { code { (part) } } @else { (part) } } }
}
