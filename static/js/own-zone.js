// Offers the browser's time zone. It is only an offer: a laptop may be far from its county.
{
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const list = document.querySelector("[name=time_zone]");
  const offer = document.getElementById("own-zone");

  if (list.value !== zone && [...list.options].some((option) => option.value === zone)) {
    offer.querySelector("span").textContent = zone;
    offer.hidden = false;
    offer.querySelector("button").addEventListener("click", () => {
      list.value = zone;
    });
  }
}
