// Light or dark: the person's own choice, or else their system's. Loaded before the first paint.
(() => {
  const root = document.documentElement;
  if (root.dataset.bsTheme) return;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = () => {
    root.dataset.bsTheme = localStorage.getItem("nextdue-theme") ?? (system.matches ? "dark" : "light");
  };
  apply();
  system.addEventListener("change", apply);
  document.addEventListener("click", (event) => {
    if (!event.target.closest("[data-theme-switch]")) return;
    localStorage.setItem("nextdue-theme", root.dataset.bsTheme === "dark" ? "light" : "dark");
    apply();
  });
  root.classList.add("has-js");
})();
