// Says across the page that it is stale, unless the server has vouched for it in the last seconds.
// Whatever keeps the page current fires "live:heard", "live:behind" or "live:signed-out".
// With "live:heard" comes `asOf`: the time, by this machine's clock, that the word dates from.
(() => {
  const PATIENCE_MS = 7000;
  const banner = document.getElementById("stale");
  // A sleeping machine can stop the steady clock, and a person can change the other. Watch both.
  const clocks = () => [performance.now(), Date.now()];
  let heard = clocks();

  function check() {
    const stale = clocks().some((now, which) => Math.abs(now - heard[which]) > PATIENCE_MS);
    const show = stale || banner.hasAttribute("data-signed-out");
    if (banner.hidden !== show) return;
    banner.hidden = !show;
    document.documentElement.classList.toggle("is-stale", show);
  }

  // Pieces of the page that failed to refresh. While there is one, the page is not current.
  const behind = new Set();
  document.addEventListener("live:behind", (event) => behind.add(event.target));
  document.addEventListener("live:caught-up", (event) => behind.delete(event.target));

  document.addEventListener("live:heard", (event) => {
    for (const piece of behind) {
      if (piece.isConnected) piece.dispatchEvent(new Event("live:retry"));
      else behind.delete(piece);
    }
    // Word that was on its way when the machine slept, or the tab froze, vouches for nothing.
    if (behind.size || Math.abs(Date.now() - event.detail.asOf) > PATIENCE_MS) return check();
    heard = clocks();
    banner.querySelector("time").textContent = event.detail.at;
    banner.removeAttribute("data-signed-out");
    check();
  });

  document.addEventListener("live:signed-out", () => {
    banner.setAttribute("data-signed-out", "");
    check();
  });

  document.addEventListener("visibilitychange", check);
  setInterval(check, 500);
})();
