//! The German grammar is short, and finds who does what. The functions are model-labelled.

use crate::support::{Scratch, repository};

/// A sentence, and each of its words that has a function, as `word:function>head`.
#[rustfmt::skip]
const CASES: &[(&str, &str)] = &[
    ("Der Mann schläft.", "Mann:subject>schläft"),
    ("Die Kinder schlafen.", "Kinder:subject>schlafen"),
    ("Ich sehe den Hund.", "Ich:subject>sehe Hund:object>sehe"),
    ("Den Hund sehe ich.", "Hund:object>sehe ich:subject>sehe"),
    ("Die Frau hilft dem Kind.", "Frau:subject>hilft Kind:iobject>hilft"),
    ("Dem Kind hilft die Frau.", "Kind:iobject>hilft Frau:subject>hilft"),
    ("Er gibt dem Kind das Buch.", "Er:subject>gibt Kind:iobject>gibt Buch:object>gibt"),
    ("Er gibt das Buch dem Kind.", "Er:subject>gibt Buch:object>gibt Kind:iobject>gibt"),
    ("Das Buch gibt er dem Kind.", "Buch:object>gibt er:subject>gibt Kind:iobject>gibt"),
    ("Heute schläft der Hund.", "Hund:subject>schläft"),
    ("Im Garten spielen die Kinder.", "Garten:in>spielen Kinder:subject>spielen"),
    ("Anna ruft den Mann an.", "Anna:subject>ruft Mann:object>ruft an:particle>ruft"),
    ("Den Mann ruft Anna heute an.", "Mann:object>ruft Anna:subject>ruft an:particle>ruft"),
    ("Machst du die Tür auf?", "du:subject>Machst Tür:object>Machst auf:particle>Machst"),
    ("Wir haben den alten Mann gesehen.", "Wir:subject>gesehen haben:aux>gesehen Mann:object>gesehen"),
    ("Peter will die Frau anrufen.", "Peter:subject>anrufen will:aux>anrufen Frau:object>anrufen"),
    ("Ein alter Mann sieht eine kleine Katze.", "Mann:subject>sieht Katze:object>sieht"),
    ("Kleine Kinder spielen oft.", "Kinder:subject>spielen"),
    ("Der Hund des Mannes ist alt.", "Hund:subject>ist Mannes:possessor>Hund alt:predicate>ist"),
    ("Der Mann, der schläft, ist alt.", "Mann:subject>ist der:subject>schläft alt:predicate>ist"),
    ("Die Frau, die ich sehe, hilft mir.", "Frau:subject>hilft die:object>sehe ich:subject>sehe mir:iobject>hilft"),
    ("Ich sehe den Mann, dem du hilfst.", "Ich:subject>sehe Mann:object>sehe dem:iobject>hilfst du:subject>hilfst"),
    ("Das Kind, mit dem Anna spielt, schläft.", "Kind:subject>schläft dem:mit>spielt Anna:subject>spielt"),
    ("Ich schlafe, weil du den Mann anrufst.", "Ich:subject>schlafe du:subject>anrufst Mann:object>anrufst anrufst:weil>schlafe"),
    ("Wenn er schläft, spielen wir.", "er:subject>schläft schläft:wenn>spielen wir:subject>spielen"),
    ("Anna und Peter spielen im Garten.", "Anna:subject>spielen Garten:in>spielen"),
    ("Er hat die Tür nicht aufgemacht.", "Er:subject>aufgemacht hat:aux>aufgemacht Tür:object>aufgemacht"),
    ("Die Kinder essen das Essen.", "Kinder:subject>essen Essen:object>essen"),
    ("Heute sieht ihn der Mann.", "ihn:object>sieht Mann:subject>sieht"),
    ("Sie gibt den Kindern gute Bücher.", "Sie:subject>gibt Kindern:iobject>gibt Bücher:object>gibt"),
];

#[test]
fn german_sentences_have_one_root_and_their_right_functions() {
    let grammar = repository("docs/examples/german.kkr");
    let mut arguments = vec!["parse", grammar.to_str().unwrap(), "--format", "conllu"];
    arguments.extend(CASES.iter().map(|(typed, _)| typed));
    let output = Scratch::new().run(&arguments).expect_status(0).stdout;
    let records = Vec::from_iter(output.trim_end().split("\n\n"));
    assert_eq!(records.len(), CASES.len());
    for ((typed, expected), record) in CASES.iter().zip(records) {
        let lines = record.lines().filter(|line| !line.starts_with('#'));
        let words = Vec::from_iter(lines.map(|line| Vec::from_iter(line.split('\t'))));
        assert_eq!(
            words.iter().filter(|word| word[6] == "0").count(),
            1,
            "{typed}"
        );
        let labelled = words
            .iter()
            .filter(|word| !["root", "dep"].contains(&word[7]));
        let found = Vec::from_iter(labelled.map(|word| {
            let head = &words[word[6].parse::<usize>().unwrap() - 1];
            format!("{}:{}>{}", word[1], word[7], head[1])
        }));
        assert_eq!(found.join(" "), *expected, "{typed}");
    }
}

#[test]
fn the_german_grammar_is_short() {
    let text = |name| std::fs::read_to_string(repository("docs/examples").join(name)).unwrap();
    let is_rule = |line: &&str| !line.is_empty() && !line.starts_with(['#', '%']);
    assert!(text("german.kkr").lines().filter(is_rule).count() <= 30);
    assert!(text("german/lexicon.kkr").lines().count() <= 150);
}
