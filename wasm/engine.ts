/** The typed wrapper of the WebAssembly engine. It owns every pointer and returns plain data. */

import type { Advice } from "./advice.ts";
import type { ErrorDetail, MessagePart, Result } from "./result.ts";
import type {
  Demand,
  Graph,
  Model,
  SampleRequest,
  Scenario,
  WaxmanParameters,
} from "./scenario.ts";
import type { Trace } from "./trace.ts";

export type * from "./advice.ts";
export type * from "./result.ts";
export type * from "./scenario.ts";
export type * from "./trace.ts";

/** A load in the answer to a scenario whose type leaves open whether it has a model. */
// biome-ignore lint/suspicious/noExplicitAny: programs take it for number, or for number | null.
export type UncheckedLoad = any;
type UncheckedResult = Result<UncheckedLoad>;

/** Input that the engine refused. The engine stays usable. */
export class EngineError extends Error implements ErrorDetail {
  readonly code: string;
  readonly path: string;
  readonly parts?: MessagePart[];
  readonly demand?: number;
  readonly proved?: boolean;
  readonly leastK?: number;
  readonly leastKBound?: number;
  readonly limit?: ErrorDetail["limit"];
  readonly leastLimit?: number;
  readonly routing?: ErrorDetail["routing"];

  constructor(detail: ErrorDetail) {
    super(detail.message);
    this.name = "EngineError";
    this.code = detail.code;
    this.path = detail.path;
    this.parts = detail.parts;
    this.demand = detail.demand;
    this.proved = detail.proved;
    this.leastK = detail.leastK;
    this.leastKBound = detail.leastKBound;
    this.limit = detail.limit;
    this.leastLimit = detail.leastLimit;
    this.routing = detail.routing;
  }
}

export interface Progress<Answer = UncheckedResult> {
  /** The share of the allowed steps taken, from 0 to 1. */
  done: number;
  /** Builds the best answer so far, if there is one. Valid only during the callback. */
  best(): Answer | undefined;
}

/** Called often during a search. Return "cancel" to stop with the best so far. */
export type ProgressListener<Answer = UncheckedResult> = (
  progress: Progress<Answer>,
) => "cancel" | undefined;

export interface Engine {
  /** A scenario of type `any`, as from `JSON.parse`, which alone matches this signature. */
  solve(scenario: Scenario & { untyped: never }, onProgress?: ProgressListener): UncheckedResult;
  /** With no model, every budget has a plan. */
  solve(
    scenario: Scenario & { model?: undefined },
    onProgress?: ProgressListener<Result<number>>,
  ): Result<number>;
  /** With a model, a load is null where there is no plan. */
  solve(
    scenario: Scenario & { model: Model },
    onProgress?: ProgressListener<Result<number | null>>,
  ): Result<number | null>;
  solve(scenario: Scenario, onProgress?: ProgressListener): UncheckedResult;
  /** How many routers to buy, and where. */
  advise(scenario: Scenario, onProgress?: ProgressListener<Advice>): Advice;
  explain(scenario: Scenario): Trace;
  /** The scenario as an integer program in the CPLEX LP format. Its objective value is the load. */
  lp(scenario: Scenario): string;
  generate(parameters: WaxmanParameters): Graph;
  sample(request: SampleRequest): Demand[];
  /** Any operation, typed by the caller. Like the methods above, it throws an EngineError. */
  call<Answer>(operation: string, request: unknown, onProgress?: ProgressListener): Answer;
  /** JSON text in, JSON text out. A refusal is returned as `{"error": …}`. */
  callText(operation: string, request: string | Uint8Array, onProgress?: ProgressListener): string;
  /** The size of the WebAssembly memory. */
  heapBytes(): number;
}

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(bytes: number): number;
  free(pointer: number): void;
  strlen(pointer: number): number;
  beamfork_call(operation: number, request: number, length: number): number;
  beamfork_best(progress: number): number;
}

const PAGE_BYTES = 65536;

const OUT_OF_MEMORY = JSON.stringify({
  error: { code: "out-of-memory", message: "There is not enough memory.", path: "" },
});

