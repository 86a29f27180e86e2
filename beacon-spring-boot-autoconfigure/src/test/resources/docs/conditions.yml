beacon:
  routes:
    - {get: /report, to: Reports::json, produces: application/json}
    - {get: /report, to: Reports::csv, produces: text/csv, name: report.csv}
    - {post: /hooks, to: Hooks::push, consumes: application/json, headers: X-Event=push}
    - {get: /search, to: Search::byTag, query: [tag, "!draft"]}
    - group: /api
      version: 2+
      routes:
        - {get: /users, to: Users::v2}
