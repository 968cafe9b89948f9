//! What reloading keeps must be what loading afresh gives.

use std::fmt::Write;
use std::path::Path;

use kakari_analysis::{Analysis, Lint, Overlay};
use kakari_engine::{Budget, Parser};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const RULES: &str = "\
%include \"tables.kkr\"
S -> NP:subject ^VP
VP -> ^V NP:object [0.7] | ^VP PP [0.3]
NP -> N | ^NP PP
attach NP {
  eat object: soup 2, <friut> -1
}
PP -> @P ^NP
V -> 'ate'=eat
prefer phrase.category word.after {
  NP with: 1.4
  XP _: -2
}
N -> 'we' | 'soup' | 'forks' | 'spoons'
P -> 'with'
parse \"we ate soup with forks\"
";

const TABLES: &str = "\
attach PP {
  eat with:  spoons 8, soup 1  # seen
  soup with: forks 1
  drink _:   soup 1
}
fuzzy { eat object: soup 0.9, soup 0.8, stone 7 }
thesaurus {
  <tool>: forks, spoons, <fruit>
  <fruit>: <tool>
}
prefer dependent.function head.lemma direction {
  with eat  left: 3
  of   soup up:   2
  with pear _:    2
}
boundaries {
  text 1: a 0
}
";

const LINES: [&str; 14] = [
    "\n",
    "# a comment\n",
    "XP -> Y Z\n",
    "S -> PP\n",
    "N -> 'stone' | 'pear'\n",
    "V -> 'drink'\n",
    "%smooth kernel\n",
    "%smooth backoff\n",
    "%include \"more.kkr\"\n",
    "attach VP { _ _: _ 0.5 }\n",
    "cooccur { eat subject: we 0.5 }\n",
    "prefer distance { 1: 2 }\n",
    "gold (S (NP\n",
    "# kakari: allow(unused-table-entry)\n",
];

fn edit(text: &mut String, random: &mut ChaCha8Rng) {
    let at = random.random_range(0..=text.len());
    let line = text[..at].rfind('\n').map_or(0, |end| end + 1);
    let line_end = text[at..].find('\n').map_or(text.len(), |end| at + end + 1);
    match random.random_range(0..8) {
        0 => text.replace_range(line..line_end, ""),
        1 => text.replace_range(at..text.len().min(at + 1), ""),
        2 => text.insert(at, *b"x1 }'\n\\".map(char::from).choose(random).unwrap()),
        3 => text.insert_str(0, LINES.choose(random).unwrap()),
        4 => text.push_str(LINES.choose(random).unwrap()),
        _ => text.insert_str(line, LINES.choose(random).unwrap()),
    }
}

/// All that can be seen of the tables: their entries and places, the findings, and the scores.
fn describe(analysis: &Analysis) -> String {
    let grammar = analysis.grammar();
    let (tables, preferences) = (grammar.tables(), grammar.preferences());
    let mut text = format!(
        "{:#?}\n{:?}\n",
        analysis.grammar_findings(),
        grammar.input()
    );
    for (id, entry) in tables.entries() {
        let place = analysis.entry_source(id).place();
        assert_eq!(analysis.entry_at(place.file, place.span.end()), Some(id));
        writeln!(text, "{entry:?} {place:?} {:?}", tables.estimate(id, 5)).unwrap();
    }
    for id in preferences.rows() {
        let place = analysis.row_place(id);
        assert_eq!(analysis.row_at(place.file, place.span.start()), Some(id));
        writeln!(text, "{:?} {place:?}", preferences.row(id)).unwrap();
    }
    for example in analysis.examples() {
        let outcome = analysis.outcome(example, &mut Parser::default(), &Budget::default());
        writeln!(
            text,
            "{:?}",
            outcome.best.map(|best| (best.tree, best.scores))
        )
        .unwrap();
    }
    text
}

#[test]
fn after_random_edits_the_kept_tables_are_those_of_a_fresh_load() {
    let (root, mut kept) = (Path::new("grammar.kkr"), [0; 2]);
    for seed in 0..120 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut files = [
            ("grammar.kkr", RULES),
            ("tables.kkr", TABLES),
            ("more.kkr", "Q -> NP\n"),
        ]
        .map(|(name, text)| (name, text.to_owned()));
        let mut overlay = Overlay::default();
        files
            .iter()
            .for_each(|(name, text)| overlay.set(name, &**text));
        let mut analysis = Analysis::load(root, &overlay).unwrap();
        describe(&analysis);
        for _ in 0..10 {
            let (name, text) = &mut files[random.random_range(0..2)];
            edit(text, &mut random);
            overlay.set(name, &**text);
            let reloaded = analysis.reload(&overlay).unwrap();
            let fresh = Analysis::load(root, &overlay).unwrap();
            assert_eq!(
                describe(&reloaded),
                describe(&fresh),
                "seed {seed}: {files:?}"
            );
            kept[0] += usize::from(reloaded.keeps_entries_of(&analysis));
            kept[1] += usize::from(reloaded.keeps_rows_of(&analysis));
            analysis = reloaded;
        }
    }
    assert!(
        kept.iter().all(|kept| (400..1100).contains(kept)),
        "{kept:?} of 1200"
    );
}

#[test]
fn an_editor_gets_the_first_thousand_unused_entries() {
    let rows: String = (0..1200).map(|row| format!("h{row} _: _ 1\n")).collect();
    let analysis = Analysis::of_text(&format!("S -> 'a'\nattach S {{\n{rows}}}\n"));
    let (all, shown) = (analysis.grammar_findings(), analysis.editor_findings());
    assert_eq!((all.len(), all[0].lint), (1200, Lint::UnusedTableEntry));
    assert_eq!((shown.len(), &shown[..999]), (1000, &all[..999]));
    assert!(
        shown[999]
            .message
            .ends_with("`kakari check` lists the later ones")
    );
}
