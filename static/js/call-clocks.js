// Ticks the clocks on the page by the server's time, whatever this machine's clock says.
(() => {
  let serverAhead = null;

  function tick() {
    if (serverAhead === null) return;
    const now = performance.now() / 1000 + serverAhead;
    for (const clock of document.querySelectorAll("[data-since], [data-until]")) {
      const { since, until } = clock.dataset;
      const seconds = Math.max(0, since ? Math.floor(now - since) : Math.ceil(until - now));
      const text = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
      if (clock.textContent !== text) clock.textContent = text;
    }
  }

  document.addEventListener("live:heard", ({ detail }) => {
    if (detail.epoch) serverAhead = detail.epoch - performance.now() / 1000;
    tick();
  });
  document.addEventListener("live:patched", tick);
  setInterval(tick, 250);
})();
