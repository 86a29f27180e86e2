package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.inspect.PrintCommandTests.Printed;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.baseline.AccessChanges;
import dev.beacon.serve.mount.DeclaredTypeTests.Desk;
import dev.beacon.serve.mount.desk.NightDesk;
import dev.beacon.testing.TestApp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.Bean;

/** Printing starts no service, and yet gives the report of the running application. */
@Tag("slow")
class MinimalStartTests {

    private static String running;

    @TempDir
    Path folder;

    @BeforeAll
    static void runTheWholeApplication() {
        try (TestApp app = ApplicationWithServices.start()) {
            running = AccessChanges.baselineOf(
                    app.context().getBean(AccessReports.class).current(), List.of("prod"));
        }
    }

    @Test
    void printsTheBaselineOfTheRunningApplicationAndNothingElse() throws Exception {
        Printed printed = print("beacon.print=baseline", "logging.level.root=info", "spring.main.banner-mode=console");

        assertThat(printed.out()).as(printed.err()).isEqualTo(running);
        assertThat(running)
                .contains("/plugins/constructed", "/plugins/initialized", "/plugins/refreshed", "/plugins/run")
                .contains(
                        "/plugins/ready",
                        "/declared",
                        "/hidden",
                        "/console/",
                        "/actuator/health",
                        "CLERK",
                        "BOSS",
                        "AUDITOR");
        assertThat(servicesStarted(printed)).containsExactly("settings");
        assertThat(printed.exitCode()).isZero();
    }

    @Test
    void exitsWithThreeForAnEndpointThatHasOpened() throws Exception {
        Path file = Files.writeString(folder.resolve("old"), running.replaceFirst(".*/plugins/run.*\n", ""));

        Printed printed = print("beacon.print=changes", "beacon.baseline=" + file);

        assertThat(printed.out())
                .as(printed.err())
                .startsWith("## More callers may get in")
                .contains("/plugins/run");
        assertThat(printed.exitCode()).isEqualTo(3);
    }

    @Test
    void explainsARequestWithoutCreatingItsController() throws Exception {
        Printed printed = print("beacon.print=GET /orders");

        assertThat(printed.out()).as(printed.err()).contains("Orders::index", "CLERK");
        assertThat(servicesStarted(printed)).containsExactly("settings");
    }

    @Test
    void knowsThePackageOfAControllerThatIsDeclaredByItsInterface() throws Exception {
        Printed printed = PrintProcess.run(ApplicationWithDesk.class, folder, "beacon.print=GET /tickets/7");

        assertThat(printed.out()).as(printed.err()).contains("NightDesk::ticket", "CLERK");
    }

    static class ApplicationWithDesk {

        public static void main(String[] properties) {
            TestApp.with(ApplicationWithDesk.class)
                    .security()
                    .routes(router -> router.mountPackage(NightDesk.class.getPackageName())
                            .withAuth("hasRole('CLERK')"))
                    .properties(properties)
                    .start()
                    .close();
        }

        @Bean
        Desk desk() {
            return new NightDesk();
        }
    }

    private Printed print(String... properties) throws Exception {
        return PrintProcess.run(ApplicationWithServices.class, folder, properties);
    }

    private static List<String> servicesStarted(Printed printed) {
        return printed.err()
                .lines()
                .filter(line -> line.startsWith(ApplicationWithServices.STARTED))
                .map(line -> line.substring(ApplicationWithServices.STARTED.length()))
                .toList();
    }
}
