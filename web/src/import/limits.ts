/** The largest file that is read. Check `File.size` against it before loading the bytes. */
export const MAX_FILE_BYTES = 256 * 1024 * 1024;

/** How deep brackets or elements may nest. */
export const MAX_DEPTH = 200;

/** A short STP file can declare any number of nodes. */
export const MAX_NODES = 5_000_000;

/** Numeric link attributes that are offered as weights. Each costs a number for every link. */
export const MAX_ATTRIBUTES = 32;
