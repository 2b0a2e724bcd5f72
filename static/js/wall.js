// Uses the largest type that fits. A county that still does not fit pages itself, by whole rows.
(() => {
  const PAGE_MS = 10000;
  const stations = document.getElementById("stations");
  const pager = document.getElementById("pager");
  let page = 0;

  function fit() {
    for (const size of ["largest", "large", "normal", "narrow", "tight", "narrow tight"]) {
      stations.className = `stations ${size}`;
      if (stations.scrollHeight <= stations.clientHeight + 1) break;
    }
    show();
  }

  function show() {
    const cards = [...stations.children];
    const tops = [cards[0].offsetTop];
    for (const card of cards) {
      const spills = card.offsetTop + card.offsetHeight > tops.at(-1) + stations.clientHeight + 1;
      if (spills && card.offsetTop > tops.at(-1)) tops.push(card.offsetTop);
    }
    page %= tops.length;
    stations.scrollTop = tops[page] - tops[0];
    pager.textContent = tops.length > 1 ? `Page ${page + 1} of ${tops.length}` : "";
  }

  new ResizeObserver(fit).observe(stations);
  // An update only ever shrinks the type, so that the room is not shown a restless screen.
  stations.addEventListener("live:patched", () => {
    if (stations.scrollHeight > stations.clientHeight + 1) fit();
    else show();
  });
  setInterval(() => {
    page += 1;
    show();
  }, PAGE_MS);
})();
