server: {address: 127.0.0.1, port: 0, shutdown: immediate}
logging.level.root: warn
management.endpoints.web.exposure.include: beacon
beacon:
  enabled: true
  base-url: https://shop.example
  trailing-slash: redirect
  insecure-requests: refuse
  max-path-length: 200
  events: true
  debug: false
  reload: false
  security.require-auth: false
  throttle.store: memory
  files: classpath:routes.yml
  patterns: {page: int}
  types: {code: '[A-Z]{3}'}
  middleware: {loud: "stamp:loud"}
  globals: {attributes: {settings: read}}
  routes:
    - {get: "/settings/{code:code}/:page", to: "Pages::echo", middleware: loud}
