import packedWasm from "beamfork:wasm";
import workerSource from "beamfork:worker";

import { type Advice, EngineError, type Result } from "../../../wasm/engine.ts";

import type { FromWorker, JobMessage, SearchProgress } from "./protocol.ts";

export interface CallOptions<Best = Result> {
  /** Aborting rejects the call with an AbortError (see `isAbort`) and stops its work. */
  signal?: AbortSignal;
  onProgress?(progress: SearchProgress<Best>): void;
}

interface Job extends CallOptions<Result | Advice> {
  operation: string;
  request: object;
  resolve(answer: unknown): void;
  reject(error: unknown): void;
}

/** An unwanted job may run on for this long, as a restart costs more than most jobs. */
const GRACE_MS = 100;

let workerUrl: string | undefined;

export const isAbort = (error: unknown): boolean =>
  error instanceof DOMException && error.name === "AbortError";

/** One engine in a worker. It starts on the first call and runs calls in order. */
export class EngineWorker {
  #worker?: Worker;
  #waiting: Job[] = [];
  #running?: Job;
  #sentGraph?: unknown;

  /** Rejects with an EngineError; its code is "worker-died" where the worker had to be replaced. */
  call<Answer, Best extends Result | Advice = Result>(
    operation: string,
    request: object,
    options: CallOptions<Best> = {},
  ): Promise<Answer> {
    return new Promise((resolve, reject) => {
      options.signal?.throwIfAborted();
      const job: Job = { ...options, operation, request, resolve, reject };
      options.signal?.addEventListener("abort", () => this.#abort(job), { once: true });
      this.#waiting.push(job);
      this.#runNext();
    });
  }

  /** Ends the worker and aborts its calls. A later call starts it again. */
  stop(): void {
    for (const job of [this.#running, ...this.#waiting.splice(0)]) job?.reject(abortError());
    this.#replaceWorker();
  }

  #abort(job: Job): void {
    job.reject(abortError());
    this.#waiting = this.#waiting.filter((other) => other !== job);
    if (this.#running !== job) return;
    setTimeout(() => this.#running === job && this.#replaceWorker(), GRACE_MS);
  }

  #replaceWorker(): void {
    this.#worker?.terminate();
    this.#worker = this.#running = this.#sentGraph = undefined;
    this.#runNext();
  }

  #start(): Worker {
    workerUrl ??= URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
    const worker = new Worker(workerUrl);
    const receive = (message: FromWorker) => worker === this.#worker && this.#receive(message);
    worker.onmessage = (event) => receive(event.data);
    worker.onmessageerror = () => receive({ crash: "its answer could not be read" });
    worker.onerror = (event) => {
      event.preventDefault();
      receive({ crash: event.message || "it could not start" });
    };
    worker.postMessage({ packedWasm });
    return worker;
  }

  #runNext(): void {
    if (this.#running) return;
    const job = this.#waiting.shift();
    if (!job) return;
    this.#running = job;
    try {
      this.#worker ??= this.#start();
      this.#worker.postMessage(this.#messageFor(job));
    } catch (error) {
      this.#receive({ crash: String(error) });
    }
  }

  #messageFor({ operation, request }: Job): JobMessage {
    const { graph, file, ...rest } = request as { graph?: unknown; file?: File[] | string };
    const message: JobMessage = { operation, request: JSON.stringify(rest), file };
    if (graph === undefined) return message;
    message.graph = graph === this.#sentGraph || JSON.stringify(graph);
    this.#sentGraph = graph;
    return message;
  }

  #receive(message: FromWorker): void {
    const job = this.#running;
    if ("progress" in message) {
      if (!job?.signal?.aborted) job?.onProgress?.(message.progress);
    } else if ("crash" in message) {
      const text = `The solver stopped unexpectedly (${message.crash}).`;
      job?.reject(new EngineError({ code: "worker-died", message: text, path: "" }));
      this.#replaceWorker();
    } else {
      if ("error" in message) job?.reject(new EngineError(message.error));
      else job?.resolve(message.answer);
      this.#running = undefined;
      this.#runNext();
    }
  }
}

const abortError = (): DOMException => new DOMException("The call was cancelled.", "AbortError");

/** For short calls beside the main solve. Long work should have an EngineWorker of its own. */
export const sideWorker = new EngineWorker();
