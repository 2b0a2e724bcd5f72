// Keeps the line under a unit's row saying what its fold holds, so that nothing is sent unseen.
document.addEventListener("input", ({ target }) => {
  const row = target.closest(".unit-row");
  if (!row) return;
  const holds = [...row.querySelectorAll("details input")].flatMap((box) => {
    const label = box.labels[0].textContent.trim();
    if (box.type !== "radio") return box.value ? [`${label}: ${box.value}`] : [];
    const isUsual = box === row.querySelector("[name$='-when']");
    return box.checked && !isUsual && box.value !== "typed" ? [label] : [];
  });
  row.querySelector(".holds").textContent = holds.join(" · ");
});
