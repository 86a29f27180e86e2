routes:
  - {get: "/tenants/{tenant}/report", to: "Keys::report", middleware: "throttle:2/1h,by=Keys::tenant"}
