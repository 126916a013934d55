import assert from "node:assert/strict";
import { test } from "node:test";
import { requestKey } from "../../../web/src/engine/request.ts";

test("a change of prices alone asks for no new solve", () => {
  const graph = { nodes: [{ id: "a" }, { id: "b" }], links: [{ source: "a", target: "b" }] };
  const withNode = (change) => ({
    graph: { ...graph, nodes: [{ id: "a", ...change }, graph.nodes[1]] },
  });
  const key = requestKey({ graph });
  assert.equal(requestKey({ graph, prices: { router: 5 } }), key);
  assert.equal(requestKey(withNode({ routerPrice: 5 })), key);
  assert.notEqual(requestKey(withNode({ router: "forbidden" })), key);
});
