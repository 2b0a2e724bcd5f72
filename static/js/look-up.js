// The console's next-due lookup.
(() => {
  const box = document.getElementById("box");

  document.addEventListener("live:changed", () => {
    if (box.value.trim()) htmx.trigger(box.form, "live:refresh");
  });

  // After Enter, the next box typed replaces this one.
  box.form.addEventListener("submit", () => box.select());

  document.addEventListener("click", (event) => {
    const station = event.target.closest("[data-look-up]");
    if (!station) return;
    event.preventDefault();
    box.value = station.dataset.lookUp;
    box.focus();
    box.select();
    box.dispatchEvent(new Event("input", { bubbles: true }));
  });
})();
