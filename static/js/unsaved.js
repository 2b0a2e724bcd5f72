// Quotes something that was not saved and is no longer in its form, with the notice in `html` that
// says why. It stays until it is dismissed, whatever is saved after it.
function keepInSight(words, html) {
  const answer = document.createElement("template");
  answer.innerHTML = html;
  const why = answer.content.querySelector(".notice");
  // Typed afresh it is no resend, so the promise that it cannot be saved twice goes too.
  for (const part of why.querySelectorAll("button, .resend")) part.remove();
  const notice = document.getElementById("unsaved-notice").content.cloneNode(true);
  notice.querySelector("q").textContent = words.trim();
  notice.querySelector("span").append(...why.childNodes);
  document.getElementById("unsaved").append(notice);
}

// What failed is still selected in its field, and its typist may not have looked up. A letter begins
// the next entry, which must not be joined to it. A space or Backspace goes on with this one.
function keepIfTypedOver(field, words, html) {
  const { value } = field;
  function decide({ data }) {
    if (field.value !== value || field.selectionEnd - field.selectionStart < value.length) return;
    if (data?.trim()) keepInSight(words, html);
    else field.setSelectionRange(value.length, value.length);
  }
  const once = { once: true };
  field.addEventListener("beforeinput", decide, once);
  field.form.addEventListener("submit", () => field.removeEventListener("beforeinput", decide), once);
}
