//! Renews the checksums of an index file, so that a change to its content reaches the checks behind them.

pub fn with_checksums(bytes: &[u8]) -> Vec<u8> {
    let (mut file, mut checksum, mut at) = (bytes.to_vec(), crc32fast::Hasher::new(), 0_usize);
    let mut renew = |length: usize| {
        let (part, end) = (bytes.get(at..at.checked_add(length)?)?, at + length + 4);
        checksum.update(part);
        file.get_mut(end - 4..end)?.copy_from_slice(&checksum.clone().finalize().to_le_bytes());
        at = end;
        Some(part)
    };
    // After the magic number and the version, each array follows its length.
    let mut last = renew(12);
    while last.is_some() {
        last = renew(8).and_then(|length| renew(u64::from_le_bytes(length.try_into().ok()?) as usize));
    }
    file
}
