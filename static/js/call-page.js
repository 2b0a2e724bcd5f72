// A call's page is drawn for one viewer, so it asks for itself again whenever the board changes.
(() => {
  const call = document.getElementById("call");
  document.addEventListener("live:changed", () => htmx.trigger(call, "live:refresh"));
  call.querySelector("details[open] input:not([type=hidden])")?.focus();
  call.addEventListener(
    "act:answered",
    ({ target, detail }) => {
      if (detail.saved && detail.isCurrent) target.closest("details").querySelector("summary").focus();
    },
    { capture: true },
  );
})();