/** A `WebAssembly.Module`. Only the DOM's types have that name, and they give it no members. */
type CompiledModule = object;

/** Starts an engine from the bytes of beamfork.wasm, or from that module already compiled. */
export async function createEngine(
  wasm: ArrayBuffer | ArrayBufferView | CompiledModule,
): Promise<Engine> {
  const module =
    wasm instanceof WebAssembly.Module ? wasm : await WebAssembly.compile(wasm as BufferSource);
  const encoder = new TextEncoder();
  const decoder = new TextDecoder();
  let listener: ProgressListener | undefined;
  let thrown: { error: unknown } | undefined;

  const instance = await WebAssembly.instantiate(module, {
    env: { beamfork_progress: reportProgress, emscripten_notify_memory_growth: growAhead },
  });
  const core = instance.exports as unknown as Exports;
  core._initialize();

  /** The module asks for just the pages that it lacks, and each growth is slow. */
  function growAhead(): void {
    try {
      core.memory.grow(Math.ceil(core.memory.buffer.byteLength / PAGE_BYTES / 4));
    } catch {
      // Near the limit, the module's own requests may still be met.
    }
  }

  /** The pointer is 0 where memory ran out. */
  function copyIn(text: string | Uint8Array): { pointer: number; length: number } {
    const bytes = typeof text === "string" ? encoder.encode(text) : text;
    const pointer = core.malloc(bytes.length + 1);
    if (pointer) {
      const target = new Uint8Array(core.memory.buffer, pointer, bytes.length + 1);
      target.set(bytes);
      target[bytes.length] = 0;
    }
    return { pointer, length: bytes.length };
  }

  function takeText(pointer: number): string | undefined {
    if (!pointer) return undefined;
    try {
      return decoder.decode(new Uint8Array(core.memory.buffer, pointer, core.strlen(pointer)));
    } finally {
      core.free(pointer);
    }
  }

  function reportProgress(progress: number, done: number): number {
    let open = true;
    const best = (): Result | undefined => {
      const text = open ? takeText(core.beamfork_best(progress)) : undefined;
      return text === undefined ? undefined : JSON.parse(text);
    };
    // An exception must not unwind through C, which would leak: cancel, and throw it afterwards.
    try {
      return thrown || listener?.({ done, best }) === "cancel" ? 1 : 0;
    } catch (error) {
      thrown = { error };
      return 1;
    } finally {
      open = false;
    }
  }

  const callText: Engine["callText"] = (operation, request, onProgress) => {
    const outerListener = listener;
    const name = copyIn(operation);
    const body = copyIn(request);
    listener = onProgress;
    try {
      if (!name.pointer || !body.pointer) return OUT_OF_MEMORY;
      const answer = takeText(core.beamfork_call(name.pointer, body.pointer, body.length));
      if (thrown) throw thrown.error;
      return answer ?? OUT_OF_MEMORY;
    } finally {
      listener = outerListener;
      thrown = undefined;
      core.free(name.pointer);
      core.free(body.pointer);
    }
  };

  function call<Answer>(
    operation: string,
    request: unknown,
    onProgress?: ProgressListener,
  ): Answer {
    const answer = JSON.parse(callText(operation, JSON.stringify(request), onProgress));
    if (answer.error) throw new EngineError(answer.error);
    return answer;
  }

  return {
    solve: (scenario: Scenario, onProgress?: ProgressListener) =>
      call<UncheckedResult>("solve", scenario, onProgress),
    // What `best` gives follows the operation.
    advise: (scenario, onProgress) =>
      call("advise", scenario, onProgress as ProgressListener<unknown>),
    explain: (scenario) => call("explain", scenario),
    lp: (scenario) => call<{ program: string }>("lp", scenario).program,
    generate: (waxman) => call<{ graph: Graph }>("generate", { graph: { waxman } }).graph,
    sample: (request) => call<{ demands: Demand[] }>("sample", request).demands,
    call,
    callText,
    heapBytes: () => core.memory.buffer.byteLength,
  };
}
