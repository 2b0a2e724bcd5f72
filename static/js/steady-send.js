// A preview arrives a moment after typing, just as a thumb is on its way to Send. What it adds
// above the button must not move the button, or the tap lands on nothing.
(() => {
  const sendButton = (target) =>
    target.matches("[data-preview]") ? target.closest("form").querySelector("button.send") : null;
  let stoodAt;

  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    stoodAt = sendButton(detail.target)?.getBoundingClientRect().top;
  });

  document.addEventListener("htmx:afterSwap", ({ target }) => {
    const button = sendButton(target);
    if (!button || !(stoodAt > 0 && stoodAt < innerHeight)) return;
    scrollBy({ top: button.getBoundingClientRect().top - stoodAt, behavior: "instant" });
  });
})();
