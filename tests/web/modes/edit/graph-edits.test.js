import assert from "node:assert/strict";
import { test } from "node:test";
import {
  changeLink,
  deleteLink,
  deleteNode,
  setDirections,
  weighByDistance,
} from "../../../../web/src/modes/edit/graph-edits.ts";

const triangle = {
  graph: {
    nodes: [{ id: 1 }, { id: 2 }, { id: 3 }],
    links: [
      { source: 1, target: 2 },
      { source: 2, target: 3 },
      { source: 3, target: 1 },
    ],
  },
  demands: [
    {
      source: 1,
      destinations: [2, 3],
      tree: [
        [1, 2],
        [2, 3],
      ],
    },
  ],
  routing: "given",
  placement: [2],
};

test("deleting a node leaves nothing that names it", () => {
  assert.deepEqual(deleteNode(triangle, "2"), {
    graph: { nodes: [{ id: 1 }, { id: 3 }], links: [{ source: 3, target: 1 }] },
    demands: [{ source: 1, destinations: [3] }],
    routing: "shortest-path",
    placement: [],
  });
});

test("a demand that loses its source goes on from its first destination", () => {
  assert.deepEqual(deleteNode(triangle, "1").demands, [{ source: 2, destinations: [3] }]);
});

test("a given tree goes only with a link that it uses", () => {
  assert.equal(deleteLink(triangle, ["1", "3"]).routing, "given");
  assert.equal(deleteLink(triangle, ["2", "1"]).routing, "shortest-path");
});

test("weighing by distance drops the unit of the old weights", () => {
  const nodes = [
    { id: 1, lon: 0, lat: 0 },
    { id: 2, lon: 1, lat: 0 },
  ];
  const links = [{ source: 1, target: 2, weight: 69 }];
  const { graph } = weighByDistance({ graph: { nodes, links, weightUnit: "mi" } });
  assert.deepEqual(graph, { nodes, links: [{ ...links[0], weight: 111 }] });
});

test("making one link one-way leaves the others two-way, and each direction has its own weight", () => {
  const arcsOf = ({ graph }) => graph.links.map((l) => `${l.source}${l.target}:${l.weight ?? 1}`);
  const oneWay = setDirections(changeLink(triangle, ["1", "2"], { weight: 5 }), ["2", "1"], false);
  assert.deepEqual([oneWay.version, oneWay.model], [2, { directed: true }]);
  assert.deepEqual(arcsOf(oneWay).sort(), ["13:1", "21:5", "23:1", "31:1", "32:1"]);
  assert.equal(oneWay.demands[0].tree, undefined);
  const twoWay = changeLink(setDirections(oneWay, ["2", "1"], true), ["2", "1"], { weight: 8 });
  assert.deepEqual(arcsOf(twoWay).sort(), ["12:5", "13:1", "21:8", "23:1", "31:1", "32:1"]);
});
