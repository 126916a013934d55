/** The bytes of a `#v2.` link: a header, a value's bits and text, and a checksum. */

import { BitReader, BitWriter } from "./bits.ts";
import { crc32, deflateText, inflateText, utf8 } from "./bytes.ts";
import { check } from "./failures.ts";
import { readColumns } from "./read-columns.ts";
import { writeColumns } from "./write-columns.ts";

/** The scenario inside a saved page, or a scene of it, that a link's value is a patch to. */
export interface Base {
  /** The CRC-32 of that scenario's text. */
  fingerprint: number;
  /** From 1; 0 is the scenario itself. */
  scene: number;
}

export interface LinkContent {
  value: unknown;
  base?: Base;
}

/** Deflate's preset dictionary. Every link depends on it, so it never changes. */
const DICTIONARY = utf8(
  [
    '"description","placement":["algorithm","countSource":true,"seed","effort","unreachable":"skip"',
    '"experiment","waxman":{"nodes":"bandwidth","tree","hidden","router"\ninstalled\nforbidden',
    '"capacity","routerPrice","prices":{"router":"load":"currency":"fanOut":"delayBound":',
    '"model":{"directed":true,"dropAndContinue":true,"reach":"takahashi-matsuyama"',
    '"distance-network"\n"best-shortest-path"\n"steiner"\n"given"\n"hops"\n"routing":"joint"',
    '"layout":"force","layoutSeed":"untangled":true,"pane":"zoom":"theme":"dark","light"',
    '"panel":"demands","demand":"allDemands":true,"audience":"picks":"revealed":"embed":true',
    '"explain","compare","what-if","experiments","edit","solve","view":{"mode":"challenge"',
    '"talk":{"scenes":"caption","change"\n"example":"europe","metric":"weight","k":',
    '{"demands":{"0":{"destinations":{"graph":{"links":{"nodes":\n"id","label","x","y"',
    '"version","title","view","graph","demands","k","routing","metric"\n1\n{}',
    '"nodes","links","weightUnit"\n"id","name","lon","lat"\n"km"',
    '"source","target","weight"\n"source","destinations"\n',
  ].join("\n"),
);

const FINGERPRINT_BITS = 32;
const CHECKSUM_BYTES = 3;

function checksumOf(bytes: Uint8Array): number[] {
  const crc = crc32(bytes);
  return Array.from({ length: CHECKSUM_BYTES }, (_, i) => (crc >>> (8 * i)) & 255);
}

export function packCompact({ value, base }: LinkContent): Uint8Array {
  const { bits, text } = writeColumns(value);
  const deflated = deflateText(text, DICTIONARY);
  const header = new BitWriter();
  header.natural(base ? base.scene + 1 : 0);
  if (base) header.fixed(base.fingerprint, FINGERPRINT_BITS);
  header.natural(bits.length);
  header.natural(deflated.length);
  const body = Uint8Array.from([...header.bytes(), ...bits, ...deflated]);
  return Uint8Array.from([...body, ...checksumOf(body)]);
}

/** Ignores what follows the checksum. */
export function unpackCompact(bytes: Uint8Array): LinkContent {
  const header = new BitReader(bytes);
  const scene = header.natural() - 1;
  const base = scene < 0 ? undefined : { fingerprint: header.fixed(FINGERPRINT_BITS), scene };
  const [bitBytes, textBytes] = [header.natural(), header.natural()];
  const textStart = header.bytesRead + bitBytes;
  const end = textStart + textBytes;
  check(checksumOf(bytes.subarray(0, end)).every((byte, i) => byte === bytes[end + i]));
  const text = inflateText(bytes.subarray(textStart, end), DICTIONARY);
  const value = readColumns(bytes.subarray(header.bytesRead, textStart), text);
  return base ? { value, base } : { value };
}
