//! The lints. Each has a file with its manual text, its check and its fixes.

mod accepted_reject;
mod bad_paradigm;
pub(crate) mod bad_setting;
pub(crate) mod disabled_rule;
mod duplicate_rule;
mod empty_head;
pub(crate) mod empty_treebank;
mod fitting;
mod forbidden_blocks_gold;
mod gap_loses_features;
mod gold_not_derivable;
mod gold_outranked;
mod gold_tied;
mod guessed_punctuation;
mod include_cycle;
mod lone_variable;
mod misread_feature;
mod missing_file;
mod missing_head;
mod misspelt_feature;
mod no_reading;
mod other_spelling;
mod out_of_range;
mod patterns;
mod probability_leak;
pub(crate) mod probability_sum;
mod redundant_forbidden;
mod reject_unknown_word;
mod search_cut_short;
mod second_try;
mod sign_in_name;
pub(crate) mod syntax_error;
mod thesaurus_cycle;
mod unary_cycle;
mod undefined_category;
mod unknown_concept;
mod unmatchable_forbidden;
mod unmatchable_word;
mod unproductive_category;
mod unreachable_category;
mod unusable_rule;
mod unused_table_entry;
pub(crate) mod wording;
mod wrong_features;
mod wrong_reading_count;

use kakari_engine::{Budget, Parser};

use crate::settings::Settings;
use crate::{Analysis, Finding, Outcome, Severity};

/// Working out a fix may take several parses, so only this many examples get one.
const EXAMPLES_WITH_FIXES: usize = 200;
const UNUSED_ENTRIES_IN_EDITOR: usize = 1000;

/// What `kakari explain` and the manual say of a lint. The texts are Markdown.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Manual {
    /// One sentence.
    pub summary: &'static str,
    /// Why it matters, and what to do.
    pub explanation: &'static str,
    /// A whole grammar that has the finding, and the same mended, where a short one can.
    pub example: Option<[&'static str; 2]>,
}

macro_rules! lints {
    ($($name:ident $code:literal $severity:ident $module:ident,)*) => {
        /// A kind of finding.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Lint {
            $(#[doc = concat!("`", $code, "`")] $name,)*
        }

        impl Lint {
            /// Errors first, then warnings, then the rest.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// The name by which users know it.
            pub fn code(self) -> &'static str {
                match self { $(Self::$name => $code,)* }
            }

            /// Its level where no setting gives another.
            pub fn severity(self) -> Severity {
                match self { $(Self::$name => Severity::$severity,)* }
            }

            /// Its page of the manual.
            pub fn manual(self) -> Manual {
                match self { $(Self::$name => $module::MANUAL,)* }
            }
        }
    };
}

lints! {
    SyntaxError "syntax-error" Error syntax_error,
    MissingFile "missing-file" Error missing_file,
    IncludeCycle "include-cycle" Error include_cycle,
    OutOfRange "out-of-range" Error out_of_range,
    ThesaurusCycle "thesaurus-cycle" Error thesaurus_cycle,
    BadParadigm "bad-paradigm" Error bad_paradigm,
    ForbiddenBlocksGold "forbidden-blocks-gold" Warning forbidden_blocks_gold,
    GoldNotDerivable "gold-not-derivable" Warning gold_not_derivable,
    GoldOutranked "gold-outranked" Warning gold_outranked,
    NoReading "no-reading" Warning no_reading,
    WrongReadingCount "wrong-reading-count" Warning wrong_reading_count,
    WrongFeatures "wrong-features" Warning wrong_features,
    AcceptedReject "accepted-reject" Warning accepted_reject,
    RejectUnknownWord "reject-unknown-word" Warning reject_unknown_word,
    GuessedPunctuation "guessed-punctuation" Warning guessed_punctuation,
    SearchCutShort "search-cut-short" Warning search_cut_short,
    EmptyTreebank "empty-treebank" Warning empty_treebank,
    UndefinedCategory "undefined-category" Warning undefined_category,
    UnproductiveCategory "unproductive-category" Warning unproductive_category,
    MisspeltFeature "misspelt-feature" Warning misspelt_feature,
    MisreadFeature "misread-feature" Warning misread_feature,
    GapLosesFeatures "gap-loses-features" Warning gap_loses_features,
    LoneVariable "lone-variable" Warning lone_variable,
    SignInName "sign-in-name" Warning sign_in_name,
    DuplicateRule "duplicate-rule" Warning duplicate_rule,
    ProbabilitySum "probability-sum" Warning probability_sum,
    MissingHead "missing-head" Warning missing_head,
    UnknownConcept "unknown-concept" Warning unknown_concept,
    UnmatchableForbidden "unmatchable-forbidden" Warning unmatchable_forbidden,
    BadSetting "bad-setting" Warning bad_setting,
    UnreachableCategory "unreachable-category" Info unreachable_category,
    UnusableRule "unusable-rule" Info unusable_rule,
    UnmatchableWord "unmatchable-word" Info unmatchable_word,
    EmptyHead "empty-head" Info empty_head,
    UnaryCycle "unary-cycle" Info unary_cycle,
    ProbabilityLeak "probability-leak" Info probability_leak,
    DisabledRule "disabled-rule" Info disabled_rule,
    RedundantForbidden "redundant-forbidden" Info redundant_forbidden,
    UnusedTableEntry "unused-table-entry" Info unused_table_entry,
    GoldTied "gold-tied" Info gold_tied,
    SecondTry "second-try" Info second_try,
}

