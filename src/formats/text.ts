// The one place where bytes become text, for every reader.

import { isUtf8 } from 'node:buffer';
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, FinitudeError, messageOf } from './error';
import { MAX_FILE_BYTES } from './limits';

const DOS_END_MARK = '\x1a';
/** What Windows has from 0x91 on, where Latin-1 has control characters. */
const WINDOWS_PUNCTUATION = '‘’“”•–—';

export function tooLarge(name: string): FinitudeError {
  return new FinitudeError(
    'InputError',
    `${name} is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`,
  );
}

export function unreadable(path: string, error: unknown): FinitudeError {
  if (error instanceof FinitudeError) return error;
  const causes: Record<string, string> = {
    ENOENT: 'no such file',
    EISDIR: 'it is a folder',
    EACCES: 'permission denied',
  };
  return new FinitudeError(
    'InputError',
    `cannot read ${path}: ${causes[codeOf(error) ?? ''] ?? messageOf(error)}`,
  );
}

export function readBytes(path: string): Uint8Array {
  try {
    if (statSync(path).size > MAX_FILE_BYTES) throw tooLarge(path);
    return readFileSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

export function readText(path: string): string {
  return decode(readBytes(path), path);
}

/** For lists and result files, where `-` is standard input. */
export function readTextOrInput(path: string): string {
  if (path !== '-') return readText(path);
  try {
    return decode(readFileSync(0), path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** Undoes gzip, reads UTF-16 and UTF-8 and falls back on Latin-1, and makes every line end a newline. */
export function decode(input: Uint8Array | string, name: string): string {
  const text = typeof input === 'string' ? input : characters(unzip(input, name), name);
  return (text.endsWith(DOS_END_MARK) ? text.slice(0, -1) : text)
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n');
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

function unzip(input: Uint8Array, name: string): Buffer {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  if (!isGzip(bytes)) return bytes;
  try {
    // Loaded here to keep it out of every start-up.
    return process.getBuiltinModule('node:zlib').gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(name);
    throw new FinitudeError('InputError', `cannot unpack ${name}: ${messageOf(error)}`);
  }
}

function characters(bytes: Buffer, name: string): string {
  const [a, b, c, d] = bytes;
  // Without a byte-order mark, UTF-16 shows in the zero halves of its first characters.
  const littleEndian = (a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0);
  const bigEndian = (a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0);
  if (littleEndian || bigEndian) {
    if (bytes.length % 2 === 1)
      throw new FinitudeError('InputError', `${name} is UTF-16 text that is cut off`);
    return (bigEndian ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  }
  const body = a === 0xef && b === 0xbb && c === 0xbf ? bytes.subarray(3) : bytes;
  if (isUtf8(body)) return body.toString('utf8');
  return body
    .toString('latin1')
    .replace(/[\x91-\x97]/g, (code) => WINDOWS_PUNCTUATION[code.charCodeAt(0) - 0x91]);
}

/** Makes the file's folder, and turns a failure to write into a message. */
export function writing(path: string, write: () => void): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    write();
  } catch (error) {
    throw new FinitudeError('InputError', `cannot write ${path}: ${messageOf(error)}`);
  }
}
