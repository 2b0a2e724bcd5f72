// What a form says that it understood, as an officer types.
(() => {
  const sendButton = (target) =>
    target.matches("[data-preview]") ? target.closest("form").querySelector("button.send") : null;
  let stoodAt;

  // A preview arrives a moment after typing, just as a thumb is on its way to Send. What it adds
  // above the button must not move the button, or the tap lands on nothing.
  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    stoodAt = sendButton(detail.target)?.getBoundingClientRect().top;
  });

  document.addEventListener("htmx:afterSwap", ({ target }) => {
    const button = sendButton(target);
    if (!button || !(stoodAt > 0 && stoodAt < innerHeight)) return;
    scrollBy({ top: button.getBoundingClientRect().top - stoodAt, behavior: "instant" });
  });

  // What was understood of earlier typing must not pass for what would be sent now.
  document.addEventListener("htmx:afterRequest", ({ detail }) => {
    const source = detail.requestConfig.elt;
    if (detail.successful || !source.matches("[data-preview]")) return;
    for (const old of source.closest("form").querySelectorAll(".understood")) old.replaceChildren();
  });
})();
