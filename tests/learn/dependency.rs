use std::collections::BTreeMap;

use crate::support::{Run, Scratch};

/// Subject, object and verb in each combination. The last two sentences have words seen once.
fn sentences() -> Vec<Vec<(&'static str, &'static str)>> {
    let clause = |subject, object, particle, verb| {
        let tags = ["名詞", "助詞", "名詞", "助詞", "動詞", "助動詞"];
        let words = [subject, "が", object, particle, verb, "た"];
        words.into_iter().zip(tags).collect()
    };
    let mut sentences = Vec::new();
    for subject in ["猫", "犬", "鳥", "熊"] {
        for object in ["魚", "肉", "実"] {
            for verb in ["見", "食べ", "捨て"] {
                sentences.push(clause(subject, object, "を", verb));
            }
        }
    }
    sentences.push(clause("狐", "肉", "を", "見"));
    sentences.push(clause("猫", "肉", "さえ", "見"));
    sentences
}

fn corpus(opening: &str, word: impl Fn(usize, &str, &str) -> String, closing: &str) -> String {
    let sentence = |words: Vec<(&str, &str)>| {
        let words = words.iter().enumerate();
        let words: String = words.map(|(at, (form, tag))| word(at, form, tag)).collect();
        format!("{opening}{words}{closing}")
    };
    sentences().into_iter().map(sentence).collect()
}

fn with_tagged_corpus() -> Scratch {
    let scratch = Scratch::new();
    let tagged = corpus("", |_, form, tag| format!("{form}/{tag} "), "\n");
    scratch.write("tagged.txt", tagged);
    scratch
}

/// Each category's alternatives, as their children and their probability.
fn rules(grammar: &str) -> BTreeMap<&str, Vec<(Vec<&str>, f64)>> {
    let mut rules = BTreeMap::<_, Vec<_>>::new();
    let mut category = "";
    for line in grammar.lines().filter(|line| line.ends_with(']')) {
        let mut pieces: Vec<&str> = line.split_whitespace().collect();
        if pieces[0] != "|" {
            category = pieces.remove(0);
        }
        let probability = pieces.pop().unwrap().trim_matches(['[', ']']);
        let alternative = (pieces[1..].to_vec(), probability.parse().unwrap());
        rules.entry(category).or_default().push(alternative);
    }
    rules
}

/// The last column of what `--compare` prints.
fn perplexities(run: &Run) -> Vec<f64> {
    let last = |line: &str| line.rsplit(' ').next().unwrap().parse().unwrap();
    run.stdout.lines().skip(1).map(last).collect()
}

fn evaluated_perplexity(scratch: &Scratch, grammar: &str, corpus: &str) -> f64 {
    let report = scratch
        .ok(&format!("eval {grammar} {corpus} --format json"))
        .json();
    assert_eq!(report["parsed"], report["sentences"]);
    report["perplexity"].as_f64().unwrap()
}

#[test]
fn the_grammar_has_the_three_forms_of_rule_and_is_a_distribution() {
    let scratch = with_tagged_corpus();
    scratch.ok("learn dependency tagged.txt --categories 4 -o out.kkr");
    scratch.assert_clean("out.kkr");

    let function_words = ["'が'", "'を'", "'た'", "'<unk:function>'"];
    let text = scratch.read("out.kkr");
    let rules = rules(&text);
    assert_eq!(rules.len(), 4);
    for (category, alternatives) in &rules {
        let total: f64 = alternatives.iter().map(|(_, share)| share).sum();
        assert!((total - 1.0).abs() < 1e-5, "{category} adds up to {total}");
        assert!(alternatives.is_sorted_by(|a, b| a.1 >= b.1));
        for (children, _) in alternatives {
            let is_allowed = match children[..] {
                [word] => word.starts_with('\'') && !function_words.contains(&word),
                [left, right] => {
                    rules.contains_key(left)
                        && match right.split_at(1) {
                            ("^", head) => head == *category,
                            (mark, word) => mark == "@" && function_words.contains(&word),
                        }
                }
                _ => false,
            };
            assert!(is_allowed, "{category} -> {children:?}");
        }
    }
    assert!(!text.contains("狐") && !text.contains("さえ"));
}

