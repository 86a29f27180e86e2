package dev.beacon.compile.middleware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.RouteMistake;
import dev.beacon.testing.TestApp;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChainMistakesTests {

    private static final Handler OK = request -> "ok";

    @Test
    void oneStartReportsEachBadMiddlewareAndCheckOnce() {
        List<RouteMistake> mistakes = TestApp.with()
                .routes(router -> {
                    router.middleware("list", "nope1", "nope2");
                    router.get("/a", OK).withMiddleware("nope3", "nope4|nope5", "list");
                    router.get("/b", OK).withoutMiddleware("nope6", "nope7").withMiddleware("list");
                    router.get("/c", OK).withAuth("nope8()").withAuth("nope9()");
                    router.get("/d", OK).withAuth("#nope10 == 'a'").withAuth("#nope11 == 'a'");
                    router.when("/a", "nope12|nope13");
                })
                .failure()
                .getMistakes();

        assertThat(mistakes)
                .map(mistake -> Integer.parseInt(mistake.problem().replaceAll("\\D", "")))
                .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13);
        assertThat(mistakes.get(1).source())
                .isEqualTo(mistakes.get(0).source())
                .isNotEqualTo(mistakes.get(2).source());
    }
}
