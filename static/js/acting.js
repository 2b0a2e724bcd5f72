// Sends a data-act form without leaving the page, and shows the answer where data-act points.
// A dispatcher types on without waiting, so a late answer must change nothing that is being typed:
// what was sent stays in its form until it is saved, or until the next thing is typed over it.
//   "act:answered" on the form gives `saved`, `isCurrent` unless the form has moved on, the
//   answer's `html`, and what was sent as `typed` and in `words`.
//   "act:sent" gives `done`, a promise of those, and `url`, which may be set to a promise.
(() => {
  const PATIENCE_MS = 8000;
  const ANSWER_MS = 12000;
  const answer = document.getElementById("answer");
  const failure = (id) => ({ html: document.getElementById(id).innerHTML });
  const textFields = (form) => [...form.elements].filter((field) => field.type === "text");
  const current = new WeakMap(); // each form's unanswered send, while the form still holds it
  const lastInLine = new WeakMap();
  const inLine = new Set(); // sends that have yet to leave
  let fading;

  addEventListener("beforeunload", (event) => inLine.size && event.preventDefault());

  // The first click redraws the button as the next status, which the second must not press.
  document.addEventListener("click", (event) => {
    if (event.detail > 1 && event.target.closest("button[form]")) event.preventDefault();
    if (event.target.closest("[data-dismiss]")) event.target.closest(".notice").remove();
  });

  // A form's own answer stands until something new is typed into that form.
  document.addEventListener("input", ({ target }) => {
    if (target.form?.dataset.act) document.querySelector(target.form.dataset.act).replaceChildren();
  });

  document.addEventListener("beforeinput", ({ target }) => moveOn(target.form));
  document.addEventListener("reset", ({ target }) => moveOn(target));

  function moveOn(form) {
    if (!current.delete(form)) return;
    empty(form);
    // Or the same words, said again on purpose, would be taken for a resend.
    form.elements.token.value = Math.random().toString(36).slice(2);
  }

  document.addEventListener("submit", (event) => {
    const { target: form, submitter: button } = event;
    if (!form.matches("[data-act]")) return;
    event.preventDefault();
    const url = button?.getAttribute("formaction") ?? form.getAttribute("action");
    const typed = new URLSearchParams(new FormData(form, button));
    const request = `${url} ${typed}`;
    if (current.get(form)?.request === request) return;

    const texts = textFields(form).map((one) => one.value.trim());
    const words = texts.filter(Boolean).join(", ") || button?.ariaLabel || button?.textContent;
    const field = textFields(form).find((one) => one === document.activeElement);
    const send = { url, typed, request, words, field };
    current.set(form, send);
    // In turn, so that "busy" and then "clear" cannot arrive the other way round.
    send.done = Promise.allSettled([lastInLine.get(form)]).then(() => carryOut(form, send));
    lastInLine.set(form, send.done);
    inLine.add(send);
    field?.select();
    form.dispatchEvent(new CustomEvent("act:sent", { detail: send }));
  });

  async function carryOut(form, send) {
    const url = await send.url;
    inLine.delete(send);
    const { html, token } = url ? await post(url, send.typed) : failure("no-call");
    const saved = Boolean(token);
    const isCurrent = current.get(form) === send && current.delete(form);
    if (saved || isCurrent) show(html, document.querySelector(form.dataset.act || "#answer"), saved);
    else keepInSight(send.words, html);

    const held = form.elements.token;
    if (saved && held.value === send.typed.get("token")) held.value = token;
    if (isCurrent && saved) empty(form);
    else if (isCurrent && send.field?.value && send.field === document.activeElement) {
      keepIfTypedOver(send.field, send.words, html);
    }
    const outcome = { saved, isCurrent, html, typed: send.typed, words: send.words };
    form.dispatchEvent(new CustomEvent("act:answered", { detail: outcome }));
    return outcome;
  }

  async function post(url, body) {
    try {
      const response = await fetch(url, {
        method: "POST",
        body,
        headers: { "HX-Request": "true" },
        redirect: "manual",
        signal: AbortSignal.timeout(PATIENCE_MS),
      });
      if (response.headers.has("Signed-Out")) return failure("signed-out");
      if (response.headers.has("Database-Outage")) return failure("database-outage");
      const [html, token] = [await response.text(), response.headers.get("Next-Token")];
      // A proxy can answer 200 in the server's place.
      const isOurs = response.ok && (token || html.includes('<p class="notice '));
      return isOurs ? { html, token } : failure("unconfirmed");
    } catch {
      return failure("unconfirmed");
    }
  }

  function show(html, place, saved) {
    patchContents(place, html);
    if (place !== answer) return;
    clearTimeout(fading);
    if (saved && !answer.querySelector(".caution")) {
      fading = setTimeout(() => answer.replaceChildren(), ANSWER_MS);
    }
  }

  function empty(form) {
    if (!form.hasAttribute("data-stays")) for (const field of textFields(form)) field.value = "";
  }
})();
