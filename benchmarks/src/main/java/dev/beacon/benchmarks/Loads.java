package dev.beacon.benchmarks;

import dev.beacon.benchmarks.StartUp.Way;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What loading one table took in each of many fresh JVMs. The ways take turns. */
record Loads(List<Load> all) {

    /** YAML is compared with nothing, so a few turns are enough. */
    private static final int YAML_TURNS = 3;

    record Load(Way way, long millis, long bytes, long warmMillis) {}

    static Loads measure(String table, int copies, int turns) throws IOException {
        List<Load> all = new ArrayList<>();
        for (int turn = 0; turn < turns; turn++) {
            for (Way way : turn < YAML_TURNS ? List.of(Way.values()) : List.of(Way.JAVA, Way.SPRING)) {
                try (Fork fork = new Fork("1g", StartUp.class, way.name(), table, String.valueOf(copies))) {
                    long[] numbers = fork.numbers();
                    all.add(new Load(way, numbers[0], numbers[1], numbers[2]));
                }
            }
        }
        return new Loads(all);
    }

    String describe(Way way) {
        return String.format(
                Locale.ROOT,
                "%,.0f ms, %.1f MB; again %,.0f ms",
                median(way, Load::millis),
                median(way, Load::bytes) / 1e6,
                median(way, Load::warmMillis));
    }

    /** The ratio of the first loads' times: its median over the turns, and its quartiles. */
    String compare(Way one, Way other) {
        double[] ratios = IntStream.range(0, of(one).size())
                .mapToDouble(turn -> (double) of(one).get(turn).millis()
                        / of(other).get(turn).millis())
                .sorted()
                .toArray();
        int turns = ratios.length;
        return String.format(
                Locale.ROOT, "%.2f× (%.2f to %.2f)", ratios[turns / 2], ratios[turns / 4], ratios[turns * 3 / 4]);
    }

    private double median(Way way, ToDoubleFunction<Load> measure) {
        double[] values = of(way).stream().mapToDouble(measure).sorted().toArray();
        return values[values.length / 2];
    }

    private List<Load> of(Way way) {
        return all.stream().filter(load -> load.way() == way).toList();
    }
}
