package dev.beacon.path.tree;

import static dev.beacon.path.tree.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the tables of examples in {@code docs/paths.md}, and more cases of the rules that it gives in words. */
class PathsPageTests {

    @ParameterizedTest
    @MethodSource
    @CsvSource(delimiter = '|', textBlock = """
            /{code:alpha}{n:int}       | /ab12                | {code=ab, n=12}
            /posts/:id(.:format)       | /posts/5             | {id=5, format=null}
            /v2/*image/tags            | /v2/team/app/tags    | {image=[team, app]}
            /at/12:30                  | /at/12:30            | {}
            /{year:\\d{4}}             | /20245               | 404, constraint
            /{word:\\p{L}+}            | /caf%C3%A9           | {word=café}
            /{name:(?!new$).+}         | /news                | {name=news}
            /{word:(in)}               | /in                  | {word=in}
            shop-{n:int}.example.com / | shop-7.example.com / | {n=7}
            /:id                       | /a+b%20c             | {id=a+b c}
            /:id                       | /%2541               | {id=%41}
            /:id                       | /7;jsessionid=x      | {id=7}
            /**                        | /a/%2e%2e/b          | 404
            /**                        | /%FF                 | 404
            """)
    void examples(String route, String request, String gives) {
        Lookup<String> found = find(tree(route), request);
        assertThat(found instanceof Hit<String> hit ? hit.parameters().toString() : describe((Miss<String>) found))
                .isEqualTo(gives);
    }

    @ParameterizedTest
    @MethodSource
    @CsvSource({
        "/12/edit, /{hex:[0-9a-f]+}/edit, /{n:int}/:action",
        "/v2/app/tags, /v2/*image/tags, /v2/*all",
        "/users/new/posts, /users/:id/posts, /users/new/edit"
    })
    void contests(String request, String winner, String loser) {
        assertThat(Trees.describe(find(tree(loser, winner), request))).startsWith(winner + " {");
    }

    static Stream<Arguments> examples() throws IOException {
        return rowsUnder("| Route | Request | Gives |");
    }

    static Stream<Arguments> contests() throws IOException {
        return rowsUnder("| Request | Winner | Loser |");
    }

    private static Stream<Arguments> rowsUnder(String header) throws IOException {
        return Arrays.stream(Files.readString(Path.of("../docs/paths.md")).split("\\R\\R"))
                .filter(block -> block.startsWith(header))
                .flatMap(table -> table.lines().skip(2))
                .map(row -> row.replace("\\|", "|").split("`", -1))
                .map(cells -> Arguments.of(cells[1], cells[3], cells[5]));
    }

    /** A request is a path, perhaps after a host with or without a port. */
    private static Lookup<String> find(RouteTree<String> tree, String request) {
        int path = request.indexOf('/');
        List<String> address = List.of(request.substring(0, path).trim().split(":", -1));
        int port = address.size() > 1 ? Integer.parseInt(address.get(1)) : 80;
        return tree.find("GET", address.get(0), port, request, path);
    }

    private static String describe(Miss<String> miss) {
        return switch (miss.cause()) {
            case METHOD -> "405, Allow: " + String.join(", ", miss.allowedMethods());
            case TRAILING_SLASH -> "308 to " + miss.redirectPath();
            case CONSTRAINT -> "404, constraint";
            case NOT_FOUND, MALFORMED, TOO_COSTLY -> "404";
        };
    }
}
