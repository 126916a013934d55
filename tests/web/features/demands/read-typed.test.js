import assert from "node:assert/strict";
import { test } from "node:test";
import { readTyped } from "../../../../web/src/features/demands/read-typed.ts";

const NODES = ["Paris", "Rome", "San_Jose", "New York"].map((name) => ({ id: name[0], name }));

/** The readings that are offered, such as "R,P ?Oslo | R>P". */
function read(text) {
  const { list, table, fault } = readTyped(text, NODES);
  const names = list && [list.found.join(), ...list.unknown].join(" ?");
  const demands = table?.demands.map(({ source, destinations }) => `${source}>${destinations}`);
  return [names, demands?.join(" "), fault?.split(":")[0]].filter(Boolean).join(" | ");
}

const CASES = {
  "nothing is neither": [" \n", ""],
  "one row with commas is a list": ["Rome, Paris, rome", "R,P"],
  "a column is a list": ["New York\r\nSan Jose\r\nOslo\r\n", "N,S ?Oslo"],
  "a name is found with its underscore too": ["san_jose", "S"],
  "one row that is no table is a list": ["Oslo; Rome", "R ?Oslo"],
  "rows of nothing but nodes may be either": ["Rome; Paris\nSan Jose; Rome", "R,P,S | R>P S>R"],
  "a header makes a table": ["from,to\nRome,San Jose", "R>S"],
  "a name and a bandwidth make a table": ["News\tRome\tParis, New York\t2", "R>P,N"],
  "a table with a bad row is no list": ["from;to\nRome;Paris\nRome;Oslo", "Row 3"],
};

for (const [name, [text, expected]] of Object.entries(CASES)) {
  test(name, () => assert.equal(read(text), expected));
}
