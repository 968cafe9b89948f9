# Both hooks run the `kakari` that is on PATH. docs/ci.md shows how pre-commit can install a wheel instead.
- id: kakari-check
  name: kakari check
  description: Reports the mistakes in grammars and tests their examples
  entry: kakari check --format short
  language: system
  # A change to a lexicon, a treebank or the settings can break any grammar, so all are checked.
  pass_filenames: false
  always_run: true

- id: kakari-fmt
  name: kakari fmt
  description: Lays grammars out in the standard way
  entry: kakari fmt --only-grammars
  language: system
  files: (?i)\.(kkr|[fp]?cfg)$
