//! Judging the claims, drawing the figures, and writing both out.

mod cyk_table;
mod html;
mod markdown;
mod numbers;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use chartwright_harness::Row;

use super::claims::{Claim, Finding, Source, Verdict};
use super::data::Data;
use super::experiment::{Experiment, Paper};
use super::store::write_whole;
use numbers::Numbers;

/// Everything that the page and the manual say.
pub struct Report<'a> {
    chapters: Vec<Chapter<'a>>,
    /// The experiments that have no rows yet.
    missing: Vec<&'a str>,
    /// A sentence for each scale, machine and commit among the rows.
    origins: BTreeSet<String>,
}

struct Chapter<'a> {
    paper: &'a Paper,
    sections: Vec<Section<'a>>,
}

struct Section<'a> {
    experiment: &'a Experiment,
    findings: Vec<(&'a Claim, Finding)>,
    pictures: Vec<Picture>,
}

struct Picture {
    /// The file's name, less `.svg`.
    name: String,
    title: String,
    svg: String,
    numbers: Option<Numbers>,
}

impl<'a> Report<'a> {
    pub fn new(papers: &'a [Paper], rows: &[Row]) -> Result<Self> {
        let origin = |row: &Row| {
            let it = row.provenance();
            format!("A {} run at commit {} on {}.", it.label(), it.commit(), it.machine())
        };
        let (mut chapters, mut missing) = (Vec::new(), Vec::new());
        for paper in papers {
            let mut sections = Vec::new();
            for experiment in &paper.experiments {
                let data = Data::new(experiment, rows);
                if data.lines.is_empty() || data.lines.iter().any(|line| !line.rows.is_empty()) {
                    sections.push(Section::new(paper, experiment, &data).context(experiment.name)?);
                } else {
                    missing.push(experiment.name);
                }
            }
            chapters.extend((!sections.is_empty()).then_some(Chapter { paper, sections }));
        }
        Ok(Self { chapters, missing, origins: rows.iter().map(origin).collect() })
    }

    /// Writes index.html, and each figure as a file of its own.
    pub fn write(&self, folder: &Path) -> Result<()> {
        self.write_pictures(&folder.join("figures"), |_| true)?;
        write_whole(&folder.join("index.html"), &html::page(self))
    }

    /// Replaces the findings in experiments.md, and the plots that it shows.
    pub fn refresh_docs(&self, docs: &Path) -> Result<()> {
        ensure!(
            self.missing.is_empty(),
            "the manual needs every experiment; missing: {}",
            self.missing.join(", ")
        );
        let path = docs.join("experiments.md");
        let old =
            fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
        let new = markdown::with_findings(&old, self)?;
        self.write_pictures(&docs.join("images"), |file| {
            new.contains(&format!("(images/{file})"))
        })?;
        write_whole(&path, &new)
    }

    /// The verdicts of the `picked` experiments, for a terminal.
    pub fn verdicts(&self, picked: &[&Experiment]) -> String {
        let mut text = String::new();
        for section in
            self.sections().filter(|it| picked.iter().any(|one| one.name == it.experiment.name))
        {
            text += &format!("{}\n", section.experiment.name);
            for (claim, finding) in &section.findings {
                let tag = tag(claim).map(|tag| format!(" ({tag})")).unwrap_or_default();
                text += &format!("  {:26}  {}{tag}\n", finding.verdict.text(), claim.text);
            }
        }
        text
    }

    fn sections(&self) -> impl Iterator<Item = &Section<'a>> {
        self.chapters.iter().flat_map(|chapter| &chapter.sections)
    }

    fn write_pictures(&self, folder: &Path, wanted: impl Fn(&str) -> bool) -> Result<()> {
        fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
        for picture in self.sections().flat_map(|section| &section.pictures) {
            let file = format!("{}.svg", picture.name);
            if wanted(&file) {
                write_whole(&folder.join(file), &picture.svg)?;
            }
        }
        Ok(())
    }
}

impl Chapter<'_> {
    fn findings(&self) -> impl Iterator<Item = &(&Claim, Finding)> {
        self.sections.iter().flat_map(|section| &section.findings)
    }

    fn count(&self, verdict: Verdict) -> usize {
        self.findings().filter(|(_, finding)| finding.verdict == verdict).count()
    }
}

impl<'a> Section<'a> {
    fn new(paper: &Paper, experiment: &'a Experiment, data: &Data) -> Result<Self> {
        let mut pictures = Vec::new();
        for figure in &experiment.figures {
            let (name, subtitle) = names(paper, experiment, figure.label);
            let svg = figure.plot(data)?.with_subtitle(&subtitle).to_svg();
            pictures.push(Picture {
                name,
                title: figure.title.into(),
                svg,
                numbers: Some(Numbers::new(figure, data)?),
            });
        }
        for table in &experiment.tables {
            let (name, subtitle) = names(paper, experiment, table.label);
            let title = format!("The CYK table of {}", table.word);
            pictures.push(Picture {
                svg: cyk_table::svg(table, &title, &subtitle)?,
                name,
                title,
                numbers: None,
            });
        }
        let findings = experiment.claims.iter().map(|claim| Ok((claim, (claim.check)(data)?)));
        Ok(Self { experiment, findings: findings.collect::<Result<_>>()?, pictures })
    }
}

/// A figure's file name and subtitle.
fn names(paper: &Paper, experiment: &Experiment, label: &str) -> (String, String) {
    let slug = label.to_lowercase().replace(',', "").replace(' ', "-");
    if label.starts_with("Figure") || label.starts_with("Table") {
        let number = label.split(',').next().unwrap_or(label);
        (format!("{}-{slug}", paper.name), format!("After {}, {number}", paper.authors))
    } else {
        (format!("{}-{slug}", experiment.name), experiment.title.into())
    }
}

fn tag(claim: &Claim) -> Option<&'static str> {
    match claim.source {
        Source::Paper => None,
        Source::Error => Some("known error"),
        Source::Added => Some("our own"),
    }
}
