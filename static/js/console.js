// The console's two fields: the next-due lookup and the command line.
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

  const form = document.getElementById("line-form");
  if (!form) return;
  const { line, caller, token } = form.elements;
  const result = document.getElementById("line-result");
  let entered = null;

  form.addEventListener("click", (event) => {
    if (event.target.dataset.correct) type(line, event.target.dataset.correct);
  });

  // A preview that was still waiting when Enter was pressed must not wipe the answer.
  form.addEventListener("submit", () => (entered = line.value));
  line.addEventListener("input", () => (entered = null));
  line.addEventListener("htmx:confirm", (event) => entered !== null && event.preventDefault());

  form.addEventListener("htmx:afterRequest", ({ detail }) => {
    if (detail.elt !== form) return;
    if (!detail.successful) {
      result.replaceChildren(document.getElementById("line-unconfirmed").content.cloneNode(true));
      return;
    }
    const next = detail.xhr.getResponseHeader("Next-Token");
    if (!next) return;
    token.value = next;
    // The dispatcher may already be typing the next line, after the one that was saved.
    const saved = detail.requestConfig.formData.get("line");
    if (line.value.startsWith(saved)) line.value = line.value.slice(saved.length);
    caller.value = "";
  });
})();
