routes:
  - {singleton: /profile, to: ProfileController}
  - resource: /projects
    to: ProjectController
    param: project
    action:
      edit, update, destroy: {auth: "hasRole('OWNER')"}
    collection:
      - {get: /archived, to: ProjectController::archived, name: archived}
    member:
      - {post: /archive, to: ProjectController::archive, name: archive}
      - {resource: /issues, to: IssueController, param: issue, shallow: true}
