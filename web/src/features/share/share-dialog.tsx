import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { dismissErrors, notify, showError } from "../../state/notices.ts";
import { scenes, wholeScenario } from "../../state/talk.ts";
import { withView } from "../../state/view.ts";
import { formatNumber } from "../../text/numbers.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, openDialog } from "../../ui/dialog.tsx";
import { Checkbox, TextField } from "../../ui/fields.tsx";
import { savePageCopy } from "../export/page-copy.ts";
import { carried } from "./carried.ts";
import {
  isLocalPage,
  isPublished,
  publicAddress,
  setPublicAddress,
  setPublished,
} from "./public-address.ts";
import { fitsQrCode, HARD_TO_SCAN, QrCode } from "./qr-code.tsx";
import { linkOf, useLink } from "./use-link.ts";

/** Chat programs begin to cut messages at about this length. */
const SAFE_LENGTH = 2000;

/** Returns whether the browser allowed it. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  const copyText = async () =>
    notify((await copy(text)) ? "Copied." : "The browser would not copy. Select the text instead.");
  return (
    <div class="row copyable">
      <label class="field">
        {label}
        <input
          type="text"
          readOnly
          value={text}
          onFocus={(event) => event.currentTarget.select()}
        />
      </label>
      <Button onClick={copyText}>Copy</Button>
    </div>
  );
}

function PublicAddress(): JSX.Element {
  function change(text: string): void {
    try {
      setPublicAddress(text);
      dismissErrors();
    } catch (error) {
      showError(error);
    }
  }
  return (
    <div class="callout stack">
      <p>
        This page is open from{" "}
        {location.protocol === "file:" ? "a local file" : "your own computer"}, so its link will not
        work for others. If it is published somewhere, give that address.
      </p>
      <TextField
        label="Public address"
        placeholder="https://example.org/beamfork/"
        value={publicAddress.value}
        onChange={change}
      />
      {carried && publicAddress.value && (
        <Checkbox
          label="This very file is there, so links can be short"
          checked={isPublished.value}
          onChange={setPublished}
        />
      )}
    </div>
  );
}

function troubleWith(link: string | null): string {
  if (link === null) return "This scenario is too large for a link.";
  const risk = link.length > SAFE_LENGTH ? "chat programs may cut it" : "its code is hard to scan";
  const code = fitsQrCode(link) ? "" : " It is too long for a QR code.";
  return `This link has ${formatNumber(link.length)} characters, and ${risk}.${code}`;
}

function ShortLinkOffer({ link }: { link: string | null }): JSX.Element {
  return (
    <div class="callout row short-link-offer">
      <p>
        {troubleWith(link)} For a short link, save this page with the scenario inside and put that
        file on any web site. Its address is then the link.
      </p>
      <Button onClick={savePageCopy}>Save the page</Button>
    </div>
  );
}

function ShareDialog(): JSX.Element {
  const [standalone, setStandalone] = useState(false);
  const link = useLink(wholeScenario.value, standalone);
  const embedLink = useLink(
    useMemo(() => withView(wholeScenario.value, { embed: true }), [wholeScenario.value]),
    standalone,
  );
  const source = embedLink?.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  const frame = `<iframe src="${source}" width="960" height="600" title="Beamfork"></iframe>`;
  const isLong = link === null || (!standalone && (link?.length ?? 0) > HARD_TO_SCAN);
  return (
    <Dialog title="Share">
      {link && <Copyable label="Link" text={link} />}
      {isPublished.value && (
        <Checkbox
          label="Standalone: longer, but it works even if this file is replaced"
          checked={standalone}
          onChange={setStandalone}
        />
      )}
      {isLong && <ShortLinkOffer link={link ?? null} />}
      {link && fitsQrCode(link) && <QrCode link={link} />}
      {isLocalPage && <PublicAddress />}
      {embedLink && <Copyable label="Embed in a web page" text={frame} />}
    </Dialog>
  );
}

export const openShare = (): void => openDialog(<ShareDialog />);

/** Copies the link, and opens the dialog only where something needs saying. */
export async function copyLink(): Promise<void> {
  const link = await linkOf(wholeScenario.peek());
  const copied = link !== null && (await copy(link));
  if (copied)
    notify(
      scenes.peek().length ? "Link copied. It opens the talk on its first scene." : "Link copied.",
    );
  if (!copied || link.length > SAFE_LENGTH || link.startsWith("file:")) openShare();
}
