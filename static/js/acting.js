// Sends a data-act form without leaving the page, and shows the answer where data-act points.
// A form keeps what was typed until the server says that it was saved.
(() => {
  const PATIENCE_MS = 8000;
  const ANSWER_MS = 12000;
  const answer = document.getElementById("answer");
  const failure = (id) => ({ html: document.getElementById(id).innerHTML });
  let fading;

  // The first click redraws the button as the next status, which the second must not press.
  document.addEventListener("click", (event) => {
    if (event.detail > 1 && event.target.closest("button[form]")) event.preventDefault();
    if (event.target.closest("[data-dismiss]")) answer.replaceChildren();
  });

  // A form's own answer stands until something new is typed into that form.
  document.addEventListener("input", ({ target }) => {
    if (target.form?.dataset.act) document.querySelector(target.form.dataset.act).replaceChildren();
  });

  document.addEventListener("submit", async (event) => {
    const form = event.target;
    if (!form.matches("[data-act]")) return;
    event.preventDefault();
    const url = event.submitter?.getAttribute("formaction") ?? form.getAttribute("action");
    const typed = new FormData(form, event.submitter);
    const { html, token } = await post(url, typed);
    const place = document.querySelector(form.dataset.act || "#answer");
    patchContents(place, html);
    if (place === answer) clearTimeout(fading);
    if (token) {
      form.elements.token.value = token;
      empty(form, typed);
    }
    form.dispatchEvent(new CustomEvent("act:answered", { detail: { saved: Boolean(token) } }));
    if (token && place === answer && !answer.querySelector(".caution")) {
      fading = setTimeout(() => answer.replaceChildren(), ANSWER_MS);
    }
  });

  async function post(url, typed) {
    try {
      const response = await fetch(url, {
        method: "POST",
        body: new URLSearchParams(typed),
        headers: { "HX-Request": "true" },
        redirect: "manual",
        signal: AbortSignal.timeout(PATIENCE_MS),
      });
      if (response.headers.has("Signed-Out")) return failure("signed-out");
      if (response.headers.has("Database-Outage")) return failure("database-outage");
      if (!response.ok) return failure("unconfirmed");
      return { html: await response.text(), token: response.headers.get("Next-Token") };
    } catch {
      return failure("unconfirmed");
    }
  }

  // Takes out only what was sent, since the dispatcher may already be typing the next thing.
  function empty(form, typed) {
    if (form.hasAttribute("data-stays")) return;
    for (const field of form.querySelectorAll("input:is(:not([type]), [type=text])")) {
      const was = typed.get(field.name);
      if (field.form === form && field.value.startsWith(was)) field.value = field.value.slice(was.length);
    }
  }
})();
