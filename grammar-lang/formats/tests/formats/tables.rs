//! The formats that have a line for each word.

use kakari_formats::{Format, MAX_RECORD_BYTES, Reader, penn};

use crate::records;

const EXPORT: &str = "\
#BOS 1 0 0 1
\"\t\t$(\t--\t--\t0
die\t\tART\t--\tNK\t500
,\t\t$,\t--\t--\t0
Eulen\t\tNN\tNom.Pl\tNK\t500\tSB\t501\t%% a remark
,\t\t$,\t--\t--\t0
jagen\t\tVVFIN\t--\tHD\t501
.\t\t$.\t--\t--\t0
#500\t\tNP\t--\tSB\t501
#501\t\tS\t--\t--\t0
#EOS 1
";
const WORDS: &str = "\"|die|,|Eulen|,|jagen|.";

#[test]
fn export_gives_a_tree_with_its_punctuation_in_place() {
    let header = "%% a treebank\n#FORMAT 3\n#BOT WORDTAG\n1\tNN\tY\tnoun\n#EOT WORDTAG\n";
    let with_lemmas = EXPORT.replace("\t\t", "\tlemma\t");
    for text in [
        &(header.to_owned() + EXPORT),
        &with_lemmas,
        &EXPORT.replace('\t', " "),
    ] {
        assert_eq!(records(text), [WORDS], "{text}");
        let sentence = Reader::new(text, None).next().unwrap().unwrap();
        assert_eq!(
            penn::write(&sentence.tree.unwrap()),
            "(ROOT ($-U+0028- \") (S (NP-SB (ART die) ($, ,) (NN Eulen)) ($, ,) (VVFIN jagen)) ($. .))"
        );
        assert_eq!(sentence.morphemes[3].inflection.as_deref(), Some("Nom.Pl"));
        assert_eq!(sentence.morphemes[3].lemma.is_some(), *text == with_lemmas);
    }
}

#[test]
fn a_bad_export_sentence_costs_only_itself() {
    let long = "a\tNN\t--\t--\t0\n".repeat(MAX_RECORD_BYTES / 10) + "#EOS";
    for (from, to, message) in [
        (
            "--\t--\t0\n#500",
            "--\tNK\t500\n#500",
            "9: the phrase #500 (NP) has a gap: its branches cross",
        ),
        ("HD\t501", "HD\t502", "7: there is no phrase #502"),
        ("HD\t501", "HD", "7: expected the columns"),
        ("#501\t", "#500\t", "10: there is already a phrase #500"),
        (
            "S\t--\t--\t0",
            "S\t--\t--\t500",
            "9: this phrase's parents lead back",
        ),
        (
            "#EOS",
            "#502\tX\t--\t--\t0\n#EOS",
            "11: this phrase has no words",
        ),
        (
            "#EOS 1\n",
            "",
            "1: the record that starts here is not closed",
        ),
        (
            "#EOS",
            &long,
            "1: the record that starts here does not end within",
        ),
    ] {
        let found = records(&(EXPORT.replace(from, to) + EXPORT));
        assert!(found[0].starts_with(message), "{found:?}");
        assert_eq!(found[1..], [WORDS]);
    }
}

#[test]
fn malt_has_three_or_four_columns() {
    for text in [
        "#\t#\t2\nowls\tNNS\t0\n",
        "# # 2 NMOD\nowls NNS 0 ROOT\n\nmice NNS 0 ROOT",
    ] {
        assert_eq!(Format::recognise(text), Format::Malt);
        let sentence = Reader::new(text, None).next().unwrap().unwrap();
        assert!(sentence.words().eq(["#", "owls"]));
        assert_eq!(sentence.heads, Some(vec![Some(1), None]));
    }
    assert_eq!(
        records("a\tX\t3\nb\tX\t0\n\nc\tX\t0\nd\tX\n\ne\tX\t0\n"),
        [
            "1: the head is word 3, but the last is 2",
            "5: expected a word, its tag, its head's number and perhaps a relation",
            "e"
        ]
    );
    for text in ["I have 2\nyou have 0", "1 + 0", "7\towls hunt mice\t1"] {
        assert_eq!(Format::recognise(text), Format::Plain, "{text}");
    }
}

#[test]
fn conllu_plus_has_the_columns_that_it_declares() {
    let text =
        "# global.columns = FORM HEAD MY:NOTE\n#\t2\ta\nowls\t0\t*\n\nmice\t0\n\nbats\t0\t_\n";
    assert_eq!(Format::recognise(text), Format::ConlluPlus);
    let bad = "5: expected 3 columns separated by tabs, found 2";
    assert_eq!(records(text), ["#|owls", bad, "bats"]);
    let sentence = Reader::new(text, None).next().unwrap().unwrap();
    assert_eq!(
        sentence.morphemes[0].annotation.as_deref(),
        Some("MY:NOTE=a")
    );
}

#[test]
fn knp_warnings_are_comments_and_its_errors_are_reported() {
    let owl = "# S-ID:1\n* -1D\n梟 ふくろう 梟 名詞 6 普通名詞 1 * 0 * 0 NIL\nEOS\n";
    let failed = ";; Too many mrphs\n# S-ID:2 KNP:5.0 ERROR:Cannot make mrph\nEOS\n";
    assert_eq!(
        records(&format!(";; Invalid input\n{owl}{failed}{owl}")),
        [
            "梟",
            "7: KNP could not analyse this sentence: Cannot make mrph",
            "梟"
        ]
    );
}

#[test]
fn a_name_starts_a_conllu_record_without_a_blank_line() {
    let record = "# sent_id = a\n# text = owls\n1\towls\t_\t_\t_\t_\t0\troot\t_\t_\n";
    assert_eq!(records(&record.repeat(2)), ["owls"; 2]);
}
