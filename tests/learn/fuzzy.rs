use crate::support::Scratch;

const TABLE: &str = "see with: telescope 0.875, spoon 0.125 girl with: telescope 1";

/// The rows of the learned table, with single spaces.
#[track_caller]
fn rows(sheet: impl AsRef<[u8]>, options: &str) -> String {
    let scratch = Scratch::new();
    scratch.write("sheet.csv", sheet);
    let run = scratch.ok(&format!("learn fuzzy sheet.csv {options} -o out.kkr"));
    assert!(!run.stderr.contains("skipped"), "{}", run.stderr);
    scratch.assert_clean("out.kkr");
    let text = scratch.read("out.kkr");
    let rows = text.split(['{', '}']).nth(1).unwrap();
    rows.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn ratings_are_averaged_however_the_sheet_is_laid_out() {
    for sheet in [
        "head,function,filler,Ann,Bo\nsee,with,telescope,5,4\ngirl,with,telescope,5,\nsee,with,spoon,1,2",
        "see,with,telescope,5,4\nsee,with,spoon,1,2\ngirl,with,telescope,NA,5\n",
        "see,with,telescope,Ann,5\nsee,with,telescope,Bo,4\nsee,with,spoon,Ann,1.5\ngirl,with,telescope,Bo,5\n",
        "id,Rater,Filler,Head,Function,Rating\n7,1,telescope,see,with,5\n8,2,telescope,see,with,4\n\
         9,1,spoon,see,with,1.5\n10,1,telescope,girl,with,5\n",
        "what,how,whom,first,second\nsee,with,telescope,5,4\nsee,with,spoon,1,2\ngirl,with,telescope,5,5\n",
        "head,function,filler,1,2,mean\nsee,with,telescope,5,4,4.5\nsee,with,spoon,1,2,1.5\ngirl,with,telescope,5,5,5\n",
        "filler,head,role,rating\ntelescope,see,with,4.5\nspoon,see,with,1.5\ntelescope,girl,with,5\n",
        "\"\",head,function,filler,Ann,Bo\n1,see,with,telescope,5,4\n2,see,with,spoon,1,2\n3,girl,with,telescope,5,5\n",
        "1,see,with,telescope,5,4\n2,see,with,spoon,1,2\n3,girl,with,telescope,5,5\n",
        "Ann,Bo,head,function,filler\n5,4,see,with,telescope\n1,2,see,with,spoon\n5,5,girl,with,telescope\n",
        "Ratings, pilot, March\nsee;with;telescope;4,5;4,5;4,5\nsee;with;spoon;1,5;1,5;1,5\ngirl;with;telescope;5,0;5,0;5,0\n",
        "“Pilot\nhead,function,filler,rating,comment\nsee,with,‘telescope’,4.5,\"hm\nsee,with,spoon,1.5,\ngirl,with,telescope,5,\n",
        "主辞,格,修飾語,評価1,評価2\nsee,with,telescope,５,４\nsee,with,spoon,１,２\ngirl,with,telescope,５,５\n",
    ] {
        assert_eq!(rows(sheet, ""), TABLE, "{sheet}");
    }
}

#[test]
fn a_sheet_is_read_as_spreadsheets_save_it() {
    let sheet = "\u{feff}Survey of May;;;\r\n;;;\r\nhead;function;filler;rating\r\n\r\n\
                 see;with;telescope;4,5\r\n\"see\";with; spoon ;1,5\r\n;;;\r\ngirl;with;telescope;5";
    assert_eq!(rows(sheet, ""), TABLE);
    let tabs = sheet.replace(';', "\t");
    let utf16: Vec<u8> = tabs.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(rows(utf16, ""), TABLE);
    let shift_jis = b"\x90H\x82\xd7\x82\xe9,\x82\xf0,\x83\x8a\x83\x93\x83S,5\n";
    assert_eq!(rows(shift_jis, ""), "食べる を: リンゴ 1");
}

#[test]
fn each_rater_counts_once() {
    let sheet = "head,function,filler,rater,rating\na,b,c,Ann,5\na,b,c,Ann,5\na,b,c,Bo,1\n";
    assert_eq!(rows(sheet, ""), "a b: c 0.5");
}

#[test]
fn other_scales() {
    assert_eq!(
        rows("a,b,c,1\na,b,d,4\n", "--scale 5:1"),
        "a b: c 1, d 0.25"
    );
    assert_eq!(rows("a,b,c,-3,3,3\n", "--scale -3:3"), "a b: c 0.666667");
    assert_eq!(rows("a,b,c,1,0.5\na,b,d,0,0\n", ""), "a b: c 0.75, d 0");
}

#[test]
fn likelihood_ratios_give_the_degrees_of_lis_appendix() {
    let expected = "fly subject: bird 0.979592, ball 0.4";
    let ratios = "fly,subject,bird,0.6/0.1,0.8/0.1\nfly,subject,ball,0.3/0.1,0.2/0.9\n";
    let header = "head,function,filler,ratio 1,ratio 2\n";
    assert_eq!(rows([header, ratios].concat(), ""), expected);
    assert_eq!(rows(ratios, "--ratios"), expected);
    let long = "head,function,filler,evidence,likelihood ratio\nfly,subject,bird,wings,6\n\
                fly,subject,bird,heard,8\nfly,subject,ball,no wings,3\nfly,subject,ball,unheard,2/9\n";
    assert_eq!(rows(long, ""), expected);
    assert_eq!(
        rows("head,function,filler,prior,lr\na,b,c,0.2,4\n", ""),
        "a b: c 0.5"
    );
}

#[test]
fn the_table_decides_between_readings() {
    let scratch = Scratch::new();
    let grammar = "%include \"table.kkr\"\nS -> V:of ^N | ^V N:subject\nV -> 'fly'\nN -> 'bird'\n";
    scratch.write("grammar.kkr", grammar);
    scratch.write(
        "sheet.csv",
        "fly,subject,bird,4\n_,of,_,2\nit's,a b,\"x, y\",3\n",
    );
    scratch.ok("learn fuzzy sheet.csv -o table.kkr");
    let run = scratch.run(&[
        "parse",
        "grammar.kkr",
        "fly bird",
        "--nbest",
        "2",
        "--format",
        "json",
    ]);
    let readings = &run.json()["readings"];
    assert_eq!([&readings[0]["fuzzy"], &readings[1]["fuzzy"]], [0.75, 0.25]);
}

#[test]
fn bad_rows_are_reported_by_line() {
    let scratch = Scratch::new();
    let sheet =
        "head,function,filler,rating\na,b,c,5\na,b,d,6\na,b,e,good\na,,f,3\na,b,g,\na,b,h,4,5\n";
    scratch.write("sheet.csv", sheet);
    scratch
        .ok("learn fuzzy sheet.csv -o out.kkr")
        .assert_says("sheet.csv:3: skipped: `6` is no rating from 1 to 5")
        .assert_says("sheet.csv:4: skipped: `good` is no rating")
        .assert_says("sheet.csv:5: skipped: it has no function")
        .assert_says("sheet.csv:6: skipped: it has no rating")
        .assert_says("sheet.csv:7: skipped: it has more cells than the header")
        .assert_says("5 records skipped");

    for sheet in [
        "",
        "head,function,filler,rating\n",
        "just words\n",
        "see,with,5,4\n",
    ] {
        scratch.write("sheet.csv", sheet);
        let run = scratch.ends_with(2, "learn fuzzy sheet.csv -o none.kkr");
        run.assert_says("has no row with");
        assert!(!scratch.path("none.kkr").exists());
    }
}

#[test]
fn a_row_that_could_be_misread_is_reported() {
    let scratch = Scratch::new();
    let sheet = "head,function,filler,rating,comment\na,b,c,5\na,b,d,4,5\na,b,\",2\na,b,\",3\n";
    scratch.write("sheet.csv", sheet);
    scratch
        .ok("learn fuzzy sheet.csv -o out.kkr")
        .assert_says("sheet.csv:3: skipped: `4,5` is two cells")
        .assert_says("sheet.csv:4: skipped: a quote in it is not closed")
        .assert_says("numbers read from column 4\n");
}

#[test]
fn the_output_never_replaces_what_is_learned_from() {
    let scratch = Scratch::new();
    scratch.write("g.kkr", "S -> 'a'").write("in", "(S a)");
    for command in [
        "rules in",
        "attach in --thesaurus .",
        "dependency in --categories 2",
        "forbid g.kkr in",
        "weights g.kkr in",
        "fuzzy in",
    ] {
        let run = scratch.ends_with(2, &format!("learn {command} -o ./in"));
        run.assert_says("is the file to learn from");
        assert_eq!(scratch.read("in"), "(S a)");
    }
}
