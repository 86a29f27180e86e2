# yaml-language-server: $schema=routes.schema.json
x-api: &api
  auth: true
  cors:
    allowed-origins: https://app.example.com
    max-age: 30m
routes:
  - {<<: *api, get: /api/orders, to: OrderController::index}
  - {<<: *api, post: /api/orders, to: OrderController::store}
