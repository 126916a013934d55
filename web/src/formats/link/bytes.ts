/** Base64url, deflate and CRC-32, as links use them. */

import { deflateSync, Inflate } from "fflate";
import { MAX_JSON_BYTES, tooLarge } from "./failures.ts";

/** Deflate expands at most about 1,000 times, so a piece overshoots the limit by 4 MB at most. */
const PIECE_BYTES = 4096;

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** One digit alone holds no byte, so it can only belong to what follows the link. */
export function fromBase64Url(digits: string): Uint8Array {
  const whole = digits.length % 4 === 1 ? digits.slice(0, -1) : digits;
  return fromBase64(whole.replaceAll("-", "+").replaceAll("_", "/"));
}

export function toBase64Url(bytes: Uint8Array): string {
  let binary = "";
  for (let i = 0; i < bytes.length; i += PIECE_BYTES) {
    binary += String.fromCharCode(...bytes.subarray(i, i + PIECE_BYTES));
  }
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export const deflateText = (text: string, dictionary?: Uint8Array): Uint8Array =>
  deflateSync(utf8(text), { level: 9, dictionary });

/** Ignores what follows the stream. Throws where it is cut, or unpacks past the limit. */
export function inflateText(bytes: Uint8Array, dictionary?: Uint8Array): string {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: dictionary !== undefined });
  let text = "";
  let size = 0;
  const inflater = new Inflate({ dictionary }, (piece, last) => {
    size += piece.length;
    if (size > MAX_JSON_BYTES) throw tooLarge();
    text += decoder.decode(piece, { stream: !last });
  });
  for (let i = 0; i < bytes.length; i += PIECE_BYTES) {
    inflater.push(bytes.subarray(i, i + PIECE_BYTES), i + PIECE_BYTES >= bytes.length);
  }
  return text;
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** As in zlib and PNG. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) crc = (crc >>> 8) ^ (CRC_TABLE[(crc ^ byte) & 255] ?? 0);
  return ~crc >>> 0;
}
