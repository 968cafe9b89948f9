//! A preview as plain text, for an editor without a web view.

use kakari_formats::number::counted;
use kakari_formats::{display_width, draw};

use super::page::Page;
use super::{Doubt, Preview, ShownReading, Subject};

const PARAGRAPH_LINES: usize = 10;
const DECISION_LINES: usize = 10;
const ATTACHMENT_LINES: usize = 18;
const PHRASE_LINES: usize = 6;
const RANKING_LINES: usize = 21;
/// The widths to which words are clipped, until the arcs fit.
const WORD_COLUMNS: [usize; 4] = [usize::MAX, 20, 14, 9];
/// The arcs and the matrix must leave a tree this many.
const TREE_LINES: usize = 20;

/// Draws the reading that is `drawn` in the room that there is, and then as many others as fit whole.
pub(super) fn write(preview: &Preview, drawn: usize, columns: usize) -> Page {
    let mut page = Page::new(columns);
    page.paragraph(&preview.words.join(" "), PARAGRAPH_LINES);
    page.paragraph(&preview.headline, 2);
    if let Some(note) = &preview.note {
        page.line("");
        page.paragraph(note, PARAGRAPH_LINES);
    }
    decisions(&mut page, preview);
    choices(&mut page, preview);
    if preview.is_complete && !preview.readings.is_empty() {
        ranking(&mut page, preview);
    }
    if let Some(decision) = &preview.decision {
        page.line("");
        page.paragraph(decision, PARAGRAPH_LINES);
    }
    if let Some(near) = &preview.near {
        page.line("");
        page.line("Nearest tree");
        page.line("");
        page.tree(
            &draw::tree_fitted(&near.drawn, page.columns, page.room()),
            &near.nodes,
        );
    }

    let drawn = if drawn < preview.readings.len() {
        drawn
    } else {
        0
    };
    let others = (0..preview.readings.len()).filter(|&index| index != drawn);
    for index in preview
        .readings
        .first()
        .map(|_| drawn)
        .into_iter()
        .chain(others)
    {
        let mut longer = page.clone();
        if !reading(&mut longer, &preview.readings[index], index) && index != drawn {
            break;
        }
        page = longer;
    }
    page
}

fn decisions(page: &mut Page, preview: &Preview) {
    if preview.decided.is_empty() {
        return;
    }
    let hidden = preview.decided.len().saturating_sub(DECISION_LINES);
    page.line("");
    page.line(&match hidden {
        0 => "Decided".to_owned(),
        _ => format!("Decided, after {}", counted(hidden, "earlier decision")),
    });
    for decided in &preview.decided[hidden..] {
        let line = format!(
            "{} {}",
            if decided.accepted { '✓' } else { '✗' },
            decided.label
        );
        page.line_for(&line, Some(Subject::Decision(decided.index)));
    }
}

/// A line for each. Those of the best reading have a full circle.
fn choices(page: &mut Page, preview: &Preview) {
    let (mut rows, mut claims) = (Vec::new(), Vec::new());
    let is_phrase = |doubt: &&Doubt| doubt.dependent.is_none();
    let mut lines = 0;
    let attachments = preview.doubts.iter().take_while(|doubt| {
        lines += doubt.choices.len();
        !is_phrase(doubt) && lines <= ATTACHMENT_LINES
    });
    for doubt in attachments.chain(preview.doubts.iter().filter(is_phrase).take(PHRASE_LINES)) {
        for choice in &doubt.choices {
            let mark = if choice.is_in_best { '●' } else { '○' };
            rows.push(vec![
                format!("{mark} {}", choice.percent()),
                doubt.label(choice),
            ]);
            claims.push(Subject::Choice(choice.claim.clone()));
        }
    }
    if !rows.is_empty() {
        page.line("");
        page.line("Doubtful (● is in reading 1)");
    }
    for (line, claim) in draw::table(&rows).lines().zip(claims) {
        page.line_for(line, Some(claim));
    }
    if let Some(pruning) = &preview.pruning {
        page.paragraph(pruning, 3);
    }
}

