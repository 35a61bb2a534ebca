/** Bytes to text, however an editor saved them. World files, ink files and transcripts all come through here. */

/** The bytes are not text, or could be read in more than one way. The message names the cause and the cure. */
export class UnreadableText extends Error {
  readonly line: number;

  constructor(message: string, line = 1) {
    super(message);
    this.line = line;
  }
}

const CURE = "Save it as plain text in UTF-8.";

/** Bytes 0x80 to 0x9f. Some releases of Node decode Windows-1252 as Latin-1, which lacks these. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Accented letters and typographic marks in UTF-8, byte by byte. No real Windows-1252 text holds these pairs. */
const SIGN_OF_UTF8 = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80\x86][\x80-\xbf]/;
/** Bytes that Windows-1252 lacks, a whole word from outside ASCII, or a Mac's curly apostrophe inside a word. */
const SIGN_OF_OTHER_CODE_PAGE = /[\x81\x8d\x8f\x90\x9d]|([\xa1-\xff])(?!\1)[\xa1-\xff]{4}|[a-z]\xd5[a-z]/;

function lineAt(text: string, index: number): number {
  return text.slice(0, index).split(/\r\n?|\n/).length;
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Without a mark, UTF-16 shows in the zero half of each plain letter. */
function wideEncoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 2000);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (!sample.includes(0)) return undefined;
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd > 10 * even && odd > sample.length / 10) return "utf-16le";
  return even > 10 * odd && even > sample.length / 10 ? "utf-16be" : undefined;
}

function decodeWide(encoding: string, bytes: Uint8Array): string {
  const text = strictly(encoding, bytes);
  if (text === undefined) throw new UnreadableText(`This file is UTF-16, but damaged or cut short. ${CURE}`);
  if (text.includes("\0")) throw new UnreadableText(`This file is UTF-32, or not text at all. ${CURE}`);
  return text;
}

function decodeLegacy(bytes: Uint8Array): string {
  const raw = Buffer.from(bytes).toString("latin1");
  if (raw.startsWith("\xef\xbb\xbf") || SIGN_OF_UTF8.test(raw)) {
    const lines = raw.split(/\r\n?|\n/);
    const odd = lines.findIndex((line) => strictly("utf-8", Buffer.from(line, "latin1")) === undefined);
    throw new UnreadableText(`This file is UTF-8, but this line is in another encoding or cut short. ${CURE}`, odd + 1);
  }
  const foreign = SIGN_OF_OTHER_CODE_PAGE.exec(raw);
  if (foreign) {
    const message = `This line is neither UTF-8 nor Windows-1252, and I can't tell which encoding it is. ${CURE}`;
    throw new UnreadableText(message, lineAt(raw, foreign.index));
  }
  return raw.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

interface Decoded {
  readonly text: string;
  /** What it was read as, if that is not UTF-8. */
  readonly encoding?: string;
}

function decode(bytes: Uint8Array): Decoded {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
    throw new UnreadableText(`This file is a word processor's document or an archive, not text. ${CURE}`);
  }
  const wide = wideEncoding(bytes);
  if (wide) return { text: decodeWide(wide, bytes), encoding: wide.toUpperCase() };
  if (bytes.includes(0)) throw new UnreadableText(`This file is not text: it holds zero bytes. ${CURE}`);
  const text = strictly("utf-8", bytes);
  return text === undefined ? { text: decodeLegacy(bytes), encoding: "Windows-1252" } : { text };
}

/** The text, with "\n" line ends and composed accents. Throws `UnreadableText`. */
export function decodeFile(bytes: Uint8Array): Decoded {
  const decoded = decode(bytes);
  if (decoded.text.startsWith("{\\rtf")) throw new UnreadableText(`This file is rich text (RTF). ${CURE}`);
  return { ...decoded, text: tidyText(decoded.text) };
}

export function decodeText(bytes: Uint8Array): string {
  return decodeFile(bytes).text;
}

/** Marks turn up in mid-file when files are joined, and DOS tools end a file with Ctrl-Z. */
export function tidyText(text: string): string {
  const isPlain = !/[\u0100-\uffff]/.test(text) && !["\r", "\x1a", "\x85"].some((odd) => text.includes(odd));
  if (isPlain) return text;
  const whole = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return whole
    .replace(/\r\r\n|\r\n?|[\u0085\u2028\u2029]/g, "\n")
    .replaceAll("\ufeff", "")
    .normalize("NFC");
}
