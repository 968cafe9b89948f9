//! What tables and confidences cost on a very ambiguous sentence: 40 words with 12 prepositional
//! phrases, against the same rules' plain inside-outside pass. `cargo bench -p kakari-engine`

use std::hint::black_box;
use std::sync::Arc;
use std::time::{Duration, Instant};

use kakari_engine::{
    Budget, Child, Grammar, GrammarBuilder, Key, Parser, Ranking, Rule, Stopped, Symbol, TableKind,
    TablesBuilder, Token,
};
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

const PREPOSITIONS: [&str; 4] = ["with", "in", "on", "near"];

fn main() -> Result<(), Stopped> {
    let nouns: Vec<String> = (0..14).map(|number| format!("noun{number}")).collect();
    let mut sentence = format!("{} saw the {}", nouns[0], nouns[1]);
    for (noun, preposition) in nouns[2..].iter().zip(PREPOSITIONS.iter().cycle()) {
        sentence += &format!(" {preposition} the {noun}");
    }
    let (tokens, grammar) = (Token::split(&sentence), grammar(&nouns));
    let plain = grammar.with_tables(Arc::default());
    let (mut parser, budget) = (Parser::default(), Budget::default());
    let count = parser.parse(&grammar, &tokens, &budget)?.count()?;
    println!("{} words, {count} readings", tokens.len());

    let baseline = fastest(|| {
        parser
            .parse(&plain, &tokens, &budget)?
            .expected_rule_counts()
    })?;
    println!("{:<26}{baseline:>10.1?}", "plain inside-outside");
    let weighted = Ranking::Weighted {
        fuzzy: 5.0,
        semantic: 3.0,
        syntactic: 2.0,
    };
    for (name, ranking) in [
        ("preference", Ranking::default()),
        (
            "preference tolerance=0.1",
            Ranking::Preference { tolerance: 0.1 },
        ),
        ("probability", Ranking::Probability),
        ("weighted 5 3 2", weighted),
    ] {
        let grammar = grammar.with_ranking(ranking);
        let time = fastest(|| {
            let chart = parser.parse(&grammar, &tokens, &budget)?;
            Ok((chart.confidence()?, chart.best()?))
        })?;
        println!(
            "{name:<26}{time:>10.1?}{:>6.1} times",
            time.div_duration_f64(baseline)
        );
    }
    Ok(())
}

fn fastest<T>(mut work: impl FnMut() -> Result<T, Stopped>) -> Result<Duration, Stopped> {
    let mut fastest = Duration::MAX;
    for _ in 0..500 {
        let start = Instant::now();
        black_box(work()?);
        fastest = fastest.min(start.elapsed());
    }
    Ok(fastest)
}

/// Every head has a degree, a probability and a count of its own for every phrase.
fn grammar(nouns: &[String]) -> Grammar {
    let mut builder = GrammarBuilder::default();
    let [s, vp, np, pp, v, det, n, p] =
        ["S", "VP", "NP", "PP", "V", "Det", "N", "P"].map(|name| builder.category(name));
    for (category, children, head, probability) in [
        (s, &[np, vp][..], 1, 1.0),
        (vp, &[v, np], 0, 0.6),
        (vp, &[vp, pp], 0, 0.4),
        (np, &[det, n], 1, 0.5),
        (np, &[n], 0, 0.2),
        (np, &[np, pp], 0, 0.3),
        (pp, &[p, np], 1, 1.0),
    ] {
        let children = children
            .iter()
            .map(|&child| Child::new(Symbol::Category(child)));
        builder.rule(Rule {
            head,
            function_child: (category == pp).then_some(0),
            ..Rule::new(category, children.collect(), probability)
        });
    }
    let nouns: Vec<&str> = nouns.iter().map(String::as_str).collect();
    for (category, words) in [
        (v, &["saw"][..]),
        (det, &["the"]),
        (n, &nouns),
        (p, &PREPOSITIONS),
    ] {
        for word in words {
            let child = Child::new(Symbol::Word(builder.word(word)));
            builder.rule(Rule::new(category, vec![child], 1.0 / words.len() as f64));
        }
    }
    let (mut tables, mut random) = (TablesBuilder::default(), ChaCha8Rng::seed_from_u64(1));
    for (head, function) in nouns
        .iter()
        .chain(&["saw"])
        .flat_map(|head| PREPOSITIONS.map(|function| (head, function)))
    {
        for filler in &nouns {
            for kind in [TableKind::Fuzzy, TableKind::Cooccur, TableKind::Attach(pp)] {
                let value = f64::from(random.random_range(1..=20)) / 20.0;
                tables.entry(
                    kind,
                    Key::Word(head),
                    Some(function),
                    Key::Word(filler),
                    value,
                );
            }
        }
    }
    builder.tables(Arc::new(tables.build()));
    builder.build()
}
