// Asks before a form that says so, keeps a file that is too large from being sent, and sends each form only once.
addEventListener('submit', event => {
  const form = event.target;
  const file = form.querySelector('[data-most-bytes]');
  const tooLarge = file?.files[0]?.size > file?.dataset.mostBytes;
  if (tooLarge) {
    form.querySelector('#bad-file').hidden = false;
  }
  if (tooLarge || form.ariaBusy || (form.dataset.confirm && !confirm(form.dataset.confirm))) {
    event.preventDefault();
  } else {
    form.ariaBusy = 'true';
  }
});

// A form may be sent again after the browser's Back or Stop button.
const releaseForms = () => document.querySelectorAll('form').forEach(form => form.ariaBusy = null);
addEventListener('pageshow', releaseForms);
window.navigation?.addEventListener('navigateerror', releaseForms);

document.querySelectorAll('[data-copies]').forEach(button => button.addEventListener('click', async () => {
  const field = document.getElementById(button.dataset.copies);
  field.select();
  await navigator.clipboard.writeText(field.value);
  button.textContent = 'Copied';
}));
