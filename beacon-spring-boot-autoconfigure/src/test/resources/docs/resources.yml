routes:
  - {singleton: /profile, to: ProfileController}
  - resource: /projects
    to: ProjectController
    param: project
    action:
      edit, update, destroy: {auth: "hasRole('OWNER')"}
    collection:
      - {get: /archived, to: archived, name: archived}
    member:
      - {post: /archive, to: archive, name: archive}
      - {resource: /issues, to: IssueController, param: issue, shallow: true}
