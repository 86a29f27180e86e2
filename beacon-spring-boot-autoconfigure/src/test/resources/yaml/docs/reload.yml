beacon:
  files: file:./config/routes/*.yml
  reload: true
