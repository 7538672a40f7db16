// Asks before a weighty button, and shows that a slow one is at work. Every form also works without this.
"use strict";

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
