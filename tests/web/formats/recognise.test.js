import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefused, linksOf } from "./support.js";

test("formats that are not read are refused by name", () => {
  assertRefused(" \n", undefined, /empty/);
  for (const [text, name] of [
    ["network Ring\n{\n  submodules:\n    r[3]: Roadm;\n}", /NED/],
    ["name: ring\nlinks:\n  - from: a\n    to: b", /YAML/],
    ["NAME : a\nDIMENSION : 2\nNODE_COORD_SECTION\n1 0 0\n2 3 4", /TSPLIB/],
    ["# run\nslots=320\nload = 5\n", /settings/],
    ["param n := 4;\nset E := 1 2 2 3;", /AMPL/],
    ["import networkx as nx\nG = nx.Graph()", /Source code/],
    ['<gexf xmlns="k"/>', /starts with "gexf"/],
  ]) {
    assertRefused(text, undefined, name);
  }
  assertRefused("*Vertices 2\n1 a\n2 b", undefined, /Pajek/);
  assertRefused("<!DOCTYPE html><html>", undefined, /web page/);
  assertRefused("<gexf/>", undefined, /"gexf" is not GraphML/);
});

test("a Markdown fence is passed over", () => {
  assert.equal(linksOf('```json\n[["a", "b"]]\n```\n'), "a>b");
});

test("deep nesting is refused, in every syntax", () => {
  for (const text of [
    "[".repeat(1e5),
    "graph [ a [ ".repeat(1e5),
    "<graphml>".repeat(1e5),
    "graph {".padEnd(1e5, "{"),
  ]) {
    assertRefused(text, 1, /deeper than the limit of 200/);
  }
});
