//! The tables that are tried. Training leaves out the rows, and so the tables, that do not help.

use kakari_engine::Column;

/// How a bunsetsu ends decides what it may depend on, so most tables start with that.
const BUNSETSU: &str = "
    + head.tag head.ending
    + head.tag head.after.tag
    + head.ending head.punctuation head.tag distance
    + dependent.subtag head.subtag
    + dependent.tag head.tag distance
    + dependent.subtag head.tag head.ending
    + dependent.subtag distance
    + between.punctuation head.tag
    + between.ending head.tag
    + between.dependent.ending head.tag
    + between.head.tag head.tag head.ending
    + between.dependent.punctuation head.punctuation head.tag
    + dependent.after.tag dependent.after.ending distance
    + dependent.before.ending head.tag distance
    + head.before.ending head.tag
    + agree.subtag agree.ending agree.punctuation
    + agree.lemma-end agree.shape
    + dependent.shape head.shape
    + dependent.opening distance
    + agree.opening agree.subtag
    dependent.ending dependent.opening head.opening
    + head.lemma
    + head.particles
    + head.suffix2
    + head.lemma-end
    + head.prefix1
    + dependent.lemma head.tag
    + dependent.lemma distance
    + dependent.particles head.tag head.ending
    + dependent.particles distance
    + dependent.suffix3 distance
    dependent.ending dependent.lemma head.lemma
    dependent.ending dependent.lemma-end head.lemma-end
    dependent.ending dependent.subtag head.lemma
    dependent.particles head.particles
    dependent.word head.ending
    dependent.ending head.word
    dependent.bracket head.bracket between.bracket
    dependent.punctuation head.punctuation between.punctuation distance
    head.lemma distance
    head.word distance
    head.tag head.ending head.punctuation distance
    head.particles head.after.tag
";

/// Where a phrase starts tells of the scope of a comma or a conjunct, which no one dependency shows.
const BUNSETSU_PHRASES: &str = "
    + ending.last punctuation.last
    + tag.last phrase.length
    + ending.first punctuation.first
    + ending.first tag.last
    ending.first punctuation.first ending.last punctuation.last
    ending.last punctuation.last tag.last phrase.length
    ending.before lemma.last
    lemma.last phrase.length
    subtag.before ending.before subtag.last
    subtag.first ending.last subtag.after
    ending.first ending.last ending.after
";

/// The edges of a span tell most about it, as Hall, Durrett and Klein found. Over one word these
/// are factors for its tag.
const PHRASES: &str = "
    + phrase.length
    + word.first
    + word.last
    + word.before
    + word.after
    + tag.first
    + tag.last
    + tag.before
    + tag.after
    + tag.before tag.first
    + tag.last tag.after
    + tag.first tag.last
    + tag.before tag.after
    + tag.first phrase.length
    + word.before tag.first
    + tag.last word.after
    + word.before word.after
    + tag.before tag.first tag.last
    + tag.first tag.last tag.after
    + shape.first shape.last phrase.length
    + shape.before shape.first
    + shape.last shape.after
    + suffix2.last
    + suffix3.last
    + suffix2.first
    + suffix2.before
    + suffix2.after
";

const WORDS: &str = "
    dependent.function head.lemma
    dependent.function head.concept
    dependent.function dependent.lemma head.lemma
    dependent.function dependent.concept head.lemma
    dependent.function dependent.concept head.concept
    dependent.function dependent.lemma head.tag
    dependent.function dependent.concept head.tag
    dependent.function head.tag distance
    dependent.lemma head.lemma
    dependent.lemma head.tag direction
    dependent.tag head.lemma direction
    dependent.tag head.tag direction distance
    dependent.tag head.tag direction between.tag
    dependent.tag head.tag dependent.before.tag head.after.tag
    dependent.tag head.tag dependent.after.tag head.before.tag
";

pub(crate) fn bunsetsu() -> Vec<Vec<Column>> {
    let mut tables = read(BUNSETSU, "dependent.ending dependent.punctuation");
    tables.extend(read(BUNSETSU_PHRASES, "ending.before punctuation.before"));
    tables
}

pub(crate) fn phrases() -> Vec<Vec<Column>> {
    read(PHRASES, "phrase.category")
}

/// For dependencies between words.
pub(crate) fn words() -> Vec<Vec<Column>> {
    read(WORDS, "")
}

/// `+` stands for the columns that most tables share.
fn read(tables: &str, shared: &str) -> Vec<Vec<Column>> {
    let table = |line: &str| {
        let line = line.replace('+', shared);
        line.split_whitespace()
            .map(|name| name.parse().expect("a column"))
            .collect()
    };
    tables.trim().lines().map(table).collect()
}
