# The parts of routes.schema.json that follow from no table. RouteSchemaTests adds the rest.
$schema: http://json-schema.org/draft-07/schema#
title: Beacon route file
type: object
minProperties: 1
additionalProperties: false
properties:
  routes:
    description: The entries. Write [] for none.
    type: array
    items: {$ref: '#/definitions/entry'}
  patterns:
    description: A constraint for each parameter of this name, in every route that has no nearer one.
    type: object
    additionalProperties: {$ref: '#/definitions/text'}
  types:
    description: Names for regular expressions, for use as constraints.
    type: object
    additionalProperties: {$ref: '#/definitions/text'}
  middleware:
    description: Names for a middleware or for a list of them.
    type: object
    additionalProperties: {$ref: '#/definitions/texts'}
  globals:
    description: Options that reach every route, those declared in Java too.
    type: object
    additionalProperties: false
  beacon:
    description: The same keys as at the top.
    type: object
    minProperties: 1
    additionalProperties: false
patternProperties:
  ^x-: {description: 'Ignored, as a place for anchors.'}
definitions:
  entry:
    type: [object, 'null']
    additionalProperties: false
    if: {type: object, minProperties: 1}
    then:
      dependencies: {status: [redirect]}
    # The keys that are no options, with text as their value unless they say otherwise, and the custom options' values.
    properties:
      get: {description: Declares a route for GET at this path.}
      post: {description: Declares a route for POST at this path.}
      put: {description: Declares a route for PUT at this path.}
      patch: {description: Declares a route for PATCH at this path.}
      delete: {description: Declares a route for DELETE at this path.}
      head: {description: Declares a route for HEAD at this path.}
      options: {description: Declares a route for OPTIONS at this path.}
      any: {description: Declares a route for every method at this path.}
      path:
        description: Declares a route at this path for 'methods', or else for GET, POST, PUT and DELETE.
      spa: {description: Declares a single-page application at and below this path.}
      page: {description: 'The URL path of the static file that a spa serves, such as /index.html.'}
      resource:
        description: Declares index, create, store, show, edit, update and destroy of the class in 'to', under this path.
      api-resource: {description: Declares a resource without the forms create and edit.}
      singleton: {description: Declares a resource with no parameter in its paths.}
      member:
        description: The entries below one item of a resource, which inherit its options.
        type: [array, 'null']
        items: {$ref: '#/definitions/entry'}
      collection:
        description: The entries below a resource's own path, which inherit its options.
        type: [array, 'null']
        items: {$ref: '#/definitions/entry'}
      controller: {description: Declares a route under this path for each public method of the class in 'to'.}
      actions:
        description: Declares a route under this path for each method like actionContacts of the class in 'to'.
      mount: {description: Mounts the @RequestMapping methods of this class in the scope.}
      mount-package: {description: Mounts each annotated controller in this package and below it.}
      variant:
        description: Copies the route of this name, with 'suffix' added to its path.
      when: {description: Adds 'middleware' to each request whose path fits this one.}
      remove: {description: Drops the route of this name.}
      otherwise: {description: The handler for requests that fail in this scope.}
      routes:
        description: The entries of a scope, which inherit its options.
        type: [array, 'null']
        items: {$ref: '#/definitions/entry'}
      domain:
        description: The host of a scope, such as api.example.com or :account.example.com.
      group: {description: The path that the routes of a scope are under.}
      prefix:
        description: Text that is put before each path of a scope, as it is.
      suffix:
        description: Text that is added to each path of a scope, or to the path of a variant.
      redirect:
        description: Redirects to this path, URL or route name.
      status:
        description: The status of a redirect; 302 unless given.
        anyOf:
          - enum: [301, 302, 303, 307, 308]
          - {type: string, pattern: '^30[12378]$'}
          - $ref: '#/definitions/placeholder'
      view:
        description: Renders this view, with the route's parameters as its model.
      param: {description: The name of a resource's parameter; id unless given.}
      action:
        description: Options for single actions, by name. Commas join several names.
        type: object
        additionalProperties: {$ref: '#/definitions/action'}
      error:
        description: The one failure that 'otherwise' answers.
        anyOf: [{}, $ref: '#/definitions/placeholder']
      profile:
        description: The profiles, or expressions such as '!prod', of which one must be active.
        allOf: [$ref: '#/definitions/someTexts']

      to: {allOf: [$ref: '#/definitions/text']}
      middleware: {allOf: [$ref: '#/definitions/texts']}
      without-middleware: {allOf: [$ref: '#/definitions/texts']}
      except: {allOf: [$ref: '#/definitions/texts']}
      bindings:
        type: object
        additionalProperties:
          anyOf:
            - $ref: '#/definitions/text'
            - type: object
              required: [finder]
              additionalProperties: false
              properties:
                finder:
                  description: The method that finds the object, such as Events::findBySlug.
                  allOf: [$ref: '#/definitions/text']
                key:
                  description: The property of the object that links write, such as slug.
                  allOf: [$ref: '#/definitions/text']
      attributes:
        type: object
        additionalProperties: {not: {type: 'null'}}
      auth:
        anyOf:
          - const: true
          - {type: string, pattern: '\S', not: {enum: ['false', 'no', 'off']}}
      where:
        type: object
        additionalProperties:
          anyOf:
            - $ref: '#/definitions/text'
            - type: object
              required: [pattern]
              additionalProperties: false
              properties:
                pattern:
                  description: A type or a regular expression.
                  allOf: [$ref: '#/definitions/text']
                default:
                  description: Stands in for a value that is absent or fails the pattern.
                  allOf: [$ref: '#/definitions/value']
      cors:
        anyOf:
          - {type: string, pattern: '\S'}
          - {type: array, minItems: 1, items: {type: [string, 'null']}}
          - type: object
            additionalProperties: false
            properties:
              allowed-origins:
                description: Origins that may call.
                allOf: [$ref: '#/definitions/texts']
              allowed-origin-patterns:
                description: Patterns of origins, such as https://*.example.com.
                allOf: [$ref: '#/definitions/texts']
              allowed-methods:
                description: Methods that they may use.
                allOf: [$ref: '#/definitions/texts']
              allowed-headers:
                description: Headers that they may send.
                allOf: [$ref: '#/definitions/texts']
              exposed-headers:
                description: Headers that they may read.
                allOf: [$ref: '#/definitions/texts']
              allow-credentials:
                description: Whether they may send cookies.
                allOf: [$ref: '#/definitions/flag']
              allow-private-network:
                description: Whether a public page may call this private host.
                allOf: [$ref: '#/definitions/flag']
              max-age:
                description: "How long a preflight's answer may be kept: seconds, or a duration such as 30m."
                type: [integer, string]
  action: {type: object, additionalProperties: false}
  value: {type: [string, number, boolean]}
  valuesByName:
    type: object
    additionalProperties: {$ref: '#/definitions/value'}
  text: {type: [string, number, boolean], pattern: '\S'}
  texts:
    type: [string, number, boolean, array]
    items: {type: [string, number, boolean, 'null']}
  someTexts: {allOf: [$ref: '#/definitions/texts'], minItems: 1, minLength: 1}
  flag:
    anyOf:
      - type: boolean
      - enum: ['true', 'false', 'yes', 'no', 'on', 'off']
      - $ref: '#/definitions/placeholder'
  placeholder: {type: string, pattern: '\$\{'}
