beacon:
  security:
    require-auth: true # A route that is neither guarded nor marked as public fails the start.
  base-url: http://localhost:${server.port:8080} # A signed link never takes its host from the request.
  signing.keys: ${random.uuid} # New at each start, like the photos. A real application keeps its key.
  routes:
    - without-auth: true
      routes:
        - {get: /status, to: "PhotoController::status", name: status}
        - {get: /gallery.php, redirect: photos.index, status: 301}
        - {get: "/pictures/{photo:int}.html", redirect: photos.show, status: 301}

server:
  address: 127.0.0.1 # The accounts are no secret, so only this machine may connect.
  servlet.session.tracking-modes: cookie

spring:
  application.name: gallery
  mvc.hiddenmethod.filter.enabled: true # Lets a form say PUT or DELETE.
  servlet.multipart: {max-file-size: 20MB, max-request-size: 20MB}

management.endpoints.web.exposure.include: beacon, mappings

springdoc:
  api-docs.enabled: true
  swagger-ui.enabled: true
  paths-to-match: /api/**, /admin/stats, /hello/*, /status
