// The console's fields: the next-due lookup and the command line.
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

  const line = document.getElementById("line");
  if (!line) return;

  document.addEventListener("click", ({ target }) => {
    if (!target.dataset.corrects) return;
    // Only the name: more may have been typed since this suggestion was drawn.
    const typed = line.value.replace(/\s+/g, " ");
    type(line, typed.replace(target.dataset.corrects, () => target.textContent));
  });

  // What Enter would save must be about the line as it now stands, or not be there.
  const forgetPreview = () => document.getElementById("line-preview").replaceChildren();
  line.addEventListener("live:behind", forgetPreview);
  line.addEventListener("input", () => line.value.length <= 1 && forgetPreview());
  line.form.addEventListener("act:answered", ({ detail }) => {
    if (!(detail.saved && detail.isCurrent)) return;
    forgetPreview();
    htmx.trigger(line, "live:refresh");
  });
})();
