package dev.beacon.compile;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouteSpec;
import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.declare.yaml.Fixtures;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.regex.Matcher;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;

class NestedResourceTests {

    // spotless:off
    private static final Routes NESTED = router -> {
        router.singleton("/profile", ProfileController.class);
        router.resource("/projects", ProjectController.class, "project")
            .action(List.of("edit", "update", "destroy"), own -> own.withAuth("hasRole('OWNER')"))
            .collection(all -> all.get("/archived", to(ProjectController::archived)).withName("archived"))
            .member(project -> project
                .post("/archive", to(ProjectController::archive)).withName("archive")
                .resource("/issues", IssueController.class, "issue").shallow());
    };
    // spotless:on

    public static class ProfileController {
        public void show() {}

        public void edit() {}

        public void update() {}

        public void destroy() {}
    }

    public static class IssueController extends ProfileController {
        public void index() {}

        public void create() {}

        public void store() {}
    }

    public static class ProjectController extends IssueController {
        public void archived() {}

        public String archive(long project) {
            return "archived " + project;
        }
    }

    private static List<String> table(Router router) {
        return router.getRoutes().stream()
                .map(route -> (route + " " + route.getName() + " " + String.join(" ", route.getAuth())).strip())
                .toList();
    }

    @Test
    void pathsAndNames() {
        assertThat(table(TestRouter.of(NESTED)))
                .containsExactly(
                        "GET /profile profile.show",
                        "GET /profile/edit profile.edit",
                        "PUT|PATCH /profile profile.update",
                        "DELETE /profile profile.destroy",
                        "GET /projects projects.index",
                        "GET /projects/create projects.create",
                        "POST /projects projects.store",
                        "GET /projects/:project projects.show",
                        "GET /projects/:project/edit projects.edit hasRole('OWNER')",
                        "PUT|PATCH /projects/:project projects.update hasRole('OWNER')",
                        "DELETE /projects/:project projects.destroy hasRole('OWNER')",
                        "GET /projects/archived projects.archived",
                        "POST /projects/:project/archive projects.archive",
                        "GET /projects/:project/issues projects.issues.index",
                        "GET /projects/:project/issues/create projects.issues.create",
                        "POST /projects/:project/issues projects.issues.store",
                        "GET /issues/:issue issues.show",
                        "GET /issues/:issue/edit issues.edit",
                        "PUT|PATCH /issues/:issue issues.update",
                        "DELETE /issues/:issue issues.destroy");
    }

    @Test
    void eachRouteKnowsTheUsersFile() {
        assertThat(TestRouter.of(NESTED).getRoutes())
                .map(route -> route.getSource().file())
                .containsOnly("NestedResourceTests.java");
    }

    @Test
    void yamlAndItsExportSayTheSame() {
        String yaml = Fixtures.resource("/docs/resources.yml")
                .replaceAll(
                        "\\w+Controller", Matcher.quoteReplacement(getClass().getName() + "$") + "$0");
        List<String> expected = Fixtures.describe(TestRouter.of(NESTED));

        try (TestApp app =
                TestApp.with().security().yaml("beacon:\n" + yaml.indent(2)).start()) {
            assertThat(Fixtures.describe(app.router())).isEqualTo(expected);
        }
        Router loaded = Fixtures.load(yaml);
        assertThat(Fixtures.describe(loaded)).isEqualTo(expected);
        assertThat(Fixtures.describe(Fixtures.load(
                        RouteExporter.export(Fixtures.table(loaded)).yaml())))
                .isEqualTo(expected);
    }

    @Test
    void aBareNameIsAMethodOfTheResource() {
        try (TestApp app = TestApp.with()
                .routes(router -> router.resource("/projects", ProjectController.class, "project")
                        .member(project -> project.post("/archive", "archive")))
                .start()) {
            assertThat(app.send("POST", "/projects/7/archive", "").body()).isEqualTo("archived 7");
        }
    }

