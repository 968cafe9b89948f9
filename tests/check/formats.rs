use serde_json::json;

use crate::support::Scratch;
use crate::with_conflict;

const BLOCKED: &str = "\
S -> 名詞 'が'
名詞 -> '犬'
forbid dog (名詞 '犬')

gold (S (名詞 犬) が)
";

/// A file name and a word that mean something to a terminal, to XML and to a workflow.
fn run_on_awkward_text(format: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("a, b&%.kkr", "S -> S | 'a'\nparse \"<b>&%0A{0}\x1b[2J\"\n");
    let run = scratch.run(&["check", "--format", format]).expect_status(1);
    assert!(!run.stdout.contains('\x1b'), "{}", run.stdout);
    run.stdout
}

#[test]
fn pretty_shows_the_pattern_and_the_gold_node() {
    let run = Scratch::new()
        .write("g.kkr", BLOCKED)
        .run(&["check", "g.kkr"]);
    for piece in [
        "warning[forbidden-blocks-gold]: forbidden tree `dog` blocks a gold tree\n",
        "[ g.kkr:3:1 ]",
        " 3 │ forbid dog (名詞 '犬')\n",
        " 5 │ gold (S (名詞 犬) が)\n",
        "it matches this `名詞`: 犬\n",
    ] {
        assert!(run.stdout.contains(piece), "{piece} in\n{}", run.stdout);
    }
    assert_eq!(run.stderr, "1 warning in 1 file\n");
    assert!(run_on_awkward_text("pretty").contains("\\u{1b}[2J"));
}

#[test]
fn pretty_stays_short_on_long_lines_and_many_findings() {
    let names: String = (0..2000).map(|number| format!(" U{number}")).collect();
    let run = Scratch::new()
        .write("g.kkr", format!("S ->{names}"))
        .run(&["check"]);
    assert!(run.stdout.len() < 20_000, "{}", run.stdout.len());
    assert!(
        run.stdout.contains("and 1950 more of `undefined-category`"),
        "{}",
        run.stdout
    );
}

#[test]
fn json_counts_columns_in_characters_from_1() {
    let run = Scratch::new()
        .write("g.kkr", BLOCKED)
        .run(&["check", "--format", "json"]);
    assert_eq!(
        run.json(),
        json!([{
            "code": "forbidden-blocks-gold", "severity": "warning",
            "message": "forbidden tree `dog` blocks a gold tree",
            "file": "g.kkr", "line": 3, "column": 1, "end_line": 3, "end_column": 20,
            "related": [{
                "file": "g.kkr", "line": 5, "column": 9, "end_line": 5, "end_column": 15,
                "message": "it matches this `名詞`: 犬",
            }],
            "hint": "narrow the pattern so that it spares the gold trees, or remove it",
            "fixable": false,
        }])
    );
}

#[test]
fn short_is_one_line_for_each_finding() {
    let run = with_conflict().run(&["check", "--format", "short"]);
    assert_eq!(run.stdout.lines().count(), 1);
    assert!(
        run.stdout.contains("`participle-on-object`"),
        "{}",
        run.stdout
    );
    assert_eq!(run_on_awkward_text("short").lines().count(), 2);
}

#[test]
fn github_annotations_escape_their_data() {
    let output = run_on_awkward_text("github");
    let lines: Vec<_> = output.lines().collect();
    assert_eq!(lines.len(), 2);
    let notice =
        "::notice file=a%2C b&%25.kkr,line=1,col=6,endColumn=7,endLine=1,title=unary-cycle::";
    assert!(lines[0].starts_with(notice), "{output}");
    assert!(
        lines[1].starts_with("::warning ") && lines[1].contains("<b>&%250A"),
        "{output}"
    );
}

#[test]
fn sarif_names_its_rules_and_encodes_its_paths() {
    let log: serde_json::Value = serde_json::from_str(&run_on_awkward_text("sarif")).unwrap();
    let run = &log["runs"][0];
    assert_eq!(
        (&log["version"], &run["columnKind"]),
        (&json!("2.1.0"), &json!("unicodeCodePoints"))
    );
    let results = run["results"].as_array().unwrap();
    assert_eq!(
        [&results[0]["level"], &results[1]["level"]],
        ["note", "warning"]
    );
    for result in results {
        let rule = &run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize];
        assert_eq!(rule["id"], result["ruleId"]);
        let location = &result["locations"][0]["physicalLocation"];
        assert_eq!(location["artifactLocation"]["uri"], "a%2C%20b%26%25.kkr");
    }
    assert!(
        results[1]["message"]["text"]
            .as_str()
            .unwrap()
            .contains("{{0}}")
    );
}

#[test]
fn junit_fails_a_case_for_each_warning() {
    let output = run_on_awkward_text("junit");
    assert!(
        output.contains(r#"<testsuite name="a, b&amp;%.kkr" tests="2" failures="1""#),
        "{output}"
    );
    assert!(
        output.contains("&lt;b&gt;&amp;") && !output.contains("<b>"),
        "{output}"
    );

    let clean = Scratch::new()
        .write("g.kkr", "S -> 'a'")
        .run(&["check", "--format", "junit"]);
    assert!(
        clean
            .expect_status(0)
            .stdout
            .contains(r#"tests="1" failures="0""#)
    );
}

#[test]
fn a_file_that_cannot_be_read_shows_in_each_report() {
    for (format, sign) in [
        ("github", "::error::cannot read nope.kkr"),
        ("junit", r#"<error message="cannot read nope.kkr"#),
        ("sarif", r#""executionSuccessful": false"#),
    ] {
        let run = Scratch::new().run(&["check", "nope.kkr", "-f", format]);
        assert!(run.expect_status(2).stdout.contains(sign), "{format}");
    }
}

#[test]
fn json_spells_out_what_a_terminal_would_obey() {
    let scratch = Scratch::new();
    scratch.write("g.kkr", "S -> 'a'\nparse \"\u{9b}2J\u{202e}\"\n");
    let run = scratch.run(&["check", "--format", "json"]);
    assert!(run.stdout.is_ascii(), "{}", run.stdout);
    let message = run.json()[0]["message"].as_str().unwrap().to_owned();
    assert!(message.contains("\u{9b}2J\u{202e}"), "{message}");
}

#[test]
fn sarif_keeps_the_gravest_findings_that_github_takes() {
    let scratch = Scratch::new();
    let spares: String = (0..25_010).map(|n| format!("A{n} -> 'a'\n")).collect();
    scratch.write("g.kkr", format!("S -> 'a'\n{spares}S -> 'a'\n"));
    let run = scratch.run(&["check", "-f", "sarif"]).expect_status(1);
    let log = &run.json()["runs"][0];
    let results = log["results"].as_array().unwrap();
    assert_eq!(results.len(), 25_000);
    assert_eq!(results[24_999]["ruleId"], "duplicate-rule");
    let said = log["invocations"][0]["toolExecutionNotifications"].to_string();
    assert!(said.contains("25000 of 25011") && run.stderr.contains("25000 of 25011"));
}
