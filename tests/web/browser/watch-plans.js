/** Runs in the page. Lists in `window.plans` each load that a search shows, and when after the input. */
export function watchPlans() {
  let asked;
  window.plans = [];
  addEventListener("input", ({ timeStamp }) => (asked = timeStamp), { capture: true, once: true });
  new MutationObserver(() => {
    const load = Number(document.querySelector("#load").textContent);
    // Until it shows progress or ends, the page holds the plan from before.
    const isOwn = document.querySelector('progress, main[data-pending="false"]');
    if (asked && isOwn && load && load !== window.plans.at(-1)?.load) {
      window.plans.push({ load, ms: performance.now() - asked });
    }
  }).observe(document.body, { subtree: true, childList: true, characterData: true });
}
