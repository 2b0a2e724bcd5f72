// One-key shortcuts. data-key on a field focuses it, and on a button or link presses it.
// Letters work outside fields, and function keys anywhere. "/" and "." also work wherever they
// could not be part of the text. Escape empties a shortcut's field, then leaves it.
// A letter or digit presses a button only if it stands alone: "Church St", typed with the cursor
// in no field, must not confirm a prompt.
(() => {
  const BOUNCE_MS = 1000;
  const ALONE_MS = 300;
  const isText = (key) => key?.length === 1;
  let last = {};
  let pressing;

  document.addEventListener("keydown", (event) => {
    if (event.key === "Shift") return;
    const since = event.timeStamp - last.at;
    const bounced = last.key === event.key && since < BOUNCE_MS;
    const isInAWord = isText(event.key) && isText(last.key) && since < ALONE_MS && !bounced;
    last = { key: event.key, at: event.timeStamp };
    if (isInAWord) clearTimeout(pressing);
    if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    const field = event.target.closest("input:not([type=radio], [type=checkbox]), textarea, select");
    if (event.key === "Escape" && field) return escape(field);
    if (field && !worksIn(field, event.key)) return;
    const key = isText(event.key) ? event.key.toLowerCase() : event.key;
    // The last, so that a call's own page beats the list at its side.
    const target = [...document.querySelectorAll(`[data-key~="${CSS.escape(key)}"]`)].at(-1);
    if (!target?.checkVisibility()) return;
    event.preventDefault();
    if (target.matches("input")) {
      target.focus();
      target.select();
    } else if (isInAWord) {
      return;
    } else if (target.matches("button[form]") && !inView(target)) {
      target.scrollIntoView({ block: "center" }); // nothing is confirmed unread
    } else if (!bounced) {
      // A key that bounced would confirm the next call's prompt, unread.
      if (isText(key)) pressing = setTimeout(() => target.click(), ALONE_MS);
      else target.click();
    }
  });

  function inView(element) {
    const { top, bottom } = element.getBoundingClientRect();
    const column = element.closest(".open-calls")?.getBoundingClientRect();
    if (column && (top < column.top || bottom > column.bottom)) return false;
    return top >= 0 && bottom <= innerHeight;
  }

  function worksIn(field, key) {
    if (/^F\d$/.test(key)) return true;
    if (key === ".") return field.selectionStart === 0 || field.dataset.key === "/";
    return key === "/" && field.selectionStart === 0;
  }

  function escape(field) {
    if (!field.value || !field.dataset.key) return field.blur();
    field.value = "";
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
})();
