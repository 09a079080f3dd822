//! The container of an index file: a magic number, a version, and arrays of little-endian numbers.
//!
//! A checksum of all that came before follows the version, each array's length and each array. So nothing is
//! believed, and no memory is set aside for it, before it has been checked.

use std::io::{self, Read, Write};

use crc32fast::Hasher;

use super::error::{Error, Result, require};
use super::fallible;
use super::value::{Number, Numbers};

/// As in PNG, it is no text, and it does not survive a change of line ends.
const MAGIC: [u8; 8] = *b"\x89POSP\r\n\x1a";
const VERSION: u32 = 1;
/// Arrays pass through a buffer of this size, which stays in the cache.
const BUFFER_BYTES: usize = 1 << 16;
/// A length is taken on trust up to this. A longer array grows as it is read.
const TRUSTED_BYTES: usize = 1 << 26;

/// What an array can hold.
pub(crate) trait Word: Copy {
    const BYTES: usize;

    fn store(self, bytes: &mut [u8]);

    fn load(bytes: &[u8]) -> Self;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            const BYTES: usize = size_of::<Self>();

            #[inline]
            fn store(self, bytes: &mut [u8]) {
                bytes.copy_from_slice(&self.to_le_bytes());
            }

            #[inline]
            fn load(bytes: &[u8]) -> Self {
                Self::from_le_bytes(std::array::from_fn(|at| bytes[at]))
            }
        }
    )*};
}
words!(u8, u32, u64, i64, f64);

/// The error for content that has its checksums, but that no writer makes.
pub(crate) fn inconsistent(what: &str) -> Error {
    Error::Invalid(format!("the index is damaged: {what}"))
}

pub(crate) struct Writer<'a> {
    out: &'a mut dyn Write,
    checksum: Hasher,
    buffer: Vec<u8>,
}

impl<'a> Writer<'a> {
    pub fn new(out: &'a mut dyn Write) -> Result<Self> {
        let mut writer = Self { out, checksum: Hasher::new(), buffer: fallible::filled(0, BUFFER_BYTES)? };
        writer.checked([MAGIC.as_slice(), &VERSION.to_le_bytes()].concat().into_iter())?;
        Ok(writer)
    }

    fn checked<W: Word>(&mut self, mut words: impl Iterator<Item = W>) -> Result<()> {
        loop {
            let stored = self.buffer.chunks_exact_mut(W::BYTES).zip(&mut words).map(|(bytes, word)| word.store(bytes));
            let length = stored.fold(0, |length, ()| length + W::BYTES);
            self.checksum.update(&self.buffer[..length]);
            self.out.write_all(&self.buffer[..length]).map_err(Error::Io)?;
            if length < BUFFER_BYTES {
                return self.out.write_all(&self.checksum.clone().finalize().to_le_bytes()).map_err(Error::Io);
            }
        }
    }

    pub fn array<W: Word>(&mut self, words: impl IntoIterator<Item = W, IntoIter: ExactSizeIterator>) -> Result<()> {
        let words = words.into_iter();
        self.checked([(words.len() * W::BYTES) as u64].into_iter())?;
        self.checked(words)
    }

    pub fn slice<W: Word>(&mut self, words: &[W]) -> Result<()> {
        self.array(words.iter().copied())
    }

    pub fn column(&mut self, numbers: &Numbers) -> Result<()> {
        self.array([u8::from(matches!(numbers, Numbers::Float(_)))])?;
        match numbers {
            Numbers::Int(numbers) => self.slice(numbers),
            Numbers::Float(numbers) => self.slice(numbers),
        }
    }

    /// Numbers of both kinds.
    pub fn numbers(&mut self, numbers: &[Number]) -> Result<()> {
        self.array(numbers.iter().map(|number| u8::from(matches!(number, Number::Float(_)))))?;
        self.array(numbers.iter().map(|&number| match number {
            Number::Int(number) => number as u64,
            Number::Float(number) => number.to_bits(),
        }))
    }
}

pub(crate) struct Reader<'a> {
    input: &'a mut dyn Read,
    checksum: Hasher,
    buffer: Vec<u8>,
    position: u64,
}

impl<'a> Reader<'a> {
    pub fn new(input: &'a mut dyn Read) -> Result<Self> {
        let mut reader =
            Self { input, checksum: Hasher::new(), buffer: fallible::filled(0, BUFFER_BYTES)?, position: 0 };
        reader.fill(MAGIC.len())?;
        require!(reader.buffer.starts_with(&MAGIC), "this is no index of posp's, or it was copied as text");
        reader.checksum.update(&MAGIC);
        let version = reader.checked::<u32>(1)?[0];
        require!(version <= VERSION, "the index has version {version}, but this posp reads only up to {VERSION}");
        Ok(reader)
    }

    fn fill(&mut self, length: usize) -> Result<()> {
        self.position += length as u64;
        self.input.read_exact(&mut self.buffer[..length]).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => {
                Error::Invalid(format!("the index is cut short before byte {}", self.position))
            }
            _ => Error::Io(error),
        })
    }

    fn checked<W: Word>(&mut self, count: usize) -> Result<Vec<W>> {
        let mut words = fallible::with_capacity(count.min(TRUSTED_BYTES / W::BYTES))?;
        while words.len() < count {
            let more = (count - words.len()).min(BUFFER_BYTES / W::BYTES);
            self.fill(more * W::BYTES)?;
            self.checksum.update(&self.buffer[..more * W::BYTES]);
            words.try_reserve(more)?;
            words.extend(self.buffer[..more * W::BYTES].chunks_exact(W::BYTES).map(W::load));
        }
        self.fill(u32::BYTES)?;
        if u32::load(&self.buffer) != self.checksum.clone().finalize() {
            return Err(inconsistent(&format!("the checksum at byte {} is wrong", self.position - u32::BYTES as u64)));
        }
        words.shrink_to_fit();
        Ok(words)
    }

    pub fn array<W: Word>(&mut self) -> Result<Vec<W>> {
        let bytes = self.checked::<u64>(1)?[0];
        self.checked(usize::try_from(bytes).map_err(|_| Error::OutOfMemory)? / W::BYTES)
    }

    /// An array of a known length.
    pub fn fields<W: Word, const N: usize>(&mut self) -> Result<[W; N]> {
        self.array()?.try_into().map_err(|_| inconsistent("a header has the wrong length"))
    }

    pub fn text(&mut self) -> Result<String> {
        String::from_utf8(self.array()?).map_err(|_| inconsistent("a name is not UTF-8"))
    }

    pub fn column(&mut self) -> Result<Numbers> {
        if self.fields::<u8, 1>()? == [0] { self.array().map(Numbers::Int) } else { self.array().map(Numbers::Float) }
    }

    pub fn numbers(&mut self) -> Result<Vec<Number>> {
        let (kinds, words) = (self.array::<u8>()?, self.array::<u64>()?);
        let number =
            |(kind, word)| if kind == 0 { Number::Int(word as i64) } else { Number::Float(f64::from_bits(word)) };
        fallible::collect(kinds.into_iter().zip(words).map(number))
    }

    pub fn finish(mut self) -> Result<()> {
        match self.fill(1) {
            Ok(()) => Err(inconsistent("it goes on after its end")),
            Err(Error::Invalid(_)) => Ok(()),
            Err(error) => Err(error),
        }
    }
}
