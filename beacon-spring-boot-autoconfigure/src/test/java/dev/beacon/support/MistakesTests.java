package dev.beacon.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.Source;
import dev.beacon.test.TestRouter;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class MistakesTests {

    @Test
    void searchesForSuggestionsOnlyForTheMistakesThatAReportShows() {
        AtomicInteger searches = new AtomicInteger();
        Mistakes mistakes = new Mistakes();
        for (int line = 2000; line > 0; line--) {
            Mistake unknown = new Mistake("No route is named 'hmoe'.", "Name one.").suggesting("hmoe", () -> {
                searches.incrementAndGet();
                return List.of("home");
            });
            mistakes.add(new Source("routes.yml", line), unknown);
        }

        InvalidRoutesException report = catchThrowableOfType(InvalidRoutesException.class, mistakes::throwIfAny);

        assertThat(searches).hasValue(100);
        assertThat(report).hasMessageContaining("Did you mean 'home'?").hasMessageNotContaining("Name one.");
        assertThat(report.getMistakes())
                .hasSize(2000)
                .last()
                .extracting(RouteMistake::remedy)
                .isEqualTo("Name one.");
    }

    @Test
    void misspeltNamesOfEveryKindAreSearchedForInThatWay() {
        InvalidRoutesException report = catchThrowableOfType(
                InvalidRoutesException.class,
                () -> TestRouter.of(routes -> {
                    for (int i = 0; i < 100; i++) {
                        routes.get("/page" + i, "Pages::show").withName("page" + i);
                        routes.redirect("/old" + i, "pgae" + i);
                        routes.remove("pgae" + i);
                    }
                }));

        assertThat(report.getMistakes())
                .filteredOn(mistake -> mistake.remedy().startsWith("Did you mean"))
                .hasSize(100);
    }
}
