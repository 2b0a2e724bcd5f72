// Keeps the alert under "Started" true to its call, until there is nothing left to read.
(() => {
  const started = document.getElementById("started");
  const alert = () => started.querySelector("[data-live]");
  const words = () => alert().textContent.trim();
  const refresh = () => alert() && htmx.trigger(alert(), "live:refresh");
  let atFirst;

  document.addEventListener("live:changed", refresh);

  started.addEventListener("live:patched", ({ target }) => {
    if (!alert()) return;
    if (target === started) {
      atFirst = words();
      htmx.process(started);
      refresh();
    } else if (words() !== atFirst) {
      // "Started" names who was sent at first.
      started.querySelector(".success")?.remove();
      if (!words()) alert().remove();
    }
  });
})();
