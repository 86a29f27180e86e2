routes:
  - {spa: /, page: /index.html, name: app}
