// A TIFF is a chain of directories, one for each page, whose entries point to the pixels. Decoders take what
// is missing from a cut file for blank paper or for the last page, so the chain is checked here.

/** The bytes of one value, by an entry's type number (TIFF 6.0, section 2, and BigTIFF). */
const TYPE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
/** The tags that list where the pixels are and how long each piece is: of strips, and of tiles. */
const PIECE_TAGS = [
  [273, 279],
  [324, 325],
] as const;
const BIG_TIFF = 43;

interface Values {
  at: number;
  count: number;
  bytesEach: number;
}

export interface TiffSurvey {
  /** The pages whose directory is there. */
  pageCount: number;
  /** Whether anything points past the end of the file. */
  isCut: boolean;
}

export function surveyTiff(bytes: Uint8Array): TiffSurvey {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittleEndian = bytes[0] === 'I'.charCodeAt(0);
  const numberAt = (at: number, size: number): number => {
    if (size === 8) return Number(view.getBigUint64(at, isLittleEndian));
    return size === 4 ? view.getUint32(at, isLittleEndian) : view.getUint16(at, isLittleEndian);
  };
  const nth = ({ at, bytesEach }: Values, index: number) => numberAt(at + index * bytesEach, bytesEach);
  const survey = { pageCount: 0, isCut: false };

  /** Returns where the next directory is, or 0 after the last. */
  function checkDirectory(start: number, word: number, countBytes: number): number {
    const entryBytes = 4 + 2 * word;
    const end = start + countBytes + numberAt(start, countBytes) * entryBytes;
    const tags = new Map<number, Values>();
    for (let entry = start + countBytes; entry < end; entry += entryBytes) {
      const [count, bytesEach] = [numberAt(entry + 4, word), TYPE_BYTES[numberAt(entry + 2, 2)] ?? 0];
      // Values that fit in the entry stand in place of their address.
      const at = count * bytesEach > word ? numberAt(entry + 4 + word, word) : entry + 4 + word;
      if (at + count * bytesEach > bytes.length) survey.isCut = true;
      else if (bytesEach > 0) tags.set(numberAt(entry, 2), { at, count, bytesEach });
    }
    survey.pageCount++;
    for (const [starts, lengths] of PIECE_TAGS.map((pair) => pair.map((tag) => tags.get(tag)))) {
      for (let piece = 0; starts && lengths && piece < Math.min(starts.count, lengths.count); piece++) {
        if (nth(starts, piece) + nth(lengths, piece) > bytes.length) survey.isCut = true;
      }
    }
    return numberAt(end, word);
  }

  try {
    const [word, countBytes] = numberAt(2, 2) === BIG_TIFF ? [8, 8] : [4, 2];
    const seen = new Set<number>();
    for (
      let at = numberAt(word, word);
      at !== 0 && !seen.has(at);
      at = checkDirectory(at, word, countBytes)
    ) {
      seen.add(at);
    }
  } catch {
    survey.isCut = true; // The view refuses to read past the end.
  }
  return survey;
}
