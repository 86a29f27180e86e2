package dev.beacon.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The route tables: a generated one, or any file of tab-separated method, path and {@code name=regex} constraints. */
final class Tables {

    static final String GENERATED = "generated";

    private static final int GENERATED_SIZE = 203;
    private static final List<String> OWNERS =
            List.of("", "/projects/:owner/:project", "/projects/:owner/:project", "/accounts/:account", "/me");
    private static final List<String> THINGS = List.of(("tickets builds labels members webhooks releases branches"
                    + " comments reviews invitations tokens deployments milestones notifications snippets artifacts")
            .split(" ", -1));

    private Tables() {}

    /** The table, repeated under {@code /v1} to {@code /vN} where there is more than one copy. */
    static List<Row> of(String table, int copies) {
        List<Row> rows = table.equals(GENERATED) ? generated() : read(Path.of(table));
        if (copies == 1) {
            return rows;
        }
        return IntStream.rangeClosed(1, copies)
                .boxed()
                .flatMap(version -> rows.stream().map(row -> row.under("/v" + version)))
                .toList();
    }

    /** A REST API: collections and items, at the top and below a few owners, with up to four parameters. */
    private static List<Row> generated() {
        Random random = new Random(1);
        Set<Row> rows = new LinkedHashSet<>();
        while (rows.size() < GENERATED_SIZE) {
            String path = pick(OWNERS, random) + "/" + pick(THINGS, random);
            int depth = random.nextInt(10);
            path += depth < 4 ? "" : "/:id";
            path += depth < 8 ? "" : "/" + pick(THINGS, random);
            path += depth < 9 ? "" : "/:item";
            String write = path.matches(".*:\\w+") ? pick(List.of("PUT", "DELETE", "DELETE"), random) : "POST";
            rows.add(new Row(random.nextInt(3) < 2 ? "GET" : write, path, Map.of()));
        }
        return List.copyOf(rows);
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<Row> read(Path file) {
        try (Stream<String> lines = Files.lines(file)) {
            return lines.skip(1)
                    .filter(line -> !line.isBlank())
                    .map(Tables::row)
                    .toList();
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }

    private static Row row(String line) {
        String[] cells = (line + "\t").split("\t", -1);
        Map<String, String> constraints = Stream.of(cells[2].split(" "))
                .filter(cell -> !cell.isEmpty())
                .map(cell -> cell.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        // Spring and Jooby have no optional parts, so no contender gets them.
        return new Row(cells[0], cells[1].replaceAll("\\([^()]*\\)", ""), constraints);
    }
}
