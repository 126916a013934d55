import type { TablePreview } from "./types.ts";

/** The refusals that a caller treats differently from others. */
export type RefusalKind =
  | "no-format" // Text that is no table of anything.
  | "no-network" // JSON about something else.
  | "nodes-only" // A table of nodes, where links are needed.
  | "price" // A list of prices that is meant for the network, but has a fault.
  | "split-names" // No choice of columns makes its rows links.
  | "unrelated" // Files that are not parts of one network.
  | "which-reading"
  | "which-sheet"
  | "which-stand-in";

interface Details {
  /** The sheet or file at fault, where there are several. */
  part?: string | undefined;
  kind?: RefusalKind | undefined;
  /** Present where table options would settle how to read the file. */
  table?: TablePreview | undefined;
}

/** A file that cannot be read. `message` joins the place and the cause, ready to show. */
export class ImportError extends Error implements Details {
  override readonly name = "ImportError";
  override readonly cause: string;
  /** Counted from 1; undefined where the whole file is at fault. */
  readonly line: number | undefined;
  readonly part: string | undefined;
  readonly kind: RefusalKind | undefined;
  readonly table: TablePreview | undefined;

  constructor(cause: string, line?: number, { part, kind, table }: Details = {}) {
    const place = [part, line && `line ${line}`].filter(Boolean).join(", ");
    super(place ? `${place}: ${cause}` : cause);
    this.cause = cause;
    this.line = line;
    this.part = part;
    this.kind = kind;
    this.table = table;
  }
}

/** Names the sheet or file in any refusal that `read` throws. */
export function within<Value>(part: string | undefined, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ImportError) || error.part) throw error;
    throw new ImportError(error.cause, error.line, { ...error, part });
  }
}

/** What `read` gives, or its refusal. */
export function attempt<Value>(read: () => Value): Value | ImportError {
  try {
    return read();
  } catch (error) {
    if (error instanceof ImportError) return error;
    throw error;
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}
