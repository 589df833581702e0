//! Machine integers to and from decimal, eight digits at a time. A branch for each digit would be
//! mispredicted once in every entry.

const EACH: u64 = u64::MAX / 255;
const ZEROS: u64 = b'0' as u64 * EACH;
const POWERS: [u64; 9] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// A whole entry of at most 18 digits, without needless zeros, that begins at `start` in a row
/// which ends at `end`; and the start of the next entry.
#[inline(always)]
pub(super) fn read(text: &[u8], start: usize, end: usize, mark: u8) -> Option<(i64, usize)> {
    let mut at = start + usize::from(*text.get(start)? == b' ');
    let negative = *text.get(at)? == b'-';
    at += usize::from(negative);
    let first = at;
    let mut n = 0u64;
    loop {
        let digits = u64::from_le_bytes(*text.get(at..)?.first_chunk()?) ^ ZEROS;
        let others = (digits.wrapping_add(0x76 * EACH) | digits) & (0x80 * EACH);
        let count = others.trailing_zeros() / 8;
        let x = digits.checked_shl(64 - 8 * count).unwrap_or(0);
        let x = (x.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00ff_00ff_00ff_00ff;
        let x = (x.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_ffff_0000_ffff;
        let x = x.wrapping_mul(1 + (10_000 << 32)) >> 32;
        n = n.wrapping_mul(POWERS[count as usize]).wrapping_add(x);
        at += count as usize;
        if *text.get(at)? ^ 0x30 > 9 {
            break;
        }
    }
    let plain = (1..=18).contains(&(at - first)) & ((text[first] != b'0') | (at - first == 1));
    let whole = (at == end) | ((at < end) & (text[at] == mark));
    let n = n as i64;
    (plain & whole).then_some((if negative { n.wrapping_neg() } else { n }, at + 1))
}

/// The same as [`read`], for an entry of 19 to 38 digits.
pub(super) fn read_long(text: &str, start: usize, end: usize, mark: u8) -> Option<(i128, usize)> {
    let rest = text.get(start..end)?;
    let entry = rest.strip_prefix(' ').unwrap_or(rest);
    let unsigned = entry.strip_prefix('-').unwrap_or(entry);
    let count = unsigned.bytes().take_while(u8::is_ascii_digit).count();
    let is_whole = unsigned.as_bytes().get(count).is_none_or(|&next| next == mark);
    if !(19..=38).contains(&count) || unsigned.starts_with('0') || !is_whole {
        return None;
    }
    let value = |digits: &[u8]| digits.iter().fold(0u64, |n, d| 10 * n + u64::from(d - b'0'));
    let (high, low) = unsigned.as_bytes()[..count].split_at(count - 19);
    let n = i128::from(value(high)) * 10i128.pow(19) + i128::from(value(low));
    let next = end - unsigned.len() + count + 1;
    Some((if entry.starts_with('-') { -n } else { n }, next))
}

/// Appends n in decimal.
#[inline]
pub(super) fn write(n: i64, out: &mut Vec<u8>) {
    const GROUP: u64 = POWERS[8];
    out.push(b'-');
    out.truncate(out.len() - usize::from(n >= 0));
    let n = n.unsigned_abs();
    if n < GROUP {
        return write_first(n, out);
    }
    let high = n / GROUP;
    if high < GROUP {
        write_first(high, out);
    } else {
        write_first(high / GROUP, out);
        out.extend_from_slice(&(spread(high % GROUP) | ZEROS).to_le_bytes());
    }
    out.extend_from_slice(&(spread(n % GROUP) | ZEROS).to_le_bytes());
}

#[inline]
fn write_first(n: u64, out: &mut Vec<u8>) {
    let digits = spread(n);
    let zeros = (digits | 1 << 56).trailing_zeros() / 8;
    out.extend_from_slice(&((digits >> (8 * zeros)) | ZEROS).to_le_bytes());
    out.truncate(out.len() - zeros as usize);
}

/// The eight digits of n < 10⁸, the first in the lowest byte. 10486/2²⁰ and 103/2¹⁰ divide by 100
/// and by 10 exactly, for numbers below 10⁴ and 100.
#[inline]
fn spread(n: u64) -> u64 {
    let fours = (n / 10_000) | (n % 10_000) << 32;
    let high = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = high | (fours - 100 * high) << 16;
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    high | (twos - 10 * high) << 8
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_long_entry_is_read_whole_or_not_at_all() {
        let sizes = (18..38).flat_map(|k| [10i128.pow(k), 10i128.pow(k + 1) - 1, 7i128.pow(k + 4)]);
        for n in sizes.filter(|&n| n >= 10i128.pow(18)).flat_map(|n| [n, -n]) {
            let end = n.to_string().len() + 3;
            let read = |text: String| super::read_long(&text, 2, text.len(), b',');
            assert_eq!(read(format!("1, {n}")), Some((n, end + 1)));
            assert_eq!(read(format!("1, {n}, 2")), Some((n, end + 1)));
            assert_eq!([read(format!("1, {n}/3")), read(format!("1, 0{n}"))], [None, None]);
        }
    }

    #[test]
    fn both_ways_agree_with_the_standard_library() {
        let powers = (0..19).flat_map(|k| [-1, 0, 1].map(|d| 10i64.pow(k) + d));
        let sizes = (0..10_000).map(|n| n * 10_001).chain(powers).chain([i64::MAX]);
        for n in sizes.flat_map(|n| [n, -n]).chain([i64::MIN]) {
            let mut text = Vec::new();
            super::write(n, &mut text);
            assert_eq!(text, n.to_string().as_bytes());
            let end = text.len();
            text.extend(b"\n1, 2, 3, 4");
            let short = n.unsigned_abs() < 10u64.pow(18);
            assert_eq!(super::read(&text, 0, end, b','), short.then_some((n, end + 1)));
        }
    }
}
