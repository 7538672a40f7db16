// Small aids on every page. Every form also works without them.
"use strict";

// Asks before a weighty button, and shows that a slow one is at work.
document.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (!button) return;
  if (button.dataset.confirm && !confirm(button.dataset.confirm)) {
    event.preventDefault();
  } else if (button.dataset.busy) {
    const label = button.textContent;
    button.textContent = button.dataset.busy;
    // Later, since a disabled button is left out of its form.
    setTimeout(() => (button.disabled = true));
    addEventListener("pagehide", () => Object.assign(button, { textContent: label, disabled: false }));
  }
});

// Asks before a link or a reload drops marks that were typed and not saved.
let sendingMarks = false;
document.addEventListener("submit", (event) => (sendingMarks = event.target.matches("#decisions") && !event.defaultPrevented));
addEventListener("beforeunload", (event) => {
  const isChanged = (box) => box.value !== box.closest(".decision").querySelector(`[name="shown-${box.name}"]`).value;
  if (!sendingMarks && [...document.querySelectorAll(".decision label input")].some(isChanged)) event.preventDefault();
});

// The server would refuse these files too, but a browser that is still sending shows only a broken connection.
document.addEventListener("change", ({ target }) => {
  if (!target.dataset.most) return;
  const size = [...target.files].reduce((sum, file) => sum + file.size + 1000, 0);
  target.setCustomValidity(size > target.dataset.most ? "These files are too large to send at once. Choose fewer." : "");
});

// A browser prints a page's address in the margin, and the lecturer's must not end up on a student's slip.
addEventListener("beforeprint", () => {
  const address = location.href;
  history.replaceState(null, "", "/");
  addEventListener("afterprint", () => history.replaceState(null, "", address), { once: true });
});
