//! The one step from bytes to text that every format goes through: gzip, the encoding and line ends.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::bufread::MultiGzDecoder;
use posp::Instance;

use crate::io::{Fault, Located, Result, refuse};

const GZIP: &[u8] = b"\x1f\x8b";
/// The start of an index's magic number, which a change of line ends leaves alone.
const INDEX: &[u8] = b"\x89POSP";
const OTHER_CONTAINERS: [(&[u8], &str); 6] = [
    (b"PK\x03\x04", "a zip archive or a workbook"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook"),
    (b"BZh91AY", "compressed by bzip2"),
    (b"\xfd7zXZ", "compressed by xz"),
    (b"\x28\xb5\x2f\xfd", "compressed by zstd"),
    (GZIP, "gzipped twice"),
];
/// Graphs shrink to a tenth at best. A stream that grows by more than this, past the size below, is a bomb.
const MAX_INFLATION: usize = 200;
const FREE_INFLATION: usize = 256 << 20;

/// A file's content, with `\n` for every line end and no byte-order mark.
pub struct Text {
    pub name: String,
    pub content: String,
    /// Says so if the encoding was a guess.
    pub note: Option<String>,
}

/// What an input file holds.
pub enum Content {
    Text(Text),
    /// With the file's name.
    Index(String, Instance),
}

pub struct Decoder {
    /// The encoding of files that have no byte-order mark, if the user named it.
    pub encoding: Option<&'static Encoding>,
    pub max_bytes: usize,
}

impl Decoder {
    /// Reads a file of text, or standard input for `-`.
    pub fn open(&self, path: &Path) -> Result<Text> {
        match self.open_any(path)? {
            Content::Text(text) => Ok(text),
            Content::Index(name, _) => refuse!("{name}: this is an index, but text is needed here"),
        }
    }

    pub fn open_any(&self, path: &Path) -> Result<Content> {
        let name = display_name(path);
        if path == Path::new("-") {
            return self.decode_any(&name, io::stdin().lock());
        }
        self.decode_any(&name, File::open(path).map_err(unreadable).at(&name)?)
    }

    pub fn decode_any(&self, name: &str, mut source: impl Read) -> Result<Content> {
        let mut start = Vec::new();
        source.by_ref().take(INDEX.len() as u64).read_to_end(&mut start).map_err(unreadable).at(name)?;
        let whole = start.as_slice().chain(source);
        match start == INDEX {
            true => Ok(Content::Index(name.to_owned(), Instance::read(whole).at(name)?)),
            false => self.decode(name, whole).map(Content::Text),
        }
    }

    pub fn decode(&self, name: &str, source: impl Read) -> Result<Text> {
        let (content, note) = self.unpack(source).and_then(|bytes| self.to_string(bytes)).at(name)?;
        let content = tidy(content).at(name)?;
        Ok(Text { name: name.to_owned(), content, note })
    }

    fn unpack(&self, mut source: impl Read) -> Result<Vec<u8>> {
        let mut start = Vec::new();
        source.by_ref().take(GZIP.len() as u64).read_to_end(&mut start).map_err(unreadable)?;
        let mut source = start.as_slice().chain(source).take(u64::MAX);
        let mut bytes = Vec::new();
        if start != GZIP {
            while self.read_more(&mut source, &mut bytes, unreadable)? {}
            return Ok(bytes);
        }
        let mut gzip = MultiGzDecoder::new(BufReader::with_capacity(1 << 16, source));
        while self.read_more(&mut gzip, &mut bytes, damaged)? {
            let packed = u64::MAX - gzip.get_ref().get_ref().limit();
            if bytes.len() > FREE_INFLATION && (bytes.len() / MAX_INFLATION) as u64 > packed {
                refuse!("the gzip stream grows more than {MAX_INFLATION}-fold; if that is meant, unpack it first");
            }
        }
        Ok(bytes)
    }

    /// Reads the next block, and tells whether there was one.
    fn read_more(&self, source: impl Read, bytes: &mut Vec<u8>, explain: fn(io::Error) -> Fault) -> Result<bool> {
        const BLOCK: usize = 1 << 18;
        let before = bytes.len();
        bytes.try_reserve(BLOCK)?;
        source.take(BLOCK as u64).read_to_end(bytes).map_err(explain)?;
        if before == 0 {
            refuse_binary(bytes)?;
        }
        if bytes.len() > self.max_bytes {
            refuse!("out of memory: the text is longer than the {} MiB that can be spared", self.max_bytes >> 20);
        }
        Ok(bytes.len() > before)
    }

    fn to_string(&self, bytes: Vec<u8>) -> Result<(String, Option<String>)> {
        let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
        let known = marked.or(self.encoding).or_else(|| unmarked_utf16(&bytes));
        if let Some(encoding) = known.filter(|&encoding| encoding != UTF_8) {
            return Ok((transcode(&bytes, encoding)?, None));
        }
        let bytes = match String::from_utf8(bytes) {
            Ok(text) => return Ok((text, None)),
            Err(error) => error.into_bytes(),
        };
        if known.is_some() {
            return Ok((transcode(&bytes, UTF_8)?, None));
        }
        // A mixture would turn one name into two vertices. Windows-1252 spells valid UTF-8 only by rare accident.
        let (wide, broken) = bytes.utf8_chunks().fold((0, 0), |(wide, broken), chunk| {
            (wide + chunk.valid().chars().filter(|letter| !letter.is_ascii()).count(), broken + chunk.invalid().len())
        });
        if wide * 20 > broken {
            let line = line_at(&bytes, bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().len()));
            refuse!("line {line}: this is not UTF-8, though other parts are; mend it, or name the --encoding");
        }
        let note = "not UTF-8, so read as Windows-1252 (--encoding names another)";
        Ok((transcode(&bytes, WINDOWS_1252)?, Some(note.into())))
    }
}

