beacon:
  routes:
    - {get: "/members/{id}", to: UserController::show}
    - {get: "/people/{id}", redirect: user, status: 301}
