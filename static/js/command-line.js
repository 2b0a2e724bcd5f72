// The console's command line: its suggestions and its preview.
(() => {
  const line = document.getElementById("line");
  const forgetPreview = () => document.getElementById("line-preview").replaceChildren();

  document.addEventListener("click", ({ target }) => {
    if (!target.dataset.corrects) return;
    // Only the name: more may have been typed since this suggestion was drawn.
    const typed = line.value.replace(/\s+/g, " ");
    line.value = typed.replace(target.dataset.corrects, () => target.textContent);
    line.focus();
    line.dispatchEvent(new Event("input", { bubbles: true }));
  });

  // What Enter would save must be about the line as it now stands, or not be there.
  line.addEventListener("live:behind", forgetPreview);
  line.addEventListener("input", () => line.value.length <= 1 && forgetPreview());
  line.form.addEventListener("act:answered", ({ detail }) => {
    if (!(detail.saved && detail.isCurrent)) return;
    forgetPreview();
    htmx.trigger(line, "live:refresh");
  });
})();
