use std::io::{self, Read};

use kakari_formats::{DecodeError, Encoding, MAX_LINE_BYTES, Reader, decode};

const JAPANESE: [&str; 4] = [
    "N -> '犬'\n",
    "P -> 'を'",
    "猫 が 魚 を 食べた\r\n一 つ\n",
    "N -> 'コーヒー' | '東京'\n",
];
const WESTERN: [&str; 5] = [
    "N -> 'café'\n",
    "Mädchen größer über\n",
    "# don’t\nN -> 'a'\n",
    "ação não informação\n",
    "a\u{a0}b\u{a0}c\n",
];

fn encoding(name: &str) -> Encoding {
    name.parse().unwrap()
}

fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    let with = |texts: &'static [&str], names: [&'static str; 4]| {
        texts
            .iter()
            .flat_map(move |&text| names.map(|name| (text, name)))
    };
    with(&JAPANESE, ["shift_jis", "euc-jp", "utf-16le", "utf-16be"])
        .chain(with(&WESTERN, ["latin-1", "utf-8", "utf-16le", "utf-16be"]))
}

/// Gives its bytes a few at a time, as a slow pipe does.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..self.1])
    }
}

#[test]
fn even_one_word_gives_its_encoding_away() {
    for (text, name) in cases() {
        let decoded = decode(&encoding(name).encode(text).unwrap(), None).unwrap();
        assert_eq!(
            (decoded.text.as_str(), decoded.encoding),
            (text, encoding(name))
        );
    }
}

#[test]
fn a_stream_reads_as_the_whole_file_does_however_it_arrives() {
    for (text, name) in cases() {
        let bytes = encoding(name).encode(text).unwrap();
        for step in [1, 3, 1000] {
            let streamed = Reader::streaming(Trickle(&bytes, step), None, None).unwrap();
            let whole: Vec<_> = Reader::new(text, None).collect();
            assert_eq!(streamed.collect::<Vec<_>>(), whole, "{name}");
        }
    }
}

#[test]
fn a_byte_order_mark_is_hidden_and_put_back() {
    for bytes in [
        &b"\xef\xbb\xbfa\r\n"[..],
        b"\xff\xfea\0\r\0\n\0",
        b"\xfe\xff\0a\0\r\0\n",
    ] {
        let decoded = decode(bytes, Some(encoding("latin-1"))).unwrap();
        assert_eq!(decoded.text, "a\r\n");
        assert_eq!(decoded.encoding.encode(&decoded.text).unwrap(), bytes);
    }
}

#[test]
fn damaged_text_is_not_read_as_another_encoding() {
    for name in ["utf-8", "shift_jis", "euc-jp"] {
        let mut bytes = encoding(name)
            .encode("これは りんご です\nあれは みかん です\n")
            .unwrap();
        bytes.extend(b"\xff \n");
        let message = decode(&bytes, None).unwrap_err().to_string();
        assert!(
            message.starts_with(&format!("line 3 is not valid {}", encoding(name))),
            "{message}"
        );
    }
}

#[test]
fn binary_files_are_refused() {
    for bytes in [
        &b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..],
        b"\0\0\0\0",
        b"S -> 'a'\0\n",
        b"\x01\x02\x03\x04\x05",
    ] {
        assert!(
            matches!(decode(bytes, None), Err(DecodeError::Binary)),
            "{bytes:?}"
        );
    }
}

#[test]
fn a_stray_zero_costs_a_corpus_one_line() {
    let text = "a b c\n".repeat(99) + "d\0\n";
    assert!(matches!(
        decode(text.as_bytes(), None),
        Err(DecodeError::BinaryLine(100))
    ));
    let reader = Reader::streaming(text.as_bytes(), None, None).unwrap();
    assert!(reader.filter_map(Result::err).map(|bad| bad.line).eq([100]));
}

#[test]
fn a_character_that_an_encoding_lacks_is_not_replaced() {
    for (name, text) in [("latin-1", "犬"), ("shift_jis", "¥"), ("euc-jp", "🦉")] {
        assert!(
            encoding(name)
                .encode(text)
                .unwrap_err()
                .to_string()
                .contains(text)
        );
    }
}

#[test]
fn an_overlong_line_costs_only_itself() {
    let text = format!("a\r{}\r\nb", "x".repeat(3 * MAX_LINE_BYTES));
    let expected = ["a", "2: the line is longer than the limit of 1 MB", "b"];
    assert_eq!(crate::records(&text), expected);
    let last = Reader::new(&text, None).last().unwrap().unwrap();
    assert_eq!(&text[last.span], "b");
}

#[test]
fn a_guess_is_never_silent() {
    for (name, text) in [
        ("windows-1251", "кошка"),
        ("koi8-r", "собака"),
        ("gbk", "看见"),
        ("big5", "喜歡"),
        ("cp949", "고양이"),
        ("windows-1250", "łódź"),
        ("windows-1253", "γάτα"),
        ("windows-1254", "kız"),
        ("shift_jis", "薔薇"),
    ] {
        let bytes = encoding(name).encode(&format!("plain\n{text}\n")).unwrap();
        let doubt = decode(&bytes, None).unwrap().doubt(None).expect(name);
        assert!(doubt.line == 2 && doubt.message.contains("--encoding"));
        let mut reader = Reader::streaming(&bytes[..], None, None).unwrap();
        assert_eq!(reader.by_ref().count(), 2);
        assert_eq!(reader.doubt(), Some(&doubt));

        let asked = Some(encoding(name));
        assert_eq!(decode(&bytes, asked).unwrap().doubt(asked), None);
    }
}

#[test]
fn kana_and_western_words_leave_no_doubt() {
    for (name, text) in [
        ("shift_jis", "檸檬 と 薔薇 と 葡萄"),
        ("euc-jp", "ﾊﾟﾝ を ﾀﾍﾞﾙ"),
        ("latin-1", "un café à Genève"),
    ] {
        let decoded = decode(&encoding(name).encode(text).unwrap(), None).unwrap();
        assert_eq!((decoded.doubt(None), &*decoded.text), (None, text));
    }
}

#[test]
fn a_named_code_page_yields_only_to_evident_utf_8() {
    let asked = Some(encoding("latin-1"));
    let evident = "déjà été";
    assert_eq!(decode(evident.as_bytes(), asked).unwrap().text, evident);
    let mut streamed = Reader::streaming(evident.as_bytes(), asked, None).unwrap();
    assert!(
        streamed
            .next()
            .unwrap()
            .unwrap()
            .words()
            .eq(["déjà", "été"])
    );

    let obeyed = decode("é".as_bytes(), asked).unwrap();
    assert_eq!(obeyed.text, "Ã©");
    assert!(
        obeyed
            .doubt(asked)
            .unwrap()
            .message
            .contains("UTF-8, in which it is `é`")
    );
}

#[test]
fn euc_jp_writes_the_supplementary_characters_that_it_reads() {
    let bytes = b"\xa4\xab\x8f\xab\xb1";
    let decoded = decode(bytes, None).unwrap();
    assert_eq!(decoded.text, "かé");
    assert_eq!(decoded.encoding.encode(&decoded.text).unwrap(), bytes);
}
