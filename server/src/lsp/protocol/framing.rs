//! Cuts the editor's byte stream into messages, and finds the next one after a damaged header.

use std::io::{self, BufRead, Read, Write};

const LENGTH_HEADER: &[u8] = b"content-length:";
/// Room for the largest grammar file, escaped as a JSON string.
const MAX_BODY_BYTES: u64 = 512 << 20;
const MAX_HEADER_LINE_BYTES: usize = 4096;

/// What came next on the stream.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Frame {
    Body(Vec<u8>),
    /// What was wrong. Everything up to the next `Content-Length` is skipped.
    Malformed(String),
}

/// The frames of a stream, until it ends or fails.
pub(super) struct Frames<R> {
    input: R,
    /// Whether the bytes being read belong to a message that was already reported as malformed.
    skipping: bool,
}

impl<R: BufRead> Frames<R> {
    pub(super) fn new(input: R) -> Self {
        Self {
            input,
            skipping: false,
        }
    }

    fn read_frame(&mut self) -> io::Result<Frame> {
        let mut length = None;
        let mut has_headers = false;
        if std::mem::take(&mut self.skipping) {
            self.skip_past_length_header()?;
            length = Some(self.read_line()?);
        }
        loop {
            let line = self.read_line()?;
            if line.is_empty() {
                if has_headers || length.is_some() {
                    break;
                }
                continue;
            }
            has_headers = true;
            if let Some(value) = after_length_header(&line) {
                length = Some(value.to_owned());
            }
        }
        let Some(length) = length else {
            return Ok(self.malformed("the message has no Content-Length header".to_owned()));
        };
        match length.trim().parse() {
            Ok(length @ ..=MAX_BODY_BYTES) => self.read_body(length).map(Frame::Body),
            _ => Ok(self.malformed(format!(
                "Content-Length must be a number of bytes up to {MAX_BODY_BYTES}, not {:?}",
                length.trim()
            ))),
        }
    }

    fn malformed(&mut self, cause: String) -> Frame {
        self.skipping = true;
        Frame::Malformed(cause)
    }

    fn read_body(&mut self, length: u64) -> io::Result<Vec<u8>> {
        let mut body = Vec::new();
        self.input.by_ref().take(length).read_to_end(&mut body)?;
        if body.len() as u64 == length {
            Ok(body)
        } else {
            Err(io::ErrorKind::UnexpectedEof.into())
        }
    }

    /// The end of the next line, without its line break. The rest of an overlong line is dropped.
    fn read_line(&mut self) -> io::Result<String> {
        let mut line = Vec::new();
        loop {
            match self.read_byte()? {
                b'\n' => return Ok(String::from_utf8_lossy(line.trim_ascii_end()).into_owned()),
                byte => line.push(byte),
            }
            if line.len() == 2 * MAX_HEADER_LINE_BYTES {
                line.drain(..MAX_HEADER_LINE_BYTES);
            }
        }
    }

    fn skip_past_length_header(&mut self) -> io::Result<()> {
        let mut recent = [0; LENGTH_HEADER.len()];
        while !recent.eq_ignore_ascii_case(LENGTH_HEADER) {
            recent.rotate_left(1);
            recent[LENGTH_HEADER.len() - 1] = self.read_byte()?;
        }
        Ok(())
    }

    fn read_byte(&mut self) -> io::Result<u8> {
        let mut byte = [0];
        self.input.read_exact(&mut byte)?;
        Ok(byte[0])
    }
}

impl<R: BufRead> Iterator for Frames<R> {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        self.read_frame().ok()
    }
}

/// A body that was longer than its header said leaves its tail in front of the next header, so the
/// header is looked for anywhere in the line.
fn after_length_header(line: &str) -> Option<&str> {
    let mut windows = line.as_bytes().windows(LENGTH_HEADER.len());
    let start = windows.rposition(|window| window.eq_ignore_ascii_case(LENGTH_HEADER))?;
    Some(&line[start + LENGTH_HEADER.len()..])
}

/// Writes one message with its header.
pub(super) fn write_frame(output: &mut impl Write, body: &[u8]) -> io::Result<()> {
    let header = format!("Content-Length: {}\r\n\r\n", body.len());
    output.write_all(&[header.as_bytes(), body].concat())?;
    output.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frames(input: &str) -> Vec<Result<String, ()>> {
        let frames = Frames::new(input.as_bytes()).map(|frame| match frame {
            Frame::Body(body) => Ok(String::from_utf8(body).unwrap()),
            Frame::Malformed(_) => Err(()),
        });
        frames.collect()
    }

    #[test]
    fn headers_come_in_any_order_and_case() {
        let input = "Content-Type: x\r\ncontent-length: 2\r\n\r\n{}\r\nContent-Length:1\nA: b\n\n7";
        assert_eq!(frames(input), [Ok("{}".into()), Ok("7".into())]);
    }

    #[test]
    fn a_damaged_header_costs_one_message() {
        for header in [
            "Content-Length: two",
            "Content-Length: -2",
            "Hello",
            "Content-Length: 99999999999",
        ] {
            let input = format!("{header}\r\n\r\n{{\n\n}}Content-Length: 1\r\n\r\n7");
            assert_eq!(frames(&input), [Err(()), Ok("7".into())], "{header}");
        }
    }

    #[test]
    fn the_tail_of_a_body_that_was_announced_too_short_is_dropped() {
        let input = "Content-Length: 2\r\n\r\n{\"a\":1}Content-Length: 1\r\n\r\n7";
        assert_eq!(frames(input), [Ok("{\"".into()), Ok("7".into())]);
    }
}
