// Comforts only: every page works without this script.

const REFRESH_MS = 2000;

// A reload must not send a form again.
const { address } = document.body.dataset;
if (address) history.replaceState(null, "", address);

// On a phone the tabs are one row that scrolls.
const tab = document.querySelector(".tabs [aria-current]");
tab?.parentElement.scrollTo(tab.offsetLeft + tab.offsetWidth - innerWidth * 0.8, 0);

for (const button of document.querySelectorAll("[data-copy]")) {
  const label = button.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    const field = document.getElementById(button.dataset.copy);
    field.select();
    // There is no clipboard API over plain HTTP.
    await (navigator.clipboard?.writeText(field.value) ?? document.execCommand("copy"));
    button.textContent = button.dataset.copied;
    setTimeout(() => {
      button.textContent = label;
    }, 2000);
  });
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  const question = event.submitter?.dataset.confirm;
  // A second click would lose the first answer, which may hold a key that is shown only once.
  if (form.ariaBusy || (question && !confirm(question))) event.preventDefault();
  else form.ariaBusy = "true";
});

addEventListener("pageshow", () => {
  for (const form of document.forms) form.ariaBusy = null;
});

for (const region of document.querySelectorAll("[data-refresh]")) {
  region.ariaLive = "polite";
  let shown;
  setInterval(async () => {
    const response = await fetch(region.dataset.refresh, { redirect: "error" }).catch(() => undefined);
    const html = response?.ok ? await response.text() : shown;
    if (html !== shown) region.innerHTML = html;
    shown = html;
  }, REFRESH_MS);
}
