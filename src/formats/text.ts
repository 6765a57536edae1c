// The one place where bytes become text, for every reader.
import { FinitudeError } from './error';
import { MAX_FILE_BYTES } from './limits';

const LATIN_CHUNK = 1 << 13;
const DOS_END_MARK = '\x1a';
/** What Windows has from 0x91 on, where Latin-1 has control characters. */
const WINDOWS_PUNCTUATION = '‘’“”•–—';

export function tooLarge(name: string): FinitudeError {
  return new FinitudeError(
    'InputError',
    `${name} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`,
  );
}

/** Reads UTF-16 and UTF-8 and falls back on Latin-1, and makes every line end a newline. */
export function decode(input: Uint8Array | string, name: string): string {
  const text = typeof input === 'string' ? input : characters(input, name);
  return (text.endsWith(DOS_END_MARK) ? text.slice(0, -1) : text)
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n');
}

function characters(bytes: Uint8Array, name: string): string {
  const [a, b, c, d] = bytes;
  // Without a byte-order mark, UTF-16 shows in the zero halves of its first characters.
  const littleEndian = (a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0);
  const bigEndian = (a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0);
  if (littleEndian || bigEndian) {
    if (bytes.length % 2 === 1)
      throw new FinitudeError('InputError', `${name} is UTF-16 text that is cut off`);
    return new TextDecoder(bigEndian ? 'utf-16be' : 'utf-16le').decode(bytes);
  }
  const body = a === 0xef && b === 0xbb && c === 0xbf ? bytes.subarray(3) : bytes;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(body);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return latin1(body).replace(/[\x91-\x97]/g, (code) => WINDOWS_PUNCTUATION[code.charCodeAt(0) - 0x91]);
  }
}

/** What `TextDecoder` calls Latin-1 differs between runtimes. */
function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let from = 0; from < bytes.length; from += LATIN_CHUNK)
    text += String.fromCharCode(...bytes.subarray(from, from + LATIN_CHUNK));
  return text;
}