/// A `*` follows each score that decided.
fn ranking(page: &mut Page, preview: &Preview) {
    let titles = ["#"].iter().chain(&preview.titles).chain(&["reading"]);
    let mut rows = vec![Vec::from_iter(titles.map(|&title| title.to_owned()))];
    // A gold tree without a rank comes last, and is never left out.
    let listed = preview.readings.iter().enumerate();
    let listed = Vec::from_iter(listed.filter(|(index, it)| index + 1 < RANKING_LINES || it.gold));
    for (_, reading) in &listed {
        let scores = preview
            .titles
            .iter()
            .zip(&reading.cells)
            .map(|(title, cell)| {
                let mark = if reading.decided_by.contains(title) {
                    "*"
                } else {
                    ""
                };
                format!("{cell}{mark}")
            });
        let remarks = [
            (reading.gold, "[gold]"),
            (reading.tied, "[tied]"),
            (true, &reading.label),
        ];
        let remarks = remarks.into_iter().filter(|&(holds, _)| holds);
        let remarks: Vec<&str> = remarks.map(|(_, remark)| remark).collect();
        let rank = reading.rank.map_or("-".to_owned(), |rank| rank.to_string());
        rows.push(
            [rank]
                .into_iter()
                .chain(scores)
                .chain([remarks.join(" ")])
                .collect(),
        );
    }
    page.line("");
    let subjects = listed
        .iter()
        .map(|&(index, _)| Some(Subject::Reading(index)));
    for (line, subject) in draw::table(&rows)
        .lines()
        .zip([None].into_iter().chain(subjects))
    {
        page.line_for(line, subject);
    }
    if listed.len() < preview.readings.len() {
        page.line(&format!(
            "and {} more",
            preview.readings.len() - listed.len()
        ));
    }
}

/// Tells whether there was room for all of it.
fn reading(page: &mut Page, shown: &ShownReading, index: usize) -> bool {
    let mut title = match shown.rank {
        Some(rank) => format!("Reading {rank}"),
        None => "Gold tree".to_owned(),
    };
    if !shown.label.is_empty() {
        title += &format!(": {}", shown.label);
    }
    page.line("");
    page.line_for(&title, Some(Subject::Reading(index)));
    page.line("");
    if let Some(form) = &shown.logical_form {
        page.paragraph(form, PARAGRAPH_LINES);
        page.line("");
    }

    let arcs = arcs(shown, page.columns);
    let matrix = shown
        .nodes
        .first()
        .and_then(|root| root.features.as_deref());
    let whole = draw::tree_fitted(&shown.drawn, page.columns, usize::MAX);
    let mut room = page.room();
    let least = whole.0.lines().count().min(TREE_LINES);
    let [has_arcs, has_matrix] = [&arcs[..], matrix.unwrap_or_default()].map(|block| {
        let lines = block.lines().count() + usize::from(!block.is_empty());
        let fits = room >= least + lines;
        room -= if fits { lines } else { 0 };
        fits
    });
    let is_whole = whole.0.lines().count() <= room;
    let tree = if is_whole {
        whole
    } else {
        draw::tree_fitted(&shown.drawn, page.columns, room)
    };
    page.tree(&tree, &shown.nodes);
    if has_arcs {
        page.line("");
        let words = shown
            .tree
            .nodes()
            .zip(&shown.nodes)
            .filter(|(node, _)| node.is_word());
        for (line, (_, word)) in arcs.lines().zip(words) {
            page.line_for(line, word.claim.clone().map(Subject::Drawn));
        }
    }
    if let Some(matrix) = matrix.filter(|_| has_matrix) {
        page.line("");
        matrix.lines().for_each(|line| page.line(line));
    }
    is_whole && has_arcs && has_matrix
}

/// The words give way before their confidences do.
fn arcs(shown: &ShownReading, columns: usize) -> String {
    let drawn = |word_columns: usize| {
        let words = Vec::from_iter(
            shown
                .tree
                .words()
                .map(|word| draw::clipped(word, word_columns)),
        );
        draw::arcs(
            &Vec::from_iter(words.iter().map(AsRef::as_ref)),
            &shown.links,
        )
    };
    let fits = |arcs: &String| arcs.lines().all(|line| display_width(line) <= columns);
    let fitting = WORD_COLUMNS.into_iter().map(drawn).find(fits);
    fitting.unwrap_or_else(|| drawn(WORD_COLUMNS[1]))
}
