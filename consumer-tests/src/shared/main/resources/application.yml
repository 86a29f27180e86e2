server:
  address: 127.0.0.1
  servlet.context-path: /shop
spring.mvc.hiddenmethod.filter.enabled: true
# Only the linkage check has Spring Data REST's classes, which springdoc would take for its use.
springdoc.enable-data-rest: false
springdoc.enable-hateoas: false
management.endpoints.web.exposure.include: health, beacon, mappings, metrics

beacon:
  trailing-slash: accept
  events: true
  debug: true
  routes:
    - get: /yaml/{id:int}
      to: Orders::show
