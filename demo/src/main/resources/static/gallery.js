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

// The Back button may bring the page back as it was left.
addEventListener('pageshow', () => document.querySelectorAll('form').forEach(form => form.ariaBusy = null));
