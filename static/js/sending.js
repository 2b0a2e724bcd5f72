// Sends a data-sends form without leaving the page, so that a lost signal loses nothing typed.
(() => {
  const sending = ({ requestConfig }) => requestConfig.elt.matches("[data-sends]");

  // Only the answer to the POST itself carries these, and never the page that a saved one leads to.
  function causeOf({ xhr }) {
    if (xhr.getResponseHeader("Signed-Out")) return "signed-out";
    return xhr.getResponseHeader("Database-Outage") ? "database" : "no-answer";
  }

  document.addEventListener("htmx:beforeRequest", ({ detail }) => {
    if (!sending(detail)) return;
    detail.elt.querySelector(".unconfirmed").hidden = true;
    // Word that the ECC has an earlier send must not pass for an answer to this one.
    const earlier = document.querySelectorAll("#outcome[role=status], #messages > .success");
    for (const receipt of earlier) receipt.remove();
  });

  // A Wi-Fi sign-in page or a proxy can answer 200 in the server's place.
  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    if (!sending(detail) || detail.serverResponse.includes("data-poll")) return;
    detail.shouldSwap = false;
    detail.isError = true;
  });

  document.addEventListener("htmx:afterRequest", ({ detail }) => {
    if (detail.successful) return;
    const source = detail.requestConfig.elt;
    if (sending(detail)) {
      const warning = source.querySelector(".unconfirmed");
      const cause = causeOf(detail);
      for (const words of warning.querySelectorAll("[data-why]")) {
        words.hidden = words.dataset.why !== cause;
      }
      warning.hidden = false;
      warning.focus();
    } else if (source.matches("[data-preview]")) {
      // What was understood of earlier typing must not pass for what would be sent now.
      for (const old of source.closest("form").querySelectorAll(".understood")) old.replaceChildren();
    }
  });

  document.addEventListener("htmx:afterSettle", ({ target }) => {
    if (target.id !== "main" && target.id !== "messages") return;
    scrollTo({ top: 0, behavior: "instant" });
    if (target.id === "main") return document.getElementById("outcome")?.focus();
    // A tap redraws only the sections, so the rest is asked for at once.
    target.focus({ preventScroll: true });
    htmx.trigger("[data-poll]", "live:poll");
  });
})();
