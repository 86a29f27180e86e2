routes:
  - group: /admin
    name: admin.
    auth: hasRole('ADMIN')
    secure: true
    routes:
      - resource: /photos
        to: PhotoController
        except: [create, edit]
        action:
          destroy: {auth: "hasRole('OWNER')"}
      - otherwise: Errors::notFound
  - get: /archive/{year}(/{page})
    to: PostController::archive
    where:
      year: '\d{4}'
      page: {pattern: int, default: 1}
  - domain: "{account}.example.com"
    profile: "!test"
    routes:
      - {get: /, view: tenant/home}
