// Sends a data-sends form without leaving the page, so that a lost signal loses nothing typed.
// A poll or another answer can take a form off the page while it waits, and htmx would then say
// nothing of how its send ended. So this uses fetch, and finds each place only when it needs it.
(() => {
  const PATIENCE_MS = 15000;
  const underWay = new WeakSet();
  const messages = () => document.getElementById("messages");

  document.addEventListener("submit", async (event) => {
    const { target: form, submitter: button } = event;
    // A phone too old to say which button was pressed sends the form the ordinary way.
    if (!form.matches("[data-sends]") || button === undefined) return;
    event.preventDefault();
    if (underWay.has(form)) return;

    const typed = new URLSearchParams(new FormData(form));
    if (button?.name) typed.append(button.name, button.value);
    form.querySelector(".unconfirmed").hidden = true;
    // Word of an earlier send must not pass for an answer to this one.
    document.querySelector("#outcome[role=status]")?.remove();
    messages().replaceChildren();

    underWay.add(form);
    form.inert = true; // the answer would undo any change made meanwhile
    const { page, cause } = await post(form.getAttribute("action"), typed);
    form.inert = false;
    underWay.delete(form);

    if (!page) return warn(form, button, cause);
    if (form.dataset.sends === "tap") showTapAnswer(page);
    else showWholePage(page);
    scrollTo({ top: 0, behavior: "instant" });
  });

  async function post(url, body) {
    const patience = new AbortController();
    setTimeout(() => patience.abort(), PATIENCE_MS);
    try {
      const headers = { "HX-Request": "true" };
      const answer = await fetch(url, { method: "POST", body, headers, signal: patience.signal });
      // Only the answer to the POST itself has these, and never the page that a saved one leads to.
      if (answer.headers.has("Signed-Out")) return { cause: "signed-out" };
      if (answer.headers.has("Database-Outage")) return { cause: "database" };
      const page = new DOMParser().parseFromString(await answer.text(), "text/html");
      // A Wi-Fi sign-in page or a proxy can answer 200 in the server's place.
      return answer.ok && page.querySelector("[data-poll]") ? { page } : { cause: "no-answer" };
    } catch {
      return { cause: "no-answer" };
    }
  }

  function showWholePage(page) {
    const main = page.getElementById("main");
    document.getElementById("main").replaceWith(main);
    htmx.process(main);
    document.getElementById("outcome")?.focus({ preventScroll: true });
  }

  function showTapAnswer(page) {
    for (const id of ["sections-above", "sections-below"]) {
      patchContents(document.getElementById(id), page.getElementById(id).innerHTML);
    }
    messages().append(...page.getElementById("messages").children);
    messages().focus({ preventScroll: true });
    document.dispatchEvent(new Event("live:out-of-step"));
  }

  function warn(form, button, cause) {
    const warning = form.querySelector(".unconfirmed");
    if (!form.isConnected) {
      messages().append(warning);
      if (button) warning.prepend(`“${button.textContent.trim()}”: `);
      if (cause === "no-answer") cause = "form-gone";
    }
    for (const words of warning.querySelectorAll("[data-why]")) {
      words.hidden = words.dataset.why !== cause;
    }
    warning.hidden = false;
    warning.focus();
  }
})();
