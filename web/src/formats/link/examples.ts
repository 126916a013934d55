/** The built-in examples, for programs other than the page, since a link may name one. */

import abilene from "../../../../examples/abilene.json" with { type: "json" };
import dropAndContinue from "../../../../examples/drop-and-continue.json" with { type: "json" };
import europe from "../../../../examples/europe.json" with { type: "json" };
import greedyTrap from "../../../../examples/greedy-trap.json" with { type: "json" };
import jointRouting from "../../../../examples/joint-routing.json" with { type: "json" };
import nsfnet from "../../../../examples/nsfnet.json" with { type: "json" };
import oneWayRing from "../../../../examples/one-way-ring.json" with { type: "json" };
import opticalReach from "../../../../examples/optical-reach.json" with { type: "json" };
import paperFigure from "../../../../examples/paper-figure.json" with { type: "json" };
import realLimits from "../../../../examples/real-limits.json" with { type: "json" };
import sharedRouters from "../../../../examples/shared-routers.json" with { type: "json" };
import steinerTree from "../../../../examples/steiner-tree.json" with { type: "json" };
import tour from "../../../../examples/tour.json" with { type: "json" };
import tour2 from "../../../../examples/tour-2.json" with { type: "json" };
import waxman200 from "../../../../examples/waxman-200.json" with { type: "json" };

export const EXAMPLES: Record<string, object> = {
  abilene,
  "drop-and-continue": dropAndContinue,
  europe,
  "greedy-trap": greedyTrap,
  "joint-routing": jointRouting,
  nsfnet,
  "one-way-ring": oneWayRing,
  "optical-reach": opticalReach,
  "paper-figure": paperFigure,
  "real-limits": realLimits,
  "shared-routers": sharedRouters,
  "steiner-tree": steinerTree,
  tour,
  "tour-2": tour2,
  "waxman-200": waxman200,
};
