patterns: {id: int}
types: {year: '\d{4}', tenant: '[a-z]{3,}'}
middleware: {staff: [log, auth]}
globals: {attributes: {app: shop}}
routes:
  - {get: /, to: pages::show, name: home}
  - {post: /verbs, to: pages::show}
  - {put: /verbs, to: pages::show}
  - {patch: /verbs, to: pages::show}
  - {delete: /verbs, to: pages::show}
  - {head: /verbs, to: pages::show}
  - {options: /verbs, to: pages::show}
  - {any: /any, to: pages::show}
  - {path: /on, to: pages::show}
  - {path: /dav, methods: [propfind, GET], to: pages::show}
  - get: /user/:id/:name(/:nickname)
    to: pages::show
    name: user
    where:
      name: '\w{1,9}'
      nickname: {pattern: alpha, default: Guest}
    defaults: {zip: 010, word: no, empty: ''}
    attributes:
      level: 3
      text: '3'
      open: true
      tags: [a, {b: "${shop.name}"}, '\${nested}']
      template: '\${literal}'
      unclosed: '${unclosed'
      quote: '“so”'
      lines: "a\nb\n"
  - {variant: user, suffix: "/as.:format", name: user.as, methods: POST, where: {format: json|xml}, without-auth: true}
  - {get: "/archive/{y:year}", to: pages::show, wildcard: rest}
  - {get: "/${shop.name}/gâteau\\:now", to: pages::show}
  - {get: /gone, to: pages::show, name: gone}
  - remove: gone
  - {any: /people/:id, redirect: /user/:id/unknown, status: 301}
  - {get: /start, redirect: home}
  - {get: /about, view: pages/about, cors: [https://a.example, "https://*.b.example"]}
  - {path: /contact, methods: [GET, POST], view: pages/contact, middleware: "throttle:5/1m"}
  - group: /admin
    name: admin.
    secure: true
    auth: hasRole('ADMIN')
    middleware: [log, audit]
    cors:
      allowed-origins: https://admin.example
      allowed-origin-patterns: ["https://*.admin.example:[80,81]"]
      allowed-methods: [get]
      allowed-headers: X-A, X-B
      exposed-headers: [X-C]
      allow-credentials: true
      allow-private-network: false
      max-age: 30m
    routes:
      - resource: /photos
        to: photos
        except: [edit]
        action:
          destroy: {auth: "#id != '1'", name: purge}
      - {api-resource: /albums, to: photos, param: album, only: [index, show], without-middleware: audit}
      - {get: /health, to: pages::show, without-auth: true, without-any-middleware: true, secure: false}
      - {without-auth: true, routes: [{get: /own, to: pages::guarded, auth: "pages::allows"}]}
      - {get: '~/(a|b)/(?<n>\d+)', to: pages::guarded, middleware: ["role:A,B"]}
      - mount: annotated
        action: {list: {middleware: staff}}
      - otherwise: pages::show
      - {otherwise: "pages::other", error: AUTH_ERROR, without-auth: true}
  - {controller: /tools, to: tools, methods: PUT, name: tools, except: actionContacts}
  - {actions: /do, to: tools}
  - domain: "{account:tenant}.example.com"
    group: /:lang
    prefix: the
    suffix: .html
    to: pages
    where: {lang: en|fr}
    routes:
      - {get: page, to: show}
      - otherwise: other
  - namespace: dev.beacon.declare.yaml
    routes:
      - {get: /near, to: "pages::other"}
      - otherwise: pages::other
  - {otherwise: "pages::show", auth: true, middleware: log}
  - {when: /admin/**, middleware: [log, auth], methods: [POST, PUT]}
