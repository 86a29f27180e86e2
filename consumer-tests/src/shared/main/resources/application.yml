server:
  address: 127.0.0.1
  servlet.context-path: /shop
spring.mvc.hiddenmethod.filter.enabled: true
management.endpoints.web.exposure.include: health, beacon, mappings, metrics

beacon:
  trailing-slash: accept
  events: true
  debug: true
  routes:
    - get: /yaml/{id:int}
      to: Orders::show
