package dev.beacon.compile.thymeleaf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouterDsl;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;
import org.thymeleaf.templateresolver.StringTemplateResolver;

/** The links in templates are checked at the start and on a reload, and one row of data takes no page down. */
class TemplateLinksTests {

    @TempDir
    static Path folder;

    private static TestApp app;

    private static void routes(RouterDsl router) {
        router.view("/page", "page").withName("page");
        router.get("/events/create", request -> "").withName("events.create");
        router.get("/events/{event:[a-z]+}", request -> "").withName("events.show");
        router.get("/archive(/:year)", request -> "").withName("archive");
        router.get("/of/:account", request -> "").withName("account").withUrlDefaults("account");
        router.get("~/old/(?<id>\\d+)", request -> "").withName("regex");
    }

    private static TestApp.Builder application(Path templates) {
        return TestApp.with()
                .properties("spring.thymeleaf.prefix=file:" + templates + "/", "spring.thymeleaf.cache=false")
                .routes(TemplateLinksTests::routes);
    }

    @BeforeAll
    static void start() {
        app = application(folder).start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    /** The mistakes for which a reload is refused while this template exists. */
    private static List<String> mistakesIn(String name, String template) throws IOException {
        Path file = Files.writeString(folder.resolve(name), template);
        try {
            app.router().reload();
            return List.of();
        } catch (InvalidRoutesException refused) {
            return refused.getMistakes().stream()
                    .map(mistake -> mistake.source().line() + " " + mistake.problem())
                    .toList();
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void aStaleLinkFailsTheStartWithItsFileLineAndRemedy(@TempDir Path own) throws IOException {
        Files.writeString(
                Files.createDirectory(own.resolve("my events")).resolve("list.html"), """
                <!--/* Thymeleaf leaves these two lines
                       out of its own count. */-->
                <a class="link"
                   th:href="${#beacon.url('event.show', {event: event})}"></a>
                <a th:href="${#beacon.url('events.show', {evnt: event})}"></a>
                <a th:href="${#beacon.url('events.show')}"></a>
                <a th:if="${#beacon.isCurrent('events.*', 'users.*')}" th:href="${#beacon.url('regex', {id: 1})}"></a>
                """.replace("\n", "\r\n"));

        InvalidRoutesException failure = application(own).failure();

        assertThat(failure.getMistakes())
                .map(mistake -> mistake.source().file())
                .containsOnly(own + "/my events/list.html");
        assertThat(failure.getMistakes())
                .map(mistake -> mistake.source().line() + " " + mistake.problem())
                .containsExactly(
                        "4 This links to 'event.show', but no route has that name.",
                        "5 This links to 'events.show' (/events/{event:[a-z]+}). There is no value for 'event'.",
                        "6 This links to 'events.show' (/events/{event:[a-z]+}). There is no value for 'event'.",
                        "7 isCurrent('users.*') fits no route's name.",
                        "7 This links to 'regex' (~/old/(?<id>\\d+)). A regex path has no URL, because values cannot be put into a regular expression.");
        assertThat(failure).hasMessageContainingAll("Did you mean 'events.show'?", "Is 'evnt' a misspelling of it?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.html | <img data-th-src="${#beacon.absoluteUrl('gone')}">
            a.html | <a th:href='${#beacon.url("gone")}'>
            a.html | <a th:href="${#beacon.url(&#39;gone&#39;)}">
            a.html | <a th:href="${ok} ? ${#beacon.url('page')} : ${ #beacon.url( 'gone' , values ) }">
            a.html | <a th:href="*{ok ? '}' : #strings.trim(#beacon.url('gone'))}">
            a.html | <a th:href="@{__${#beacon.url('gone')}__}">
            a.html | <a th:href="${#beacon.url('gone', {id: __${id}__})}">
            a.html | <a hx:get="${#beacon.url('page', {next: #beacon.url('gone')})}">
            a.html | <form th:action="${@beacon.url('gone')}">
            a.html | <pre th:inline="none"><b>x</pre></i><p>[[${#beacon.url('gone')}]]
            a.html | <script th:inline="javascript">let a = /*[[${#beacon.url('gone')}]]*/ '';</script>
            a.html | <!--/*/ <a th:href="${#beacon.url('gone')}"></a> /*/-->
            a.txt  | Open [(${#beacon.absoluteUrl('gone')})]
            a.js   | let a = /*[[${#beacon.url('gone')}]]*/ '';
            a.xml  | <link th:text="${#beacon.url('gone')}"/>
            """)
    void findsACallWhereverThymeleafEvaluatesIt(String name, String template) throws IOException {
        assertThat(mistakesIn(name, "\n" + template))
                .containsExactly("2 This links to 'gone', but no route has that name.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.html | <a th:href="${#beacon.url('events.show', {'event': event, page: 2})}">
            a.html | <a th:href="${#beacon.url('archive')} + ${#beacon.url('account', {:})}">
            a.html | <a th:href="${#beacon.url('events.show', values)}">
            a.html | <a th:href="${#beacon.url('events.show', {__${key}__: 1})}">
            a.html | <a th:href="${#beacon.url(name)} + ${#beacon.url(type + '.gone')}">
            a.html | <a th:href="${#beacon.url('__${type}__.gone')}">
            a.html | <a th:if="${@beacon.hasRoute('gone')}" th:href="${#beacon.url('gone')}">
            a.html | <!-- <a th:href="${#beacon.url('gone')}"></a> -->
            a.html | <!--/*--> <a th:href="${#beacon.url('gone')}"></a> <!--*/-->
            a.html | <code title="${#beacon.url('gone')}">${#beacon.url('gone')}</code>
            a.html | <pre th:inline="none"><code>[[${#beacon.url('gone')}]]</code></pre>
            a.html | <p th:text="${'#beacon.url(''gone'')'}">
            a.html | <p th:text="${#beacon.url('gone'}">
            a.html | <p th:text="${#beacon.url('gone')}
            a.md   | [[${#beacon.url('gone')}]]
            """)
    void leavesAloneWhatIsRightComputedOrNeverEvaluated(String name, String template) throws IOException {
        assertThat(mistakesIn(name, template)).isEmpty();
    }

    @Test
    void listsTheTemplatesInJarsButNotThoseThatAnotherHides(@TempDir Path own) throws IOException {
        Path classes = own.resolve("my classes");
        Files.writeString(Files.createDirectories(classes.resolve("views")).resolve("both.html"), "own");
        Path jar = own.resolve("library.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (String name :
                    List.of("views/", "views/both.html", "views/mail/", "views/mail/hello.txt", "views/logo.png")) {
                out.putNextEntry(new JarEntry(name));
            }
        }
        ClassLoaderTemplateResolver resolver = new ClassLoaderTemplateResolver();
        resolver.setPrefix("views/");
        resolver.setSuffix(".html");
        TemplateEngine engine = new TemplateEngine();
        engine.setTemplateResolvers(Set.of(resolver, new StringTemplateResolver(), new ClassLoaderTemplateResolver()));

        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL(), jar.toUri().toURL()}, null)) {
            assertThat(Template.allOf(engine, new PathMatchingResourcePatternResolver(loader)))
                    .map(template -> template.file() + " " + template.mode() + " "
                            + template.resource().isFile())
                    .containsExactly("views/both.html HTML true", "views/mail/hello.txt TEXT false");
        }
        assertThat(engine.isInitialized()).isFalse();
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void oneRowOfDataTakesNoPageDown(CapturedOutput log) throws IOException {
        Path page = folder.resolve("page.html");
        Files.writeString(page, """
                <th:block th:each="slug : ${ {'fair', 'create', 'No.Slug', '..', null} }">[[${#beacon.url('events.show', {event: slug})}]] </th:block>""");

        assertThat(app.get("/page").body())
                .isEqualTo("/events/fair /events/create about:invalid about:invalid about:invalid ");
        assertThat(log)
                .contains("A template has a dead link.", "'/events/create' leads to GET /events/create", "'No.Slug'");
        assertThatThrownBy(() -> app.router().url("events.show", Map.of("event", "create")))
                .isInstanceOf(IllegalArgumentException.class);

        Files.writeString(page, "[[${#beacon.url('events.' + 'show', {id: 1})}]]");
        assertThat(app.get("/page").status())
                .as("a mistake in the template is not hidden")
                .isEqualTo(500);
        Files.delete(page);
    }
}
