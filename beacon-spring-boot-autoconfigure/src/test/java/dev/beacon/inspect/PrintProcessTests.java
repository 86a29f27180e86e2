package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.inspect.PrintCommandTests.Printed;
import dev.beacon.testing.TestApp;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code beacon.print} in a process of its own. */
@Tag("slow")
class PrintProcessTests {

    @TempDir
    Path folder;

    @Test
    void printsTheListingAloneAndOpensNoPort() throws Exception {
        Printed printed =
                run("beacon.print=routes", "logging.level.dev.beacon=info", "spring.main.banner-mode=console");

        assertThat(printed.out()).as(printed.err()).isEqualTo("""
                METHODS  PATH     HANDLER    DECLARED     AUDIENCE
                GET      /gâteau  view cake  Shop.java:1  anyone

                1 route: 1 anyone

                KIND       METHODS  PATH         HANDLER                          AUDIENCE
                static     GET      /**          static files                     anyone
                annotated  ANY      /error       BasicErrorController::error      anyone
                annotated  ANY      /error       BasicErrorController::errorHtml  anyone
                static     GET      /webjars/**  static files                     anyone

                4 other endpoints: 4 anyone
                """);
        assertThat(printed.err()).contains("Spring Boot", "the application's own output");
        assertThat(printed.exitCode()).isZero();
    }

    @Test
    void failsForABrokenTable() throws Exception {
        Printed printed = run("beacon.print=yaml", "beacon.security.require-auth=true");

        assertThat(printed.out()).isEmpty();
        assertThat(printed.err()).contains("Beacon found 1 mistake", "Shop.java:1");
        assertThat(printed.exitCode()).isEqualTo(1);
    }

    @Test
    void failsWhereBeaconIsOffThoughMainCatchesTheFailure() throws Exception {
        Printed printed = run("beacon.print=changes", "beacon.enabled=false", "logging.level.root=off");

        assertThat(printed.out()).isEmpty();
        assertThat(printed.err()).contains("beacon.print has no answer", "beacon.enabled switches off");
        assertThat(printed.exitCode()).isEqualTo(1);
    }

    private Printed run(String... properties) throws Exception {
        return PrintProcess.run(Application.class, folder, properties);
    }

    static final class Application {

        public static void main(String[] properties) {
            try {
                TestApp.with()
                        .actuator()
                        .properties(properties)
                        .routes(router -> {
                            System.out.println("the application's own output");
                            ShopRoutes.at(router, 1).view("/gâteau", "cake");
                        })
                        .start();
            } catch (RuntimeException swallowed) {
                System.err.println("main goes on");
            }
        }
    }
}