impl Lint {
    /// The lint with this code.
    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|lint| lint.code() == code)
    }

    /// The lint whose code is nearest to a misspelt one.
    pub fn nearest(code: &str) -> Option<Self> {
        let codes = Self::ALL.iter().map(|lint| lint.code());
        Self::from_code(crate::near::SpellChecker::new(codes).nearest(code)?)
    }

    /// What it means, in one sentence.
    pub fn summary(self) -> &'static str {
        self.manual().summary
    }
}

impl std::fmt::Display for Lint {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.pad(self.code())
    }
}

impl Analysis {
    /// The first stage of checking: the errors, and every lint that needs no parsing.
    /// They are in the order of the text, and as the settings want them.
    pub fn grammar_findings(&self) -> Vec<Finding> {
        self.grammar_findings_up_to(usize::MAX)
    }

    /// The same with only the first 1,000 unused table entries, since an editor is sent all
    /// findings again after each keystroke.
    pub fn editor_findings(&self) -> Vec<Finding> {
        self.grammar_findings_up_to(UNUSED_ENTRIES_IN_EDITOR)
    }

    fn grammar_findings_up_to(&self, unused_entries: usize) -> Vec<Finding> {
        type Check = fn(&Analysis) -> Vec<Finding>;
        const CHECKS: &[(Lint, Check)] = &[
            (Lint::UndefinedCategory, undefined_category::check),
            (Lint::UnproductiveCategory, unproductive_category::check),
            (Lint::MisspeltFeature, misspelt_feature::check),
            (Lint::MisreadFeature, misread_feature::check),
            (Lint::GapLosesFeatures, gap_loses_features::check),
            (Lint::LoneVariable, lone_variable::check),
            (Lint::SignInName, sign_in_name::check),
            (Lint::DuplicateRule, duplicate_rule::check),
            (Lint::ProbabilitySum, probability_sum::check),
            (Lint::MissingHead, missing_head::check),
            (Lint::UnknownConcept, unknown_concept::check),
            (Lint::UnmatchableForbidden, unmatchable_forbidden::check),
            (Lint::UnreachableCategory, unreachable_category::check),
            (Lint::EmptyHead, empty_head::check),
            (Lint::UnaryCycle, unary_cycle::check),
            (Lint::ProbabilityLeak, probability_leak::check),
        ];
        let settings = Settings::of(self);
        let errors = self.errors().iter().cloned();
        let mut findings = Vec::from_iter(errors.map(|error| syntax_error::with_fix(self, error)));
        findings.extend_from_slice(&settings.problems);
        findings.extend(self.side_faults().iter().map(Finding::of_fault));
        let checks = CHECKS.iter().filter(|(lint, _)| !settings.turns_off(*lint));
        findings.extend(checks.flat_map(|(_, check)| check(self)));
        findings.extend(unused_table_entry::check(self, &settings, unused_entries));
        other_spelling::merge(self, &mut findings);
        settings.apply(findings)
    }
}

/// What is wrong with one example. It gets one complaint at most.
pub(crate) fn check_example(
    analysis: &Analysis,
    number: usize,
    outcome: &Outcome,
    parser: &mut Parser,
    budget: &Budget,
) -> Option<Finding> {
    let example = &analysis.examples()[number];
    let is_inline = !analysis.file(example.place.file).is_treebank();
    let with_fixes = is_inline || number < EXAMPLES_WITH_FIXES;
    let finding = gold_not_derivable::check(analysis, example, outcome, with_fixes, budget)
        .or_else(|| gold_outranked::check(analysis, example, outcome))
        .or_else(|| gold_tied::check(analysis, example, outcome))
        .or_else(|| accepted_reject::check(analysis, example, outcome))
        .or_else(|| search_cut_short::check(analysis, example, outcome))
        .or_else(|| no_reading::check(analysis, example, outcome, parser, budget, with_fixes))
        .or_else(|| wrong_reading_count::check(analysis, example, outcome))
        .or_else(|| wrong_features::check(analysis, example, outcome))
        .or_else(|| guessed_punctuation::check(analysis, example, outcome))
        .or_else(|| reject_unknown_word::check(analysis, example, outcome, parser, budget))
        .or_else(|| second_try::check(analysis, example, outcome))?;
    let from = analysis
        .file(example.place.file)
        .named_by()
        .filter(|_| !is_inline);
    Some(finding.with_related(from.map(|from| (from, "the treebank is named here"))))
}

/// The lints on the whole grammar that need its examples or the engine's automaton or unification.
pub(crate) fn check_with_examples(
    analysis: &Analysis,
    settings: &Settings,
    outcomes: &[Outcome],
    budget: &Budget,
) -> Vec<Finding> {
    let mut findings = forbidden_blocks_gold::check(analysis, outcomes);
    findings.extend(redundant_forbidden::check(analysis, settings, budget));
    findings.extend(disabled_rule::check(analysis, settings, &findings, budget));
    findings.extend(unmatchable_word::check(analysis));
    findings.extend(unusable_rule::check(analysis));
    other_spelling::drop_findings_within(analysis, &mut findings);
    findings
}
