/** The messages between the page and a worker. */

import type { Advice } from "../../../wasm/advice.ts";
import type { ErrorDetail, Result } from "../../../wasm/result.ts";

export interface JobMessage {
  /** An engine operation, or "layout", "link" or "read". */
  operation: string;
  /** JSON, without its graph. */
  request: string;
  /** JSON. `true` stands for the graph last sent, so that a large one crosses only once. */
  graph?: string | true;
  /** The request's `file`, which JSON cannot carry. */
  file?: File[] | string;
}

export type ToWorker = { packedWasm: string } | JobMessage;

export interface SearchProgress<Best = Result> {
  /** From 0 to 1. */
  done: number;
  /** Absent where the last one sent still stands. */
  best?: Best;
}

export type FromWorker =
  | { answer: unknown }
  | { error: ErrorDetail }
  | { progress: SearchProgress<Result | Advice> }
  | { crash: string };
