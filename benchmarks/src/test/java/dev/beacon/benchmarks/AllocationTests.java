package dev.beacon.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ConfigurableApplicationContext;

/** Bytes, unlike times, are the same on every run, so the build can hold them. */
class AllocationTests {

    private static final int LOOK_UPS = 100_000;

    /** Tests run without the optimising compiler, so this counts objects that a warm server never makes. */
    private static final int MOST_BYTES = 500;

    @ParameterizedTest
    @ValueSource(ints = {1, 100})
    void aLookUpAllocatesLittleAtAnySize(int copies) throws Exception {
        assertAllocatesAtMost(MOST_BYTES, Tables.of(Tables.GENERATED, copies));
    }

    @Test
    void soDoesALookUpWithAConstraint() throws Exception {
        assertAllocatesAtMost(MOST_BYTES, List.of(new Row("GET", "/users/:user/photos/:id", Map.of("id", "\\d+"))));
    }

    private static void assertAllocatesAtMost(int bytes, List<Row> rows) throws Exception {
        try (ConfigurableApplicationContext context = Contender.BEACON.start(rows)) {
            Lookups lookups = new Lookups(Contender.BEACON.mapping(context), new Samples(rows)).checked(rows.size());
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < LOOK_UPS; i++) {
                lookups.next((chain, valueLengths) -> {});
            }

            assertThat((threads.getCurrentThreadAllocatedBytes() - before) / LOOK_UPS)
                    .isPositive()
                    .isLessThanOrEqualTo(bytes);
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyContenderFindsEveryRoute(Contender contender) throws Exception {
        List<Row> rows = Tables.of(Tables.GENERATED, 1);
        try (ConfigurableApplicationContext context = contender.start(rows)) {
            Lookups lookups = new Lookups(contender.mapping(context), new Samples(rows));

            assertThat(lookups.checked(rows.size()).samples().size()).isEqualTo(203);
            assertThatIllegalStateException()
                    .isThrownBy(
                            () -> new Lookups(lookups.mapping(), new Samples(rows, row -> "localhost", row -> "/none"))
                                    .checked(1));
        }
    }
}
