beacon:
  files: ["optional:classpath*:routes/*.yml", "optional:file:./routes.yml"]
  patterns: {id: int}
  types: {year: '\d{4}'}
  middleware: {staff: [log, auth]}
  globals: {middleware: log}
  routes:
    - get: /users/{id}
      to: UserController::show
      name: user
    - get: /people/{id}
      redirect: user
      status: 301
