// The console's fields: the next-due lookup, the command line and a new call.
(() => {
  const box = document.getElementById("box");
  const type = (field, text) => {
    field.value = text;
    field.focus();
    field.dispatchEvent(new Event("input", { bubbles: true }));
  };

  document.addEventListener("live:changed", () => {
    if (box.value.trim()) htmx.trigger(box.form, "live:refresh");
  });

  // After Enter, the next box typed replaces this one.
  box.form.addEventListener("submit", () => box.select());

  document.addEventListener("click", (event) => {
    const station = event.target.closest("[data-look-up]");
    if (!station) return;
    event.preventDefault();
    type(box, station.dataset.lookUp);
    box.select();
  });

  document.addEventListener("click", ({ target }) => {
    if (!target.dataset.corrects) return;
    // Only the name: more may have been typed since this suggestion was drawn.
    const line = document.getElementById("line");
    const typed = line.value.replace(/\s+/g, " ");
    type(line, typed.replace(target.dataset.corrects, () => target.textContent));
  });

  const call = document.getElementById("new-call");
  if (!call) return;
  const recommendation = document.getElementById("recommendation");

  // What is recommended follows the staffing for as long as it is on screen.
  document.addEventListener("live:changed", () => {
    if (recommendation.querySelector("[name=shown]")) htmx.trigger(recommendation, "live:refresh");
  });

  // Enter after the box moves on to the call type.
  call.elements.box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || call.elements.call_type.value) return;
    event.preventDefault();
    call.elements.call_type.focus();
  });
  call.addEventListener("act:answered", ({ detail }) => {
    if (detail.saved) recommendation.replaceChildren();
    htmx.trigger(recommendation, "live:refresh");
    if (!detail.saved) return;
    call.querySelector("details").open = false;
    if (!call.contains(document.activeElement)) return;
    // An address that follows must land in a field. On the page its letters would be shortcuts.
    document.activeElement.blur();
    document.getElementById("follow-location")?.focus();
  });
  document.getElementById("follow").addEventListener("act:answered", ({ detail }) => {
    if (detail.saved) call.querySelector(".follow")?.remove();
  });
})();
