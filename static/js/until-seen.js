// On a page that does not poll, keeps #standing current until the ECC has seen the change.
(() => {
  const standing = document.getElementById("standing");
  const timer = setInterval(async () => {
    const response = await fetch(location.href).catch(() => null);
    if (response?.status === 410) return location.reload();
    if (!response?.ok) return;
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const fresh = page.getElementById("standing");
    if (!fresh) return; // a Wi-Fi sign-in page answered in the server's place
    if (!standing.isEqualNode(fresh)) standing.replaceChildren(...fresh.childNodes);
    if (!page.querySelector("script[src*=until-seen]")) clearInterval(timer);
  }, 3000);
})();
