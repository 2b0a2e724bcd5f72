// Keeps a row's hours buttons and its "Other hours" box from saying two different things.
document.addEventListener("input", ({ target }) => {
  const row = target.closest(".unit-row");
  if (!row) return;
  const box = row.querySelector("[name$='-hours']");
  const other = row.querySelector("[value=typed]");
  if (target === box) {
    const usual = row.querySelector("[name$='-when']");
    (box.value ? other : usual).checked = true;
  } else if (target === other) {
    box.focus();
  } else if (target.name === other.name) {
    box.value = "";
  }
});