pub fn display_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// The number of the line that holds the byte at the offset.
pub fn line_at(text: &[u8], offset: usize) -> usize {
    1 + text[..offset].iter().filter(|&&byte| byte == b'\n').count()
}

fn unreadable(error: io::Error) -> Fault {
    Fault(format!("cannot be read: {error}"))
}

fn damaged(error: io::Error) -> Fault {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => Fault("the gzip stream is truncated: it ends too early".into()),
        _ => Fault(format!("the gzip stream is damaged: {error}")),
    }
}

fn refuse_binary(start: &[u8]) -> Result<()> {
    if start.starts_with(INDEX) {
        refuse!("this is a gzipped index; unpack it first");
    }
    if let Some((_, kind)) = OTHER_CONTAINERS.iter().find(|(magic, _)| start.starts_with(magic)) {
        refuse!("this is {kind}; unpack it or save it as CSV, plain or gzipped");
    }
    if start.windows(4).take(4096).any(|bytes| bytes == [0; 4]) {
        refuse!("this is binary data, not text");
    }
    if start.starts_with(b"\xff\xfe\0\0") || start.starts_with(b"\0\0\xfe\xff") {
        refuse!("this is UTF-32; save it as UTF-8 or UTF-16");
    }
    Ok(())
}

/// Every format is mostly ASCII, which in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(256)];
    let has_zeros =
        |skipped| start.iter().skip(skipped).step_by(2).filter(|&&byte| byte == 0).count() * 4 > start.len();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(skipped, _)| has_zeros(skipped)).map(|(_, encoding)| encoding)
}

fn transcode(mut bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::new();
    loop {
        text.try_reserve(bytes.len() / 2 + 16)?;
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                let line = line_at(text.as_bytes(), text.len());
                refuse!("line {line}: this is not valid {}, or the file is truncated", encoding.name())
            }
        }
    }
}

fn tidy(mut text: String) -> Result<String> {
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    // DOS marks the end of a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    if let Some(offset) = text.find('\0') {
        refuse!("line {}: a zero byte: this is binary data, not text", line_at(text.as_bytes(), offset));
    }
    if text.trim_start().is_empty() {
        refuse!("the file is empty");
    }
    if !text.contains('\r') {
        return Ok(text);
    }
    let mut bytes = text.into_bytes();
    let mut previous = 0;
    bytes.retain_mut(|byte| {
        let is_second_half = std::mem::replace(&mut previous, *byte) == b'\r' && *byte == b'\n';
        if *byte == b'\r' {
            *byte = b'\n';
        }
        !is_second_half
    });
    Ok(String::from_utf8(bytes).expect("only ASCII was changed"))
}
