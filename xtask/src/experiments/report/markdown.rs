//! The findings as a part of the manual.

use anyhow::{Context, Result};

use super::super::claims::Verdict;
use super::{Chapter, Report, tag};

const BEGIN: &str = "<!-- `cargo xtask experiments --docs` writes from here -->\n";
const END: &str = "<!-- to here -->\n";

/// `page` with what stands between its two marks replaced.
pub fn with_findings(page: &str, report: &Report) -> Result<String> {
    let lost = || format!("the manual has lost one of the lines\n{BEGIN}{END}");
    let (before, rest) = page.split_once(BEGIN).with_context(lost)?;
    let (_, after) = rest.split_once(END).with_context(lost)?;
    let origins: Vec<_> = report.origins.iter().map(String::as_str).collect();
    let chapters: String = report.chapters.iter().map(chapter).collect();
    Ok(format!(
        "{before}{BEGIN}\n{}\n\n{}\n{chapters}{END}{after}",
        origins.join("\n"),
        summary(report)
    ))
}

fn summary(report: &Report) -> String {
    let mut table = format!(
        "| Claims | {} |\n|---|--:|--:|--:|\n",
        Verdict::ALL.map(Verdict::text).join(" | ")
    );
    for chapter in &report.chapters {
        let counts = Verdict::ALL.map(|verdict| chapter.count(verdict).to_string());
        table += &format!("| {} | {} |\n", chapter.paper.authors, counts.join(" | "));
    }
    table
}

fn chapter(chapter: &Chapter) -> String {
    let mut text =
        format!("### {}\n\n| Claim | Measured | Verdict |\n|---|---|---|\n", chapter.paper.authors);
    for (claim, finding) in chapter.findings() {
        let tag = tag(claim).map(|tag| format!(" *({tag})*")).unwrap_or_default();
        let bold = if finding.verdict == Verdict::Fails { "**" } else { "" };
        let verdict = format!("{bold}{}{bold}", finding.verdict.text());
        let cells = [format!("{}{tag}", claim.text), finding.measured.join("<br>"), verdict];
        text += &format!(
            "| {} |\n",
            cells.map(|cell| cell.replace('|', "\\|").replace('~', "\\~")).join(" | ")
        );
    }
    text + "\n"
}
