package dev.beacon.inspect.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Endpoint;
import dev.beacon.inspect.access.AccessReport;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.baseline.Sites.Addition;
import dev.beacon.security.Users;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whenever a change lets a real request in that was refused before, the comparison says that more may get in. */
@Tag("slow")
class ChangesPropertyTests {

    private static final long SEED = Long.getLong("seed", 1);
    private static final int SITES = Integer.getInteger("sites", 40);
    private static final int SITES_WITH_ADDITIONS = 4;

    private static final Random RANDOM = new Random(SEED);
    private static final List<RandomSite> ORIGINAL =
            IntStream.range(0, SITES).mapToObj(i -> RandomSite.of(i, RANDOM)).toList();
    private static final List<RandomSite> CHANGED =
            ORIGINAL.stream().map(site -> site.changed(RANDOM)).toList();

    private static Running original;

    @TempDir
    Path folder;

    private record Request(String caller, String verb, String url) {}

    private record Running(TestApp app, AccessReport report) implements AutoCloseable {

        static Running start(List<RandomSite> sites, Addition addition) {
            TestApp app = Sites.start(sites, addition);
            return new Running(app, app.context().getBean(AccessReports.class).current());
        }

        boolean letsIn(Request request, RandomSite site, Addition addition) {
            String[] line = addition.spelling
                    .apply(request.verb + " " + site.root() + request.url + "?q")
                    .split(" ", 2);
            String caller = request.caller.equals("stranger") ? Users.ANONYMOUS : Users.as(request.caller);
            return app.send(line[0], line[1], null, caller).status() == 200;
        }

        /** The report of an application that has only these sites. */
        AccessReport reportOf(List<RandomSite> sites) {
            Predicate<Endpoint> belongs = endpoint -> !endpoint.getPath().contains("/site")
                    || sites.stream().anyMatch(site -> endpoint.getPath().contains(site.root() + "/"));
            return new AccessReport(
                    report.endpoints().stream().filter(belongs).toList(),
                    List.of(),
                    report.meanings(),
                    report.filters());
        }

        String baselineOf(List<RandomSite> sites) {
            return AccessChanges.baselineOf(reportOf(sites), List.of());
        }

        @Override
        public void close() {
            app.close();
        }
    }

    private enum Result {
        LET_IN_AND_NOTICED,
        MORE_MAY_GET_IN,
        OTHER_CHANGES,
        NO_CHANGES
    }

    @BeforeAll
    static void start() {
        original = Running.start(ORIGINAL, Addition.NONE);
    }

    @AfterAll
    static void stop() {
        original.close();
    }

    @Test
    void noticesAChangedPageOrRule() throws IOException {
        try (Running changed = Running.start(CHANGED, Addition.NONE)) {
            List<Result> results = compareSites(original, changed, CHANGED, Addition.NONE);

            assertThat(results).filteredOn(Result.LET_IN_AND_NOTICED::equals).hasSizeGreaterThan(SITES / 8);
            // A comparison that took every change for a grave one would pass the above.
            assertThat(results).contains(Result.OTHER_CHANGES, Result.NO_CHANGES);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void noticesAnAdditionAndChangesBehindIt(Addition addition) throws IOException {
        List<RandomSite> sites = ORIGINAL.subList(0, SITES_WITH_ADDITIONS);
        // The changed sites stand beside the original ones, which saves a start.
        List<RandomSite> changed = CHANGED.stream()
                .limit(sites.size())
                .map(site -> site.at(site.root() + "b"))
                .toList();
        try (Running added =
                Running.start(Stream.concat(sites.stream(), changed.stream()).toList(), addition)) {
            assertThat(changes(original.baselineOf(sites), added.reportOf(sites))
                            .mayLetMoreIn())
                    .isTrue();
            compareSites(added, added, changed, addition);

            assertThat(sites)
                    .as("the addition lets somebody in")
                    .anyMatch(site -> requests()
                            .anyMatch(request -> added.letsIn(request, site, addition)
                                    && !original.letsIn(request, site, addition)
                                    && !original.letsIn(request, site, Addition.NONE)));
        }
    }

    private List<Result> compareSites(Running before, Running after, List<RandomSite> changedSites, Addition addition)
            throws IOException {
        List<Result> results = new ArrayList<>();
        for (int i = 0; i < changedSites.size(); i++) {
            RandomSite site = ORIGINAL.get(i);
            RandomSite changed = changedSites.get(i);
            String baseline = before.baselineOf(List.of(site)).replace(site.root(), changed.root());
            AccessChanges changes = changes(baseline, after.reportOf(List.of(changed)));
            List<Request> newlyIn = requests()
                    .filter(request ->
                            after.letsIn(request, changed, addition) && !before.letsIn(request, site, addition))
                    .toList();
            String story = "seed %d, %s: %s%nbecame %s%nand let in %s%n%s"
                    .formatted(SEED, addition, site, changed, newlyIn, changes.markdown());

            // A new page for signed-in callers, at a URL that had none, is only an addition.
            boolean widens = newlyIn.stream()
                    .anyMatch(
                            request -> request.caller.equals("stranger") || site.hasPageFor(request.verb, request.url));
            assertThat(!widens || changes.mayLetMoreIn()).as(story).isTrue();
            assertThat(newlyIn.isEmpty() || !changes.isEmpty()).as(story).isTrue();

            Result harmless = changes.isEmpty() ? Result.NO_CHANGES : Result.OTHER_CHANGES;
            results.add(
                    widens ? Result.LET_IN_AND_NOTICED : changes.mayLetMoreIn() ? Result.MORE_MAY_GET_IN : harmless);
        }
        return results;
    }

    private static Stream<Request> requests() {
        return Stream.of("stranger", "user", "admin")
                .flatMap(caller -> Stream.of("GET", "HEAD", "DELETE")
                        .flatMap(verb -> RandomSite.URLS.stream().map(url -> new Request(caller, verb, url))));
    }

    private AccessChanges changes(String baseline, AccessReport after) throws IOException {
        Path file = Files.writeString(folder.resolve("access.baseline"), baseline);
        return new AccessChanges(file, after, List.of());
    }
}
