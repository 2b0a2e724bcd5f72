// Quotes something that was not saved and is no longer in its form, with the notice in `html` that
// says why. It stays until it is dismissed, whatever is saved after it.
function keepInSight(words, html) {
  const answer = document.createElement("template");
  answer.innerHTML = html;
  const why = answer.content.querySelector(".notice");
  for (const button of why.querySelectorAll("button")) button.remove();
  const notice = document.getElementById("unsaved-notice").content.cloneNode(true);
  notice.querySelector("q").textContent = words.trim();
  notice.querySelector("span").append(...why.childNodes);
  document.getElementById("unsaved").append(notice);
}
