package dev.beacon.table.binding;

import static dev.beacon.Handler.to;
import static dev.beacon.security.Users.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.beacon.AuthCheck;
import dev.beacon.Handler;
import dev.beacon.InvalidRoutesException;
import dev.beacon.Middleware;
import dev.beacon.RouteMistake;
import dev.beacon.RouteSpec;
import dev.beacon.Router;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.declare.yaml.Fixtures;
import dev.beacon.inspect.ShownOptions;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.security.Users;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Principal;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class BindingTests {

    private static final List<String> QUERIES = new CopyOnWriteArrayList<>();

    private static TestApp app;

    public record Project(long id, String name, String owner) {}

    record Issue(long id, Project project) {}

    record IssueForm(String title) {}

    record FormWithObject(Project project, String title) {}

    record FormWithKey(long project) {}

    @ResponseStatus(HttpStatus.GONE)
    static class Deleted extends Exception {}

    static class Find {

        Optional<Project> project(long id) {
            QUERIES.add("project " + id);
            return id < 3 ? Optional.of(new Project(id, "P" + id, id == 1 ? "ada" : "bob")) : Optional.empty();
        }

        /** Issue 10 is in project 1, and 20 in 2. */
        Issue issue(Optional<Project> project, long issue) {
            QUERIES.add("issue " + issue);
            return project.filter(parent -> parent.id() != issue / 10).isPresent()
                    ? null
                    : new Issue(issue, project.orElse(null));
        }

        Project broken(long project) {
            throw new IllegalStateException("No database");
        }

        Project deleted(long project) throws Deleted {
            throw new Deleted();
        }

        Project needsIssue(Issue issue, long project) {
            return issue.project();
        }

        DayOfWeek day(int project) {
            return DayOfWeek.of(project);
        }

        boolean exists(long project) {
            return false;
        }
    }

    static class Access {

        boolean owns(Project project, Principal caller) {
            return project.owner().equals(caller.getName());
        }
    }

    static class Pages {

        String show(Project project) {
            return project.name();
        }

        String annotated(@PathVariable("project") Project found, long project) {
            return found.name() + " " + project;
        }

        String issue(Issue issue, IssueForm form) {
            return issue.id() + " " + form.title();
        }

        String forms(FormWithObject form, FormWithKey other) {
            return form.project() + " " + form.title() + " " + other.project();
        }

        String optional(Optional<Project> project) {
            return project.map(Project::name).orElse("none");
        }

        CompletableFuture<String> later(Project project) {
            return CompletableFuture.supplyAsync(project::name);
        }

        String wrongType(Issue project) {
            return "";
        }

        String asForm(@ModelAttribute Project project) {
            return project.name();
        }

        String underAnotherName(Project edited) {
            return "";
        }
    }

    @RestController
    static class Annotated {

        @GetMapping("/mounted/{project}")
        String show(@PathVariable long project) {
            return "mounted " + project;
        }
    }

    @RestController
    static class Loading {

        @GetMapping("/loading/{project}")
        String show(@PathVariable Project project) {
            return project.name();
        }
    }

    @ControllerAdvice
    static class Advice {

        @ExceptionHandler
        ResponseEntity<String> any(Exception thrown) throws Exception {
            if (thrown instanceof ErrorResponse) {
                throw thrown;
            }
            return ResponseEntity.status(500).body("advice");
        }

        @ExceptionHandler
        ResponseEntity<String> own(Deleted thrown) {
            return ResponseEntity.status(410).body(thrown.getClass().getSimpleName());
        }

        @Bean
        SecurityFilterChain open(HttpSecurity http) throws Exception {
            return http.csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    private static void routes(RouterDsl router) {
        Handler show = to(Pages::show);
        router.get("/projects/:project", show).withoutAuth();
        router.get("/annotated/:project", to(Pages::annotated));
        router.get("/optional(/:project)", to(Pages::optional));
        router.get("/later/:project", "later").withController(Pages.class);
        router.view("/view/:project", "pages/project");
        router.mount(Annotated.class);
        router.post("/projects/:project/issues/:issue", to(Pages::issue));
        router.get("/projects/:project/issues/:issue", request -> "unasked");
        router.get("/issues/:issue", to(Pages::issue));
        router.get("/forms/:project", to(Pages::forms)).withName("forms");
        router.get("/new", to(Pages::asForm));
        router.group("/known/:project", known -> known.otherwise(to(Pages::optional)));
        router.group(owned -> owned.get("/own/:project", show).withAuth())
                .withAuth(AuthCheck.by(Access::owns))
                .withMiddleware(Middleware.after((request, response) -> response.setHeader(
                        "X-Owner", request.param("project", Project.class).owner())));
        router.get("/lambda/:project", show)
                .withAuth(request -> request.param("project", Project.class).id() == 1)
                .withAuth();
        router.get("/expression/:project", show).withAuth("#project.owner == authentication.name");
        router.get("/text/:project", show).withAuth("#project == '1'");
        router.get("/broken/:project", show).withoutAuth().withBinding("project", to(Find::broken));
        router.get("/deleted/:project", show)
                .withBinding("project", to(Find::deleted))
                .withAuth(request -> request.param("project", Project.class).id() == 1);
        router.get("/gone/:project", request -> "").withBinding("project", to(Find::deleted));
        router.get("/inline/:project", show)
                .withoutAuth()
                .withBinding(
                        "project",
                        request -> request.param("project", Long.class) == 5 ? new Project(5, "five", "") : null);
        router.group("/site", site -> {
            site.get("/:project", show).withoutAuth();
            site.get("/early/:project", show)
                    .withoutAuth()
                    .withMiddleware(Middleware.before(
                            request -> request.param("project", Project.class).name()));
            site.get("/own/:project", show).withAuth(AuthCheck.by(Access::owns));
            site.otherwise(request -> "fallback " + request.match().getError());
        });
    }

    @BeforeAll
    static void start() {
        app = TestApp.with(Users.class, Advice.class, Annotated.class)
                .security()
                .openApi()
                .routes(router -> router.group(BindingTests::routes)
                        .withBinding("project", to(Find::project))
                        .withBinding("issue", Find.class.getName() + "::issue"))
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /projects/1                 |     | 200 | P1                       | project 1
            /projects/1?name=x&project=2|     | 200 | P1                       | project 1
            /projects/3                 |     | 404 |                          | project 3
            /projects/abc               |     | 404 |                          |
            /projects/99999999999999999999 |  | 404 |                          |
            /projects/%20               |     | 404 |                          |
            /annotated/2                |     | 200 | P2 2                     | project 2
            /optional                   |     | 200 | none                     |
            /optional/2                 |     | 200 | P2                       | project 2
            /later/2                    |     | 200 | P2                       | project 2
            /view/2                     |     | 200 | <p>P2</p>                | project 2
            /mounted/2                  |     | 200 | mounted 2                | project 2
            /mounted/3                  |     | 404 |                          | project 3
            /projects/1/issues/10       |     | 200 | unasked                  | project 1, issue 10
            /projects/1/issues/20       |     | 404 |                          | project 1, issue 20
            /projects/3/issues/30       |     | 404 |                          | project 3
            /issues/20?title=Hi         |     | 200 | 20 Hi                    | issue 20
            /forms/1?title=Hi&project=2 |     | 200 | null Hi 1                | project 1
            /new?id=4&name=Mine         |     | 200 | Mine                     |
            /known/2/nothing            |     | 404 | P2                       | project 2
            /known/3/nothing            |     | 404 | none                     | project 3
            /own/1                      | ada | 200 | P1                       | project 1
            /own/1                      | bob | 403 |                          | project 1
            /own/3                      | bob | 404 |                          | project 3
            /own/1                      |     | 401 |                          |
            /own/3                      |     | 401 |                          |
            /lambda/1                   | bob | 200 | P1                       | project 1
            /lambda/2                   | bob | 403 |                          | project 2
            /lambda/3                   | bob | 404 |                          | project 3
            /lambda/3                   |     | 401 |                          |
            /expression/2               | bob | 200 | P2                       | project 2
            /expression/1               | bob | 403 |                          | project 1
            /text/1                     | bob | 200 | P1                       | project 1
            /text/2                     | bob | 403 |                          |
            /broken/1                   |     | 500 | advice                   |
            /deleted/1                  | bob | 410 | Deleted                  |
            /gone/1                     |     | 410 | Deleted                  |
            /inline/5                   |     | 200 | five                     |
            /inline/6                   |     | 404 |                          |
            /inline/x                   |     | 404 |                          |
            /site/3                     |     | 404 | fallback NOT_FOUND_ERROR | project 3
            /site/early/1               |     | 200 | P1                       | project 1
            /site/early/3               |     | 404 | fallback NOT_FOUND_ERROR | project 3
            /site/own/3                 | bob | 404 | fallback NOT_FOUND_ERROR | project 3
            """)
    void answers(String url, String user, int status, String body, String queries) {
        QUERIES.clear();

        Response response = app.get(url, user == null ? Users.ANONYMOUS : as(user));

        assertThat(response.status()).isEqualTo(status);
        assertThat(String.join(", ", QUERIES)).isEqualTo(Objects.toString(queries, ""));
        if (body != null) {
            assertThat(response.body().strip()).isEqualTo(body);
        }
    }

    @Test
    void middlewareSharesTheObject() {
        assertThat(app.get("/own/1", as("ada")).header("X-Owner")).isEqualTo("ada");
    }

    @Test
    void aLinkNeedsAValueThatTheFinderTakes() {
        Object withOwnText = new Object() {
            @Override
            public String toString() {
                return "Project(id=7, name=Secret)";
            }
        };

        assertThat(app.router().url("forms", Map.of("project", 7))).isEqualTo("/forms/7");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> app.router().url("forms", Map.of("project", withOwnText)))
                .withMessageContaining("The finder Find::project cannot take");
    }

    @Test
    void aShallowRouteSurvivesAnExport(@TempDir Path folder) throws IOException {
        Routes routes = router -> router.get("/projects/:project", to(Pages::show))
                .get("/issues/:issue", to(Pages::issue))
                .globals()
                .withBinding("project", to(Find::project))
                .withBinding("issue", to(Find::issue));
        String yaml =
                RouteExporter.export(Fixtures.table(TestRouter.of(routes))).yaml();

        Path file = Files.writeString(folder.resolve("routes.yml"), yaml);

        try (TestApp loaded =
                TestApp.with().properties("beacon.files=file:" + file).start()) {
            assertThat(loaded.get("/issues/20?title=Hi").body()).isEqualTo("20 Hi");
        }
    }

    @Test
    void noObjectComesFromTheRequestInPlaceOfItsFinder() {
        InvalidRoutesException failure = TestApp.with(Loading.class)
                .routes(root -> root.group(router -> {
                            router.get("/issues/:issue", to(Pages::show));
                            router.get("/optional/:issue", to(Pages::optional));
                            router.get("/projects/:id", to(Pages::show)).withBinding("id", to(Find::project));
                            router.get("/days/:project", request -> "").withBinding("project", to(Find::day));
                            router.mount(Loading.class);
                        })
                        .withBinding("project", to(Find::project)))
                .failure();

        assertThat(failure.getMistakes())
                .map(RouteMistake::problem)
                .containsExactlyInAnyOrder(
                        "Pages::show takes a Project as 'project', but this route has no binding for it, so Spring would create one from request parameters.",
                        "Pages::optional takes a Project as 'project', but this route has no binding for it, so Spring would create one from request parameters.",
                        "Pages::show takes a Project as 'project', but this route has no binding for it, so Spring would create one from request parameters.",
                        "The finder 'Find::day' returns DayOfWeek, but an argument of that type gets the parameter's text or the caller.",
                        "Loading::show is mounted, so Spring would load 'project' by itself, without its finder.");
    }

    @Test
    void openApiShowsTheKeyAndThe404() {
        JsonNode get = JsonMapper.builder()
                .build()
                .readTree(app.get("/v3/api-docs").body())
                .at("/paths/~1projects~1{project}/get");

        assertThat(get.get("parameters").toString())
                .isEqualTo(
                        "[{\"name\":\"project\",\"in\":\"path\",\"required\":true,\"schema\":{\"type\":\"integer\",\"format\":\"int64\"}}]");
        assertThat(get.at("/responses/404/description").asString()).isEqualTo("There is no such project.");
    }

    @Test
    void theListingAndTheExportShowEachRoutesOwn() {
        Router router = TestRouter.of(root -> root.group(
                        "(/{locale:en|de})",
                        pages -> pages.get("/:project/x", "Pages::show")
                                .withName("one")
                                .withAuth(AuthCheck.by(Access::owns)))
                .withLocale("locale")
                .get("/about", "Pages::about")
                .withName("about")
                .globals()
                .withBinding("project", to(Find::project))
                .withUrlDefaults("locale", "project"));

        assertThat(ShownOptions.of(router.getRoute("one")))
                .isEqualTo(Map.of(
                        "bindings", "project=Find::project", "url-defaults", "locale, project", "locale", "locale"));
        assertThat(ShownOptions.of(router.getRoute("about"))).isEmpty();
        assertThat(router.getRoute("one").getAuth()).containsExactly("Access::owns");
        assertThat(router.getRoute("one").getParameters()).containsExactly("locale", "project");

        String yaml = RouteExporter.export(Fixtures.table(router)).yaml();
        assertThat(yaml).contains(Find.class.getName() + "::project", Access.class.getName() + "::owns");
        assertThat(RouteExporter.export(Fixtures.table(Fixtures.load(yaml))).yaml())
                .isEqualTo(yaml);
    }

    @Test
    void aRouteWithALambdaFinderIsNotExported() {
        Router router =
                TestRouter.of(root -> root.get("/:project", "Pages::show").withBinding("project", request -> null));

        assertThat(RouteExporter.export(Fixtures.table(router)).leftOut())
                .map(RouteMistake::problem)
                .containsExactly("GET /:project is left out: only Java can name its finder (lambda).");
    }

    @Test
    void mistakesFailTheStart() {
        Handler find = to(Find::project);
        List<Function<RouterDsl, RouteSpec>> wrong = List.of(
                router -> router.get("/1/:project", to(Pages::wrongType)).withBinding("project", find),
                router -> router.get("/2/:project", to(Pages::asForm)).withBinding("project", find),
                router -> router.get("/3/:project", to(Pages::underAnotherName)).withBinding("project", find),
                router -> router.get("/4/:project", request -> "").withBinding("projcet", find),
                router -> router.get("/5/:project/:issue", request -> "")
                        .withBinding("project", to(Find::needsIssue))
                        .withBinding("issue", to(Find::issue)),
                router -> router.get("/6/:project", request -> "").withBinding("project", to(Find::needsIssue)),
                router -> router.get("/7/:project", request -> "").withBinding("project", to(Find::exists)),
                router -> router.get("/8/:project", request -> "").withBinding("project", "Find"),
                router -> router.get("/9/:project", request -> "")
                        .withBinding("project", find)
                        .withAuth("#project == '1' or #project.id == 2"),
                router -> router.get("/10/:project", request -> "").withAuth(AuthCheck.by(Find::project)),
                router -> router.get("/11/:lang", request -> "")
                        .withLocale("locale")
                        .withUrlDefaults("lan"),
                router -> router.get("/12/*locale", request -> "").withLocale("locale"),
                router -> router.get("/13/:project", request -> "")
                        .withBinding("project", find)
                        .withAuth("#project.name().length() > 1 and #project.ownr == authentication.name"),
                router -> router.get("/14/:project", request -> "")
                        .withBinding("project", find)
                        .withAuth("#project?.isOpen()"));

        InvalidRoutesException failure = TestApp.with()
                .security()
                .routes(router -> IntStream.range(0, wrong.size())
                        .forEach(i -> wrong.get(i)
                                .apply(router.at(new Source("R", i + 1)))
                                .withName("r" + i)))
                .failure();

        assertThat(failure.getMistakes())
                .map(mistake -> mistake.source() + " " + mistake.problem())
                .containsExactly(
                        "R:1 Pages::wrongType takes 'project' as Issue, but its finder Find::project gives Project.",
                        "R:2 Pages::asForm takes the bound 'project' as a form, so any field of a request could change it.",
                        "R:3 Pages::underAnotherName takes the bound 'project' as a form, so any field of a request could change it.",
                        "R:4 The binding of 'projcet' has no effect: no route here, such as /4/:project, has that parameter.",
                        "R:5 These finders need each other's objects: issue -> project -> issue.",
                        "R:6 The finder 'Find::needsIssue' takes 'issue', but the route has no such parameter or attribute.",
                        "R:7 The finder 'Find::exists' returns boolean, but a finder must return an object.",
                        "R:8 'Find' is no method, so it cannot find 'project'.",
                        "R:9 The auth check uses #project both as text and as its bound object.",
                        "R:10 The check 'Find::project' returns Optional.",
                        "R:11 The URL default 'lan' has no effect: no route here, such as /11/:lang, has that parameter.",
                        "R:11 The locale 'locale' has no effect: no route here, such as /11/:lang, has that parameter.",
                        "R:12 The locale 'locale' is a wildcard in /12/*locale, but must be one segment.",
                        "R:13 The auth check uses #project.ownr, but Project has no such public property.",
                        "R:14 The auth check uses #project.isOpen, but Project has no such public method.");
        assertThat(failure).hasMessageContaining("Did you mean 'owner'?");
    }
}