    @Test
    void shallowRoutesKeepTheOptionsAndStayInTheOuterScopes() {
        Routes comments = issue -> issue.resource("/comments", IssueController.class)
                .only("index", "show")
                .shallow();
        Routes issues = staff -> staff.resource("/issues", IssueController.class, "issue")
                .only("show")
                .shallow()
                .withAuth("hasRole('B')")
                .member(comments);
        Router router = TestRouter.of(root -> root.group(
                        "/app",
                        app -> app.resource("/projects", ProjectController.class, "project")
                                .only("index")
                                .member(project ->
                                        project.group("/staff", issues).withName("staff."))
                                .withAuth("hasRole('A')"))
                .withName("app."));

        assertThat(table(router))
                .containsExactly(
                        "GET /app/projects app.projects.index hasRole('A')",
                        "GET /app/staff/issues/:issue app.staff.issues.show hasRole('A') hasRole('B')",
                        "GET /app/staff/issues/:issue/comments app.staff.issues.comments.index hasRole('A') hasRole('B')",
                        "GET /app/staff/comments/:id app.staff.comments.show hasRole('A') hasRole('B')");
    }

    @Test
    void aSingletonHasCreateAndStoreWhereItsClassDoes() {
        Router router = TestRouter.of(root -> root.singleton("/session", IssueController.class)
                .except("edit", "update")
                .member(session -> session.get("/log", "index").withName("log")));

        assertThat(table(router))
                .containsExactly(
                        "GET /session/create session.create",
                        "POST /session session.store",
                        "GET /session session.show",
                        "DELETE /session session.destroy",
                        "GET /session/log session.log");
    }

    @Test
    void mistakes() {
        Routes one = inner -> inner.get("/x", "index");

        assertThat(Fixtures.mistakes(() -> TestRouter.of(router -> {
                    router.at(new Source("R", 1))
                            .resource("/a", IssueController.class)
                            .shallow();
                    router.at(new Source("R", 2))
                            .controller("/b", IssueController.class)
                            .member(one);
                    router.at(new Source("R", 3))
                            .singleton("/c", IssueController.class)
                            .collection(one);
                    router.at(new Source("R", 4))
                            .resource("/d", IssueController.class, "d")
                            .withAuth("#d == 'x'")
                            .only("show")
                            .member(d -> d.resource("/e", IssueController.class)
                                    .only("show")
                                    .shallow());
                })))
                .containsExactly(
                        "R:1: This resource is shallow, but is in no other resource's member. Declare it in its parent's member, or remove shallow.",
                        "R:2: Only a resource has a member. Declare these routes in a group with its path.",
                        "R:3: Only a resource with many items takes a collection. Use member for a singleton, and else a group with its path.",
                        "R:4: The auth check reads #d, but the route has no such parameter. Did you mean 'id'?");
    }

    @Test
    void aShallowResourceMayNotPassItsIdOffAsItsParents() {
        assertThat(Fixtures.mistakes(() -> TestRouter.of(router -> router.resource("/projects", IssueController.class)
                        .member(project -> project.resource("/issues", IssueController.class)
                                .shallow()))))
                .singleElement(InstanceOfAssertFactories.STRING)
                .contains("This resource and its parent both have the parameter 'id'");
    }

    @Test
    void optionsThatWouldReachNothingAreRefused() {
        assertThat(Fixtures.mistakes(() -> TestRouter.of(
                        router -> router.resource("/a", IssueController.class).action(List.of(), RouteSpec::withAuth))))
                .singleElement(InstanceOfAssertFactories.STRING)
                .contains("NestedResourceTests.java:", "names no action");
        assertThat(Fixtures.mistakes(() -> Fixtures.load("routes:\n- resource: /a\n  to: A\n  member:\n")))
                .singleElement(InstanceOfAssertFactories.STRING)
                .contains("'member' has no value");
    }

    @Test
    void theOuterRouterIsRefusedInsideAMember() {
        assertThat(Fixtures.mistakes(() -> TestRouter.of(router ->
                        router.resource("/a", IssueController.class).member(a -> router.get("/open", request -> "")))))
                .singleElement(InstanceOfAssertFactories.STRING)
                .contains("declared on an outer scope");
    }
}
