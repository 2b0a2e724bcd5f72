// Keeps the data-poll block current while the page is in view. A phone polls because a held
// connection does not survive poor signal or a locked screen.
(() => {
  const EVERY_MS = 3000;

  function poll() {
    const block = document.querySelector("[data-poll]");
    if (block && !document.hidden) htmx.trigger(block, "live:poll");
  }

  // One answer also refreshes pieces that stand elsewhere on the page.
  document.addEventListener("live:patched", ({ target }) => {
    for (const piece of target.querySelectorAll("[data-copy-to]")) {
      const home = document.getElementById(piece.dataset.copyTo);
      if (!home) continue;
      patchContents(home, piece.innerHTML);
      piece.replaceChildren(); // or its ids and forms would be in the page twice
    }
  });

  // Something else has redrawn those pieces, from a moment that may be older or newer than the
  // last poll's. So the version that the page holds, and any poll under way, no longer count.
  document.addEventListener("live:out-of-step", () => {
    const block = document.querySelector("[data-poll]");
    htmx.trigger(block, "htmx:abort");
    block.querySelector("[name=version]").value = "";
    poll();
  });

  setInterval(poll, EVERY_MS);
  document.addEventListener("visibilitychange", poll);
  addEventListener("online", poll);
})();