#[test]
fn all_models_learn_the_word_order_and_eval_agrees_on_their_perplexity() {
    let scratch = with_tagged_corpus();
    scratch.write(
        "new.txt",
        "狸/名詞 が/助詞 魚/名詞 しか/助詞 見/動詞 た/助動詞\nが/助詞 見/動詞\n",
    );
    for (form, models) in [("", 6), ("--tied --categories 12", 6), ("--normal-form", 5)] {
        let learn = |passes, corpus| {
            let options = format!("{form} --passes {passes} --compare {corpus} -o out.kkr");
            perplexities(&scratch.ok(&format!("learn dependency tagged.txt {options}")))
        };
        let (before, after) = (learn(0, "tagged.txt"), learn(100, "tagged.txt"));
        // A tied model has its classes from the start.
        let gain = if form.contains("tied") { 2.0 } else { 4.0 };
        assert!(after[0] < before[0] / gain, "{before:?} {after:?}");
        assert_eq!(after.len(), models);

        let compared = learn(100, "new.txt")[0];
        let evaluated = evaluated_perplexity(&scratch, "out.kkr", "new.txt");
        assert!(
            (evaluated / compared - 1.0).abs() < 1e-3,
            "{evaluated} {compared}"
        );
        scratch.assert_clean("out.kkr");
    }
}

#[test]
fn a_tied_grammar_has_a_rule_for_each_parameter_and_lets_signs_end_phrases() {
    let scratch = with_tagged_corpus();
    let text = scratch.read("tagged.txt").replace('\n', "。/特殊\n");
    scratch.write("signs.txt", text + &"「/特殊 猫/名詞 」/特殊\n".repeat(2));
    for categories in [1, 2, 9] {
        let options = format!("--tied --categories {categories} --compare signs.txt");
        let run = scratch.ok(&format!("learn dependency signs.txt {options} -o out.kkr"));
        scratch.assert_clean("out.kkr");
        let text = scratch.read("out.kkr");
        assert!(text.contains("@'。'") && text.contains("@'」'") && !text.contains("@'「'"));
        let written: usize = rules(&text).values().map(Vec::len).sum();
        let row = run.stdout.lines().nth(1).unwrap();
        assert_eq!(
            row.split_whitespace().nth_back(1),
            Some(&*written.to_string())
        );
        let evaluated = evaluated_perplexity(&scratch, "out.kkr", "signs.txt");
        assert!(
            (evaluated - perplexities(&run)[0]).abs() < 0.01,
            "{evaluated} {row}"
        );
    }
}

#[test]
fn the_seed_alone_decides_the_bytes() {
    let scratch = with_tagged_corpus();
    scratch.write("long.txt", scratch.read("tagged.txt").repeat(20));
    let learn = |options| {
        let line = format!("learn dependency long.txt --categories 5 --passes 8 {options} -o -");
        scratch.ok(&line).stdout
    };
    let first = learn("--seed 7 --jobs 1");
    assert_eq!(learn("--seed 7 --jobs 3"), first);
    assert_eq!(learn("--tied --jobs 1"), learn("--tied --jobs 3"));
    assert_ne!(rules(&learn("--seed 8 --jobs 1")), rules(&first));
}

#[test]
fn every_tagged_format_gives_the_same_grammar() {
    let scratch = with_tagged_corpus();
    let knp = |_, form: &str, tag: &str| format!("{form} {form} {form} {tag} 1 * 0 * 0 * 0 NIL\n");
    let cabocha = |_, form: &str, tag: &str| format!("{form}\t{tag},*,*,*,*,*,{form}\n");
    let conllu = |at: usize, form: &str, tag: &str| {
        let tag = if tag.starts_with('助') {
            "ADP"
        } else {
            "NOUN"
        };
        format!("{}\t{form}\t_\t{tag}\t_\t_\t{at}\tdep\t_\t_\n", at + 1)
    };
    let own_tags = |_, form: &str, tag: &str| {
        format!("{form}/{} ", if tag.starts_with('助') { "P" } else { "N" })
    };
    scratch
        .write("knp", corpus("* -1D\n+ -1D\n", knp, "EOS\n"))
        .write("cabocha", corpus("* 0 -1D 0/0 0.0\n", cabocha, "EOS\n"))
        .write("conllu", corpus("", conllu, "\n"))
        .write("own", corpus("", own_tags, "\n"));
    let learn = |input| scratch.ok(&format!("learn dependency {input} --passes 3 -o -"));
    let expected = learn("tagged.txt").stdout;
    for input in ["knp", "cabocha", "conllu", "own --function-tags P"] {
        assert_eq!(learn(input).stdout, expected, "{input}");
    }
    learn("own").assert_says("has no function words");
}

