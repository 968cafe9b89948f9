//! As much Markdown as the manual's tests need.

pub(crate) struct Block<'a> {
    /// Of its opening fence, from 1.
    pub(crate) line: usize,
    info: Vec<&'a str>,
    pub(crate) text: String,
}

impl Block<'_> {
    pub(crate) fn language(&self) -> &str {
        self.info.first().copied().unwrap_or_default()
    }

    pub(crate) fn has(&self, flag: &str) -> bool {
        self.info.contains(&flag)
    }

    pub(crate) fn value(&self, key: &str) -> Option<&str> {
        let mut words = self.info.iter();
        words.find_map(|word| word.strip_prefix(key)?.strip_prefix('='))
    }
}

/// The fenced code blocks, and the lines outside them.
pub(crate) fn split(page: &str) -> (Vec<Block<'_>>, Vec<&str>) {
    let (mut blocks, mut prose) = (Vec::new(), Vec::new());
    let mut lines = (1..).zip(page.lines());
    while let Some((number, line)) = lines.next() {
        let unindented = line.trim_start();
        let info = unindented.trim_start_matches('`');
        let fence = &unindented[..unindented.len() - info.len()];
        if fence.len() < 3 || info.contains('`') {
            prose.push(line);
            continue;
        }
        let indent = &line[..line.len() - unindented.len()];
        let inside = (lines.by_ref().map(|(_, line)| line))
            .take_while(|line| line.trim() != fence)
            .map(|line| format!("{}\n", line.strip_prefix(indent).unwrap_or(line)));
        blocks.push(Block {
            line: number,
            info: info.split_whitespace().collect(),
            text: inside.collect(),
        });
    }
    (blocks, prose)
}

/// The relative paths that links and images name.
pub(crate) fn linked_files(page: &str) -> Vec<&str> {
    let prose = split(page).1.into_iter();
    prose
        .flat_map(|line| line.split('`').step_by(2))
        .flat_map(|outside_code| outside_code.split("](").skip(1))
        .filter_map(|rest| rest.split([')', '#']).next())
        .filter(|target| !target.is_empty() && !target.contains(':'))
        .collect()
}
