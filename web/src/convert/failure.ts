import { ImportError, type RefusalKind } from "../formats/error.ts";
import type { TablePreview } from "../formats/types.ts";
import { examples, quote } from "../formats/wording.ts";
import { UsageError } from "./arguments.ts";

export interface Failure {
  message: string;
  /** The file at fault, or empty. */
  place: string;
  /** 1 on bad input, 2 on bad usage. */
  status: 1 | 2;
}

/** Undefined where the reader of the output has merely stopped reading. Rethrows a fault of ours. */
export function failureOf(error: unknown, place: string): Failure | undefined {
  if (error instanceof UsageError) return { message: error.message, place: "", status: 2 };
  if (error instanceof ImportError) {
    const advice =
      error.table && error.kind !== "split-names" ? `. ${flagsFor(error.table, error.kind)}` : "";
    return { message: error.message + advice, place, status: 1 };
  }
  if (!(error instanceof Error && "syscall" in error)) throw error;
  const { code, syscall, path = place, message } = error as NodeJS.ErrnoException;
  if (code === "EPIPE") return undefined;
  const cause = /: ([^,]+)/.exec(message)?.[1] ?? message;
  return { message: cause, place: syscall === "write" ? "standard output" : path, status: 1 };
}

/** The flags that settle how a table is read. */
function flagsFor({ guess, sheets = [] }: TablePreview, kind?: RefusalKind): string {
  if (kind === "which-sheet") return `Choose with --sheet: ${examples(sheets, 12)}`;
  if (kind === "which-stand-in")
    return `Say which with --no-link ${guess.noLink} or --no-link none`;
  const nodes = kind === "nodes-only" ? "Give it after --nodes. Or else say" : "Say";
  const { table = "links", columns, firstLine, sheet } = guess;
  const flags = [
    `--table ${table}`,
    columns && `--columns ${columns}`,
    firstLine && `--first-line ${firstLine}`,
    sheet && `--sheet ${quote(sheet)}`,
  ];
  const best =
    kind === "nodes-only" ? "" : `. The best guess is ${flags.filter(Boolean).join(" ")}`;
  return `${nodes} what it is with --table links, matrix or neighbours; --columns FROM,TO[,WEIGHT] and --first-line N say which cells count${best}`;
}
