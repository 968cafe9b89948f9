//! `learn rules --compare`: the three models of the partial-parsing paper.

use crate::knp;
use crate::support::{Scratch, data};

/// By model, the accuracy in per cent at full coverage, as the paper counts.
fn accuracies(table: &str) -> Vec<f64> {
    let rows = table
        .lines()
        .skip_while(|line| !line.starts_with("Without"))
        .skip(2);
    let cell = |row: &str| {
        row.split_whitespace()
            .nth_back(2)?
            .strip_suffix('%')?
            .parse()
            .ok()
    };
    rows.map(|row| cell(row).unwrap()).collect()
}

fn compared(treebank: &str) -> Vec<f64> {
    let scratch = Scratch::new();
    scratch
        .write("train", knp(treebank).repeat(10))
        .write("dev", knp(treebank));
    let line = "learn rules train --compare dev --plot p.svg -o g.kkr";
    let run = scratch
        .run(&Vec::from_iter(line.split(' ')))
        .expect_status(0);
    assert_eq!(scratch.read("p.svg").matches("● L-PGLR").count(), 2);
    accuracies(&run.stdout)
}

#[test]
fn pglr_sees_the_next_bunsetsu_which_a_pcfg_cannot() {
    // The same rules make `A (B V)` and `(A B) V`, whatever stands after them.
    let [next, pcfg, pglr, ..] = compared(
        "1 猫:名詞 が:助詞 / 2 走る:動詞:基本形 / 3 道:名詞 を:助詞 / -1 見る:動詞:基本形\n\
         3 猫:名詞 が:助詞 / 2 走る:動詞:基本形 / 3 犬:名詞 に:助詞 / -1 見る:動詞:基本形",
    )[..] else {
        panic!("a model is missing");
    };
    assert_eq!([next, pglr], [75.0, 100.0]);
    assert!(pcfg < 100.0);
}

#[test]
fn l_pglr_sees_the_words() {
    let accuracies = compared(
        "1 犬:名詞 が:助詞 / 2 走る:動詞:基本形 / 3 道:名詞 を:助詞 / -1 見る:動詞:基本形\n\
         3 人:名詞 が:助詞 / 2 走る:動詞:基本形 / 3 道:名詞 を:助詞 / -1 見る:動詞:基本形",
    );
    assert!(
        accuracies[2] <= 75.0 && accuracies[3] == 100.0,
        "{accuracies:?}"
    );
}

#[test]
fn only_bunsetsu_are_compared() {
    let scratch = Scratch::new();
    let bunsetsu = knp("1 猫:名詞 が:助詞 / -1 鳴く:動詞");
    scratch
        .write("trees", "(S (N cats) (V purr))")
        .write("knp", bunsetsu);
    for (treebank, dev) in [("trees", "knp"), ("knp", "trees")] {
        let run = scratch.run(&["learn", "rules", treebank, "--compare", dev, "-o", "g.kkr"]);
        assert!(run.expect_status(2).stderr.contains("bunsetsu"));
        assert!(!scratch.path("g.kkr").exists());
    }
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn pglr_lies_between_the_pcfg_and_our_grammar_on_wikipedia() {
    let [train, dev] = ["train-2000", "dev"].map(|it| data(&format!("wikipedia-ja/{it}.knp")));
    let run = Scratch::new().run(&["learn", "rules", &train, "--compare", &dev, "-o", "g.kkr"]);
    let table = run.expect_status(0).stdout;
    let [next, pcfg, pglr, lexical, own] = accuracies(&table)[..] else {
        panic!("{table}");
    };
    assert!(
        [next, pcfg, pglr - 3.0].is_sorted() && own > pglr.max(lexical),
        "{table}"
    );
}
