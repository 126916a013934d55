/** The worker's entry point: the engine, and the page's other slow jobs. */

import { createEngine, type Engine } from "../../../wasm/engine.ts";
import type { FromWorker, JobMessage, ToWorker } from "../engine/protocol.ts";
import { fromBase64 } from "../formats/link/bytes.ts";
import { fittingFragment } from "../formats/link/fragment.ts";
import { layOut } from "../network/layout.ts";
import { progressReporter } from "./progress.ts";
import { readNetwork } from "./read-network.ts";

let engine: Promise<Engine>;
let lastGraph = "";

const post = (message: FromWorker): void => self.postMessage(message);

function unpack(base64: string): Promise<ArrayBuffer> {
  const packed = new Response(fromBase64(base64)).body;
  return new Response(packed?.pipeThrough(new DecompressionStream("deflate-raw"))).arrayBuffer();
}

function wholeRequest({ request, graph }: JobMessage): string {
  if (graph === undefined) return request;
  if (graph !== true) lastGraph = graph;
  return `${request.slice(0, -1)}${request === "{}" ? "" : ","}"graph":${lastGraph}}`;
}

async function run(job: JobMessage): Promise<FromWorker> {
  const request = wholeRequest(job);
  if (job.operation === "layout") return { answer: layOut(JSON.parse(request)) };
  if (job.operation === "link") return { answer: fittingFragment(request) };
  if (job.operation === "read") return readNetwork(job.file ?? "", JSON.parse(request));
  const { callText } = await engine;
  const report = progressReporter((progress) => post({ progress }));
  const answer = JSON.parse(callText(job.operation, request, report));
  return answer.error ? { error: answer.error } : { answer };
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if ("packedWasm" in data) engine = unpack(data.packedWasm).then(createEngine);
  else run(data).then(post, (error) => post({ crash: String(error) }));
};
