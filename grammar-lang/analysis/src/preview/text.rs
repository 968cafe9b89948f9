//! A preview as plain text, for an editor without a web view.

use kakari_engine::Tree;
use kakari_formats::{Link as Dependency, display_width, draw, escape};

use super::{Link, Preview, ShownReading};

/// `drawings` has the tree and the arcs of each of `preview.readings`.
pub(super) fn write(
    preview: &Preview,
    drawings: &[(Tree, Vec<Dependency>)],
    columns: usize,
) -> (String, Vec<Link>) {
    let mut text = paragraph(&preview.words.join(" "), columns) + &preview.headline + "\n";
    if let Some(note) = &preview.note {
        text += &format!("\n{}", paragraph(note, columns));
    }
    if !preview.readings.is_empty() {
        text += &format!("\n{}", ranking(&preview.readings));
    }
    if let Some(decision) = &preview.decision {
        text += &format!("\n{}", paragraph(decision, columns));
    }

    let mut links = Vec::new();
    for (shown, (tree, dependencies)) in preview.readings.iter().zip(drawings) {
        let words: Vec<&str> = tree.words().collect();
        let mut title = match shown.rank {
            Some(rank) => format!("Reading {rank}"),
            None => "Gold tree".to_owned(),
        };
        if !shown.label.is_empty() {
            title += &format!(": {}", shown.label);
        }
        text += &format!("\n{}\n\n", escape::terminal(&title));

        if let Some(form) = &shown.logical_form {
            text += &format!("{}\n", paragraph(form, columns));
        }

        let (tree, labels) = draw::tree_with_labels(tree, columns);
        let top = text.lines().count();
        let line_ends = tree.match_indices('\n').map(|(end, _)| end + 1);
        let line_starts: Vec<usize> = std::iter::once(0).chain(line_ends).collect();
        links.extend(labels.iter().zip(&shown.nodes).filter_map(|(label, node)| {
            let line = line_starts.partition_point(|&start| start <= label.start) - 1;
            Some(Link {
                line: top + line,
                start: label.start - line_starts[line],
                end: label.end - line_starts[line],
                location: node.location?,
                features: node.features.clone(),
            })
        }));
        let arcs = draw::arcs(&words, dependencies);
        text += &format!("{tree}\n{arcs}");
        let root = shown.nodes.first().and_then(|root| root.features.as_ref());
        text.extend(root.map(|matrix| format!("\n{matrix}")));
    }
    (text, links)
}

/// A `*` follows each score that decided.
fn ranking(readings: &[ShownReading]) -> String {
    let titles = ["#", "fuzzy", "semantic", "syntactic", "reading"];
    let mut rows = vec![titles.map(str::to_owned).to_vec()];
    for reading in readings {
        let scores = [&reading.fuzzy, &reading.semantic, &reading.syntactic];
        let scores = titles[1..].iter().zip(scores).map(|(name, score)| {
            let mark = if reading.decided_by.contains(name) {
                "*"
            } else {
                ""
            };
            format!("{score}{mark}")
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
    draw::table(&rows)
}

/// Broken at spaces to fit the columns.
fn paragraph(text: &str, columns: usize) -> String {
    let (mut wrapped, mut width) = (String::new(), 0);
    for word in escape::terminal(text).split(' ') {
        if width > 0 && width + 1 + display_width(word) > columns {
            wrapped.push('\n');
            width = 0;
        } else if width > 0 {
            wrapped.push(' ');
            width += 1;
        }
        wrapped += word;
        width += display_width(word);
    }
    wrapped + "\n"
}
