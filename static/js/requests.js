// What every htmx request shares.
//   data-live on the requesting element: its answer is patched in, and while it fails the page
//   counts as stale. A "Heard-At" header on the answer vouches for the whole page.
(() => {
  const fire = (target, name, detail) =>
    target.dispatchEvent(new CustomEvent(name, { detail, bubbles: true }));
  const signInPath = document.currentScript.dataset.signIn;
  const askedToSignIn = (xhr) =>
    xhr.getResponseHeader("Signed-Out") ||
    (xhr.responseURL && new URL(xhr.responseURL).pathname === signInPath);
  const askedAt = new WeakMap();

  document.addEventListener("htmx:beforeSend", ({ detail }) => askedAt.set(detail.xhr, Date.now()));

  // Signing in again, in another tab, changes the CSRF token under the forms on this page.
  function renewTokens() {
    const token = document.cookie.match(/(?:^|; )(?:__Host-)?csrftoken=(\w+)/)?.[1];
    if (!token) return;
    for (const field of document.getElementsByName("csrfmiddlewaretoken")) field.value = token;
  }
  document.addEventListener("submit", renewTokens, { capture: true });
  document.addEventListener("live:heard", renewTokens);

  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    if (askedToSignIn(detail.xhr)) {
      detail.shouldSwap = false;
      detail.isError = true;
      fire(document, "live:signed-out");
    } else if (detail.shouldSwap && detail.requestConfig.elt.hasAttribute("data-live")) {
      detail.shouldSwap = false;
      // No htmx.process after this: in mid-request it would drop a refresh that is queued.
      patchContents(detail.target, detail.serverResponse);
    }
  });

  document.addEventListener("htmx:afterRequest", ({ detail: { elt, xhr, successful } }) => {
    if (!elt.hasAttribute("data-live")) return;
    fire(elt, successful ? "live:caught-up" : "live:behind");
    const at = successful && xhr.getResponseHeader("Heard-At");
    if (at) fire(document, "live:heard", { at, asOf: askedAt.get(xhr) });
  });
})();
