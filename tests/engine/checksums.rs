//! Renews the checksums of an index file, so that a change to its content reaches the checks behind them.

/// An array's length counts its items, whose size only the reader knows. It shows in where the next length is sound.
pub fn with_checksums(bytes: &[u8]) -> Vec<u8> {
    let (mut file, mut checksum, mut at) = (bytes.to_vec(), crc32fast::Hasher::new(), 0);
    let mut renew = |at: &mut usize, length: usize| {
        checksum.update(bytes.get(*at..*at + length)?);
        file.get_mut(*at + length..*at + length + 4)?.copy_from_slice(&checksum.clone().finalize().to_le_bytes());
        *at += length + 4;
        Some(())
    };
    let count =
        |at: usize| Some(u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?) as usize).filter(|&it| it < 1 << 16);
    let mut walk = || -> Option<()> {
        renew(&mut at, 12)?;
        loop {
            let items = count(at)?;
            renew(&mut at, 8)?;
            let size = [1, 4, 8].into_iter().find(|size| is_array(bytes, at + items * size + 4, 3))?;
            renew(&mut at, items * size)?;
        }
    };
    walk();
    file
}

/// Whether so many arrays in a row, or all up to the end, can start here.
fn is_array(bytes: &[u8], at: usize, depth: u32) -> bool {
    let count = bytes.get(at..).and_then(<[u8]>::first_chunk).map(|count| u64::from_le_bytes(*count));
    let follows = |count: u64| [1, 4, 8].iter().any(|size| is_array(bytes, at + 16 + count as usize * size, depth - 1));
    at == bytes.len()
        || (at < bytes.len() && (depth == 0 || count.is_some_and(|count| count < 1 << 16 && follows(count))))
}
