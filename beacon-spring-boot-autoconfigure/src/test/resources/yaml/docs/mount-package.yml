beacon:
  routes:
    - {mount-package: com.example, middleware: log}
