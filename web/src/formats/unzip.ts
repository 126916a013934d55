import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { ImportError } from "./error.ts";
import { MAX_FILE_BYTES } from "./limits.ts";

/** Deflate expands at most about 1,000 times, so a piece overshoots by 16 MB at most. */
const PIECE_BYTES = 16_384;

export function isZip(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === "PK\x03\x04";
}

/** The wanted entries of a zip archive. None is unpacked past the size that the archive declares. */
export function unzip(bytes: Uint8Array, wanted: RegExp): Map<string, Uint8Array> {
  try {
    return unpack(bytes, declaredSizes(bytes, wanted));
  } catch (error) {
    if (error instanceof ImportError) throw error;
    throw new ImportError("the workbook or zip archive is cut short or damaged");
  }
}

function declaredSizes(bytes: Uint8Array, wanted: RegExp): Map<string, number> {
  const sizes = new Map<string, number>();
  let total = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!wanted.test(name)) return false;
      sizes.set(name, originalSize);
      total += originalSize;
      return false;
    },
  });
  if (total <= MAX_FILE_BYTES) return sizes;
  throw new ImportError(
    `the workbook or zip archive unpacks to more than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`,
  );
}

function unpack(bytes: Uint8Array, sizes: Map<string, number>): Map<string, Uint8Array> {
  const entries = new Map<string, Uint8Array>();
  let failure: unknown;
  const archive = new Unzip((entry) => {
    const size = sizes.get(entry.name);
    if (size === undefined || entries.has(entry.name)) return;
    const content = new Uint8Array(size);
    let filled = 0;
    entry.ondata = (error, piece, isLast) => {
      failure ??= error ?? undefined;
      if (failure) return;
      if (filled + piece.length > size) {
        failure = new ImportError(
          "the workbook or zip archive unpacks to more than the size that it declares",
        );
        return;
      }
      content.set(piece, filled);
      filled += piece.length;
      if (isLast && filled === size) entries.set(entry.name, content);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length && !failure; at += PIECE_BYTES) {
    archive.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  }
  if (failure || entries.size < sizes.size) throw failure;
  return entries;
}
