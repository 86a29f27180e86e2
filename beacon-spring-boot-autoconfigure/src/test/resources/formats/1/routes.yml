x-echo: &echo {to: "Pages::echo"}
patterns: {number: int}
types: {month: '\d{2}'}
middleware: {both: ["stamp:a", "stamp:b"]}
globals: {attributes: {file: read}}
routes:
  - group: /yaml
    name: yaml.
    routes:
      - {<<: *echo, get: /verbs}
      - {<<: *echo, post: /verbs}
      - {<<: *echo, put: /verbs}
      - {<<: *echo, patch: /verbs}
      - {<<: *echo, delete: /verbs}
      - {<<: *echo, head: /verbs}
      - {<<: *echo, options: /verbs}
      - {<<: *echo, any: /any}
      - {<<: *echo, path: /on}
      - {<<: *echo, path: /dav, methods: [propfind]}
      - <<: *echo
        get: /archive/{month:month}/:number(/:tag)
        name: archive
        where:
          tag: {pattern: alpha, default: all}
        defaults: {zip: 010}
        attributes: {level: 3, open: true}
      - {variant: archive, suffix: /feed, name: feed}
      - {<<: *echo, get: /files, wildcard: rest}
      - {<<: *echo, get: /gone, name: gone}
      - remove: gone
      - {<<: *echo, get: /other-profile, profile: never}
      - {get: /start, redirect: home, status: 301}
      - {get: /links, view: links}
      - {<<: *echo, get: /pay, secure: true}
      - <<: *echo
        get: /shared
        cors:
          allowed-origins: https://a.example
          allowed-origin-patterns: ["https://*.b.example"]
          allowed-methods: [get]
          allowed-headers: X-In
          exposed-headers: [X-Out]
          allow-credentials: true
          allow-private-network: false
          max-age: 30m
      - resource: /photos
        to: Photos
        param: id
        except: [create, edit]
        action:
          destroy: {auth: "hasRole('ADMIN')"}
      - {api-resource: /albums, to: Photos, only: [index]}
      - {controller: /tools, to: Tools, only: getUsers}
      - {actions: /do, to: Tools}
      - mount: Reports
      - group: /staff
        auth: true
        middleware: both
        routes:
          - {<<: *echo, get: /all}
          - {<<: *echo, get: /some, without-middleware: "stamp:a"}
          - {<<: *echo, get: /open, without-auth: true, without-any-middleware: true}
      - {when: /any, middleware: "stamp:when", methods: [POST]}
      - {otherwise: "Pages::failed", error: NOT_FOUND_ERROR, namespace: released}
  - domain: ":shop.yaml.example"
    prefix: the
    suffix: .html
    to: Pages
    routes:
      - {get: page, to: echo}
