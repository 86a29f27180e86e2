package dev.beacon.declare.yaml;

import static dev.beacon.declare.yaml.Fixtures.load;
import static dev.beacon.declare.yaml.Fixtures.mistakes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlMistakesTests {

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            auht: true               => Unknown key 'auht'. Did you mean 'auth'?
            withAuth: true           => Unknown key 'withAuth'. Did you mean 'auth'?
            public: true             => Unknown key 'public'. Did you mean 'without-auth'?
            colour: red              => Unknown key 'colour'. Check its indentation. The keys here are get, post,
            signed: true             => Unknown key 'signed'. It is a middleware: name it under 'middleware'.
            throttle: 60/1m          => Unknown key 'throttle'. It is a middleware
            types: {a: b}            => 'types' cannot stand here.
            auth: #id == 1           => 'auth' is blank. Write true, or a check. One that starts with '#' needs quotes
            auth:                    => 'auth' is blank.
            auth: ' '                => 'auth' is blank.
            auth: null               => 'auth' is blank.
            auth: ${unset:}          => 'auth' is blank.
            auth: a() and #id != 'x' => 'auth' ends in the middle of its expression: a() and Put the whole check in
            auth: false              => 'auth' cannot be 'false'. To make this public, and drop the checks that it
            auth: No                 => 'auth' cannot be 'No'.
            auth: ${unset:false}     => 'auth' cannot be 'false'.
            auth: ${unset}           => Could not resolve placeholder 'unset'
            auth: [ADMIN]            => 'auth' takes one check, not a list. Write one expression, such as "hasRole(
            auth: {}                 => 'auth' takes one value, not a map.
            auth: ! hasRole('X')     => YAML reads '!' as a tag, and routes have none. Put a value that starts with '!'
            auth: @access.allows()   => This is not valid YAML: found character '@' that cannot start any token
            auth:true                => This is not valid YAML: could not find expected ':'. Put a space after the colon
            profile: !prod           => YAML reads '!prod' as a tag
            profile: a & b | c       => Malformed profile expression
            profile: prod or test    => 'profile' cannot be 'prod or test': Spring would take the words for one name.
            profile: not prod        => 'profile' cannot be 'not prod'
            middleware: role:A, audit => 'role:A, audit' may be one middleware or several: after a colon, commas part
            middleware: role:A,throttle:5/1m => 'role:A,throttle:5/1m' may be one middleware or several
            middleware: log, header:a,auth => 'log, header:a,auth' may be one middleware or several
            profile: []              => 'profile' is empty. List at least one value, or remove the key.
            name: [a, b]             => 'name' takes one value, not a list.
            name: “home”             => 'name' starts or ends with a curly quote or an invisible character (U+201C).
            middleware:              => 'middleware' has no value. Give it one, or remove the key.
            middleware: [role:A,B]   => YAML split 'role:A,B' at its comma. Put it in quotes.
            middleware: [role:A, B]  => YAML split 'role:A,B' at its comma.
            middleware: [{role: A}]  => 'middleware' takes one value, not a map.
            middleware: *web         => YAML reads '*web' as an alias, and no finished anchor has that name.
            where: {id: [a-z]}       => 'id' takes one value, not a list. Give one value, in single quotes if it starts
            where: int               => 'where' takes a map, not 'int'.
            where: {id: {default: 1}} => 'id' has no 'pattern'. Add one. A default alone goes under 'defaults'.
            where: {id: int, id: a}  => 'id' stands twice; the first is at routes.yml:4.
            where: {id: "\\d+"}      => This is not valid YAML: found unknown escape character d(100). Use single quotes
            where: {id: \\d{1,3}}    => This is not valid YAML: expected ',' or '}', but got {. Put the value in single
            defaults: {id: null}     => 'id' has no value.
            secure: maybe            => 'secure' cannot be 'maybe'. Write true or false.
            cors: true               => 'cors' takes origins, not 'true'.
            cors: *                  => This is not valid YAML:
            cors: {max-age: soon}    => 'max-age' cannot be 'soon'. Write seconds, or a duration such as 30m.
            cors: {allowed-origin: a} => Unknown key 'allowed-origin'. Did you mean 'allowed-origins'?
            only: show               => An entry with 'get' cannot take 'only'. Remove it. This entry takes to,
            methods: POST            => An entry with 'get' cannot take 'methods'. Write 'path' in place of 'get'.
            domain: example.com      => An entry with 'get' cannot take 'domain'. Put the entry in a scope
            status: 301              => 'status' goes only with 'redirect'. Remove it.
            TO: Other::show          => 'TO' stands twice; the first is at routes.yml:3. Keep one.
            """)
    void refusesAnOptionAtItsLine(String line, String message) {
        String yaml = "routes:\n  - get: /a/:id\n    to: Pages::show\n    " + line + "\n";

        assertThat(mistakes(() -> load(yaml))).singleElement().asString().startsWith("routes.yml:4: " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            {get: /a, post: /a, to: A::b}      => This entry has both 'get' and 'post'. Start each declaration with its
            {path: /a, routes: []}             => This entry has both 'path' and 'routes'. Only a scope has 'routes'
            {path: /a, controller: A::b}       => This entry has both 'path' and 'controller'. A route names its handler
            {get: /a}                          => This entry with 'get' has no target. Add 'to' with a handler such as
            {get: /a, too: A::b}               => Unknown key 'too'. Did you mean 'to'?
            {get: /a, to: A::b, view: c}       => This entry has more than one target: 'to', 'view'. Keep one.
            {resource: /a}                     => This entry with 'resource' has no 'to'. Add the controller's class
            {resource: /a, to: A, action: {show, edit: {auth: true}}} => 'show' has no options. Give it some, or remove it. In braces, several actions need quotes
            {resource: /a, to: A, action: {[show, edit]: {auth: true}}} => This key is not plain text. Put it in single quotes. Write several actions as 'show, edit'
            {variant: a}                       => This entry with 'variant' has no 'suffix'.
            {when: /a}                         => This entry with 'when' has no 'middleware'.
            {when: /a, middleware: []}         => 'middleware' is empty.
            {when: /a, middleware: log, auth: true} => An entry with 'when' cannot take 'auth'.
            {auth: true}                       => This entry declares nothing: it has only 'auth'. Add a key such as
            {group: /a, auth: true}            => This entry declares nothing: it has only 'group', 'auth'. List the
            {group: /a, auth: true, routes: []} => This scope has options but no routes
            {group: /a, routes: {get: /b}}     => 'routes' takes a list, not a map. Start each entry with '- '.
            {on: /a, to: A::b}                 => Unknown key 'on'. Did you mean 'path'?
            {get: /a, to: A::b, auth:true}     => Unknown key 'auth:true'. Put a space after the colon
            {get: /a, to: A::b, middleware: role:X,Y} => Unknown key 'Y'. If it is the end of the value before it, put
            {get: /a, redirect: /b, status: moved} => 'status' cannot be 'moved'. Write 301, 302, 303, 307 or 308.
            {otherwise: A::b, error: AUHT_ERROR} => 'error' cannot be 'AUHT_ERROR'. Did you mean 'AUTH_ERROR'?
            {path: /a, to: A::b, methods: []}  => 'methods' is empty.
            {get: /a, to: A::b, profile: other, auht: true} => Unknown key 'auht'.
            GET /a                             => An entry of 'routes' is a map, not 'GET /a'. Write it as '- get: /path'
            &self {routes: [*self]}            => YAML reads '*self' as an alias, and no finished anchor has that name.
            {<<: {a: b}, <<: {c: d}}           => '<<' stands twice.
            """)
    void refusesAnEntryAtItsLine(String entry, String message) {
        assertThat(mistakes(() -> load("routes:\n  - " + entry + "\n")))
                .singleElement()
                .asString()
                .startsWith("routes.yml:2: " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            ``                       => routes.yml: This route file is empty. If it is meant to be, write 'routes: []'
            `# to do`                => routes.yml: This route file is empty.
            routes:                  => routes.yml:1: This route file is empty.
            routes:;  -              => routes.yml:1: This route file is empty.
            {}                       => routes.yml:1: This route file is empty.
            - get: /a                => routes.yml:1: A route file is a map, not a list. Start it with the line 'routes:'
            route: []                => routes.yml:1: Unknown key 'route'. Did you mean 'routes'?
            routes: [];files: [a]    => routes.yml:2: 'files' cannot stand here.
            routes: [];auth: true    => routes.yml:2: 'auth' cannot stand here. Check its indentation.
            routes: [];beacon: {routes: []} => routes.yml:2: 'routes' stands twice
            routes:;\t- get: /a      => routes.yml:2: This is not valid YAML: found character
            routes:;  - get: '/a;b   => routes.yml:2: This is not valid YAML: found unexpected end of stream.
            """)
    void refusesAFile(String lines, String message) {
        assertThat(mistakes(() -> load(lines.replace(';', '\n'))))
                .singleElement()
                .asString()
                .startsWith(message);
    }

    @ParameterizedTest
    @CsvSource({"attributes, auth", "attributes, secure", "defaults, middleware"})
    void refusesAGuardThatIsIndentedTooFar(String option, String guard) {
        String yaml = "routes:\n  - get: /a\n    view: a\n    " + option + ":\n      x: 1\n      %s: on\n";

        assertThat(mistakes(() -> load(yaml.replace("%s", guard))))
                .containsExactly("routes.yml:6: '" + guard + "' stands under '" + option + "', where it guards"
                        + " nothing. Indent it less. If it is a name of your own, put it in quotes.");
        assertThat(load(yaml.replace("%s", "'" + guard + "'")).getRoutes()).hasSize(1);
    }

    @Test
    void reportsItsOwnMistakesWithTheCompilers() {
        assertThat(mistakes(() -> load("""
                        routes:
                          - group: /admin
                            auht: true
                            routes:
                              - {get: /a, to: A::a, secure: perhaps, name: [a]}
                          - {get: "/b(/:id", to: A::b}
                        """)))
                .map(mistake -> mistake.substring(0, "routes.yml:3".length()))
                .containsExactly("routes.yml:3", "routes.yml:5", "routes.yml:5", "routes.yml:6");
    }

    @Test
    void namesWhatPastingLeftBehind() {
        for (String yaml : List.of("routes:\n- get:_/a\n  view: a", "patterns:\n  id:_int", "routes_: []")) {
            assertThat(mistakes(() -> load(yaml.replace('_', (char) 0xA0))))
                    .singleElement()
                    .asString()
                    .endsWith("Replace the no-break or wide space with a plain one.");
        }
        assertThat(mistakes(() -> load("```yaml\nroutes: []\n```")))
                .singleElement()
                .asString()
                .endsWith("Remove the Markdown fence around the YAML.");
    }

    @Test
    void pointsAtASyntaxError() {
        assertThatThrownBy(() -> load("routes:\n  - {get: /users/{id}, to: A::b}\n"))
                .hasMessageContaining("""
                        routes.yml:2: This is not valid YAML: expected ',' or '}', but got {.
                              - {get: /users/{id}, to: A::b}
                                             ^
                          Put the value in single quotes""");
    }
}
