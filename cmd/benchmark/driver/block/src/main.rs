//! Aligns pairs globally with Block aligner, with traceback.
//!
//!     block B O E TARGETS QUERIES
//!
//! Input and output are as for peers.cc. Block aligner is a heuristic, so a `?` follows each score.

use std::error::Error;
use std::io::{BufWriter, Write};
use std::time::Instant;

use block_aligner::cigar::Cigar;
use block_aligner::percent_len;
use block_aligner::scan_block::{Block, PaddedBytes};
use block_aligner::scores::{Gaps, NucMatrix};

/// The blocks follow the highest score, so each letter of either sequence earns this much.
const LETTER_BONUS: i8 = 1;

/// The least and the greatest block, as shares of the length, that its authors advise for noisy reads.
const BLOCK_SHARES: (f32, f32) = (0.01, 0.1);

fn sequences(fasta: &str) -> Vec<&[u8]> {
    let lines = fasta.lines().skip(1).step_by(2);
    lines.map(str::as_bytes).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [mismatch, open, extend, target_path, query_path] = &arguments[..] else {
        return Err("usage: block B O E TARGETS QUERIES".into());
    };
    let (mismatch, open, extend): (i8, i8, i8) =
        (mismatch.parse()?, open.parse()?, extend.parse()?);
    let matrix = NucMatrix::new_simple(2 * LETTER_BONUS, 2 * LETTER_BONUS - mismatch);
    let gaps = Gaps {
        open: LETTER_BONUS - extend - open,
        extend: LETTER_BONUS - extend,
    };
    let target_text = std::fs::read_to_string(target_path)?;
    let query_text = std::fs::read_to_string(query_path)?;
    let (targets, queries) = (sequences(&target_text), sequences(&query_text));
    let lengths = targets.iter().chain(&queries).map(|letters| letters.len());
    let longest = lengths.max().unwrap_or(0);
    let widest = percent_len(longest, BLOCK_SHARES.1);

    let mut scores = Vec::with_capacity(queries.len());
    let start = Instant::now();
    let mut block = Block::<true, false>::new(longest, longest, widest);
    let mut padded_target = PaddedBytes::new::<NucMatrix>(longest, widest);
    let mut padded_query = PaddedBytes::new::<NucMatrix>(longest, widest);
    let mut cigar = Cigar::new(longest, longest);
    for (target, query) in targets.iter().cycle().zip(&queries) {
        let length = target.len().max(query.len());
        let sizes = percent_len(length, BLOCK_SHARES.0)..=percent_len(length, BLOCK_SHARES.1);
        padded_target.set_bytes::<NucMatrix>(target, widest);
        padded_query.set_bytes::<NucMatrix>(query, widest);
        block.align(&padded_query, &padded_target, &matrix, gaps, sizes, 0);
        block.trace().cigar(query.len(), target.len(), &mut cigar);
        let letters = i32::try_from(target.len() + query.len())?;
        scores.push(block.res().score - i32::from(LETTER_BONUS) * letters);
    }
    let seconds = start.elapsed().as_secs_f64();

    let mut out = BufWriter::new(std::io::stdout().lock());
    writeln!(out, "{seconds:.9}")?;
    for score in scores {
        writeln!(out, "{score}?")?;
    }
    Ok(out.flush()?)
}
