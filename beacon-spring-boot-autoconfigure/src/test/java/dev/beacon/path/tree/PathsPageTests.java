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
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the tables of examples in {@code docs/paths.md}. */
class PathsPageTests {

    @ParameterizedTest
    @MethodSource
    void examples(String route, String request, String gives) {
        Lookup<String> found = find(tree(route), request);
        assertThat(found instanceof Hit<String> hit ? hit.parameters().toString() : describe((Miss<String>) found))
                .isEqualTo(gives);
    }

    @ParameterizedTest
    @MethodSource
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
