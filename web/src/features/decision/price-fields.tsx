import type { JSX } from "preact";
import type { Prices } from "../../../../wasm/scenario.ts";
import type { Price } from "../../formats/prices.ts";
import { edit, scenario as stored } from "../../state/store.ts";
import { changedPrices, currencyOf, pricesOf } from "../../text/money.ts";
import { TextField } from "../../ui/fields.tsx";
import { PriceField } from "../../widgets/price-field.tsx";
import { sitePricesOf } from "./decision.ts";
import { SitePricesButton } from "./site-prices-button.tsx";
import { loadUnit } from "./units.ts";

function setPrices(change: Prices): void {
  const before = stored.peek();
  const prices = changedPrices(before, change);
  if (JSON.stringify(prices) === JSON.stringify(before.prices)) return;
  edit("Change a price", { prices }, { merge: true });
}

const setPrice = (key: "router" | "load") => (price?: Price) =>
  setPrices({ [key]: price?.value, ...(price?.currency && { currency: price.currency }) });

export function PriceFields(): JSX.Element {
  const scenario = stored.value;
  const { router, load } = pricesOf(scenario);
  const sites = sitePricesOf(scenario).size;
  return (
    <>
      <PriceField
        live
        label={sites ? "Router price, elsewhere" : "Router price"}
        subject="The router price"
        value={router}
        placeholder="Optional"
        onChange={setPrice("router")}
      />
      <PriceField
        live
        label={`Load price, per ${loadUnit(scenario, true)}`}
        subject="The load price"
        value={load}
        placeholder="1"
        onChange={setPrice("load")}
      />
      <TextField
        label="Currency"
        value={currencyOf(scenario)}
        placeholder="Optional"
        onChange={(word) => setPrices({ currency: word.trim() || undefined })}
      />
      <SitePricesButton count={sites} />
    </>
  );
}
