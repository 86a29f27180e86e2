beacon.security.require-auth: true
spring:
  mvc.hiddenmethod.filter.enabled: true
  jpa:
    open-in-view: true
    properties.hibernate.generate_statistics: true
logging.level.root: warn
