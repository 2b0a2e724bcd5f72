// One-key shortcuts. data-key on a field focuses it, and on a button or link presses it.
// They work outside fields. "/" and "." also work wherever they could not be part of the text.
// Escape empties a shortcut's field, then leaves it.
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
  const field = event.target.closest("input:not([type=radio], [type=checkbox]), textarea, select");
  if (event.key === "Escape" && field) {
    if (!field.value || !field.dataset.key) return field.blur();
    field.value = "";
    field.dispatchEvent(new Event("input", { bubbles: true }));
    return;
  }
  const atStart = field?.selectionStart === 0;
  if (field && !("/.".includes(event.key) && (atStart || field.dataset.key === "/"))) return;
  const target = document.querySelector(`[data-key="${CSS.escape(event.key)}"]`);
  if (!target) return;
  event.preventDefault();
  target.focus();
  if (target.matches("input")) target.select();
  else target.click();
});
