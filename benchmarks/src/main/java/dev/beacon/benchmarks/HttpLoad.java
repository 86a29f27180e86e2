package dev.beacon.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.Assert;

/** Requests a second over loopback, by {@code wrk}, with each contender in a JVM of its own. */
final class HttpLoad {

    private static final Pattern RATE = Pattern.compile("Requests/sec:\\s+([\\d.]+)");
    private static final int WARM_UP_SECONDS = 25;
    private static final int ROUNDS = 3;
    private static final int ROUND_SECONDS = 4;

    private HttpLoad() {}

    public static void main(String[] arguments) throws IOException {
        Fork.serve(Contender.valueOf(arguments[0]).start(Tables.of(arguments[1], Integer.parseInt(arguments[2]))));
    }

    /** Starts one contender's server. */
    interface Starter<C> {
        Fork start(C contender) throws IOException;
    }

    static Map<Contender, Double> measure(List<Contender> contenders, String table, int copies)
            throws IOException, InterruptedException {
        Samples samples = new Samples(Tables.of(table, copies));
        return measure(
                contenders,
                contender -> new Fork("1g", HttpLoad.class, contender.name(), table, String.valueOf(copies)),
                Stream.generate(samples::next)
                        .limit(samples.size())
                        .map(sample -> new AnnotatedRow.Call(sample.method(), sample.url(), Map.of(), Map.of()))
                        .toList());
    }

    /** Each contender's median round. They take turns, so that a slow spell of the machine falls on all. */
    static <C> Map<C, Double> measure(List<C> contenders, Starter<C> starter, List<AnnotatedRow.Call> calls)
            throws IOException, InterruptedException {
        Path script = Files.writeString(Files.createTempFile("requests", ".lua"), script(calls));
        List<Fork> servers = new ArrayList<>();
        try {
            Map<C, Long> ports = new LinkedHashMap<>();
            for (C contender : contenders) {
                Fork server = starter.start(contender);
                servers.add(server);
                long port = server.numbers()[0];
                ports.put(contender, port);
                wrk(script, port, WARM_UP_SECONDS);
            }
            Map<C, List<Double>> rounds = new LinkedHashMap<>();
            for (int round = 0; round < ROUNDS; round++) {
                for (Map.Entry<C, Long> server : ports.entrySet()) {
                    rounds.computeIfAbsent(server.getKey(), key -> new ArrayList<>())
                            .add(wrk(script, server.getValue(), ROUND_SECONDS));
                }
            }
            Map<C, Double> medians = new LinkedHashMap<>();
            rounds.forEach((contender, rates) ->
                    medians.put(contender, rates.stream().sorted().toList().get(ROUNDS / 2)));
            return medians;
        } finally {
            for (Fork server : servers) {
                server.close();
            }
            Files.delete(script);
        }
    }

    private static double wrk(Path script, long port, int seconds) throws IOException, InterruptedException {
        Process wrk = new ProcessBuilder(
                        "wrk", "-t1", "-c8", "-d" + seconds, "-s", script.toString(), "http://127.0.0.1:" + port)
                .redirectErrorStream(true)
                .start();
        String output = new String(wrk.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher rate = RATE.matcher(output);
        Assert.state(wrk.waitFor() == 0 && rate.find() && !output.contains("Non-2xx"), output);
        return Double.parseDouble(rate.group(1));
    }

    private static String script(List<AnnotatedRow.Call> calls) {
        String requests = calls.stream()
                .map(call -> "{'%s', '%s%s', {%s}}"
                        .formatted(
                                call.method(),
                                call.path(),
                                call.params().isEmpty() ? "" : "?" + join(call.params(), "%s=%s", "&"),
                                join(call.headers(), "['%s'] = '%s'", ", ")))
                .collect(Collectors.joining(",\n"));
        return """
                local routes, requests, turn = {%s}, {}, 0
                init = function()
                  for i, route in ipairs(routes) do requests[i] = wrk.format(route[1], route[2], route[3]) end
                end
                request = function()
                  turn = turn %% #requests + 1
                  return requests[turn]
                end
                """.formatted(requests);
    }

    private static String join(Map<String, String> pairs, String format, String separator) {
        return pairs.entrySet().stream()
                .map(pair -> format.formatted(pair.getKey(), pair.getValue()))
                .collect(Collectors.joining(separator));
    }
}