#[test]
fn training_stops_when_the_held_out_sentences_stop_gaining() {
    let scratch = with_tagged_corpus();
    let run = scratch.ok("learn dependency tagged.txt --passes 100000 --verbose -o out.kkr");
    let passes = run.assert_says("held out").log_likelihoods().len();
    assert!((20..2000).contains(&passes), "{passes}");
}

#[test]
fn a_sentence_at_the_length_limit_is_learned_from_and_a_longer_one_is_reported() {
    let scratch = Scratch::new();
    let sentence = |words: usize| {
        let word = |at| format!("w{}/名詞 f{}/助詞 ", at % 97, at % 89);
        (0..words / 2).map(word).collect::<String>() + "\n"
    };
    scratch.write("long.txt", sentence(1000) + &sentence(1002));
    let options = "--categories 2 --passes 3 --smoothing 0 --verbose -o out.kkr";
    let run = scratch.ok(&format!("learn dependency long.txt {options}"));
    let likelihoods = run.assert_says("long.txt:2: skipped").log_likelihoods();
    assert!(
        likelihoods[0] < -4000.0 && likelihoods.is_sorted(),
        "{likelihoods:?}"
    );
}

#[test]
fn odd_words_load_again() {
    let scratch = Scratch::new();
    let line = "it's/N \"/助詞 '\"/N #/助詞 <unk>/N [1]/N \\/助詞 ->/N |/N\n";
    scratch.write("odd.txt", line.repeat(2));
    scratch.ok("learn dependency odd.txt --categories 2 --min-count 1 -o out.kkr");
    scratch.assert_clean("out.kkr");
    assert!(evaluated_perplexity(&scratch, "out.kkr", "odd.txt") < 20.0);
}

#[test]
fn bad_settings_are_refused_and_nothing_is_written() {
    let scratch = with_tagged_corpus();
    scratch.write("empty.txt", "\n");
    for (arguments, message) in [
        ("tagged.txt --categories 0", "from 1 to 128, not 0"),
        ("tagged.txt --categories 129", "from 1 to 128, not 129"),
        ("tagged.txt --held-out 1", "less than 1"),
        ("tagged.txt --smoothing NaN", "smoothing must be"),
        ("tagged.txt --compare missing.txt", "missing.txt"),
        ("empty.txt", "has no sentences"),
    ] {
        let run = scratch.ends_with(2, &format!("learn dependency {arguments} -o out.kkr"));
        run.assert_says(message);
        assert!(!scratch.path("out.kkr").exists());
    }
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn twelve_categories_reach_a_perplexity_of_65_on_wikipedia() {
    let scratch = Scratch::new();
    scratch.copy_data("wikipedia-ja/train-2000.knp");
    scratch.copy_data("wikipedia-ja/dev.knp");
    let run =
        scratch.ok("learn dependency train-2000.knp --categories 12 --compare dev.knp -o out.kkr");
    scratch.ok("check out.kkr");
    let (compared, evaluated) = (
        perplexities(&run),
        evaluated_perplexity(&scratch, "out.kkr", "dev.knp"),
    );
    assert!(
        evaluated <= 65.0 && (evaluated - compared[0]).abs() < 0.01,
        "{evaluated} {compared:?}"
    );
    assert!((39.0..42.0).contains(&compared[4]), "{compared:?}");
}

#[test]
#[cfg_attr(not(kakari_data), ignore = "needs KAKARI_DATA")]
fn the_tied_grammar_passes_the_witten_bell_trigram_with_fewer_parameters() {
    let scratch = Scratch::new();
    scratch.copy_data("wikipedia-ja/train-2000.knp");
    scratch.copy_data("wikipedia-ja/dev.knp");
    let run = scratch.ok("learn dependency train-2000.knp --tied --compare dev.knp -o out.kkr");
    let [grammar, _, _, witten_bell, kneser_ney, mixture] = perplexities(&run)[..] else {
        panic!("{}", run.stdout);
    };
    let parameters = |row| {
        let mut cells = run.stdout.lines().nth(row).unwrap().split_whitespace();
        cells.nth_back(1).unwrap().parse::<usize>().unwrap()
    };
    assert!(
        grammar < witten_bell && mixture < 0.9 * kneser_ney && parameters(1) < parameters(4),
        "{}",
        run.stdout
    );
}
