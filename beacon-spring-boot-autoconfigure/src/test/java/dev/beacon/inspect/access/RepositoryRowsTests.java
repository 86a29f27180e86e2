package dev.beacon.inspect.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Endpoint;
import dev.beacon.security.Users;
import dev.beacon.testing.TestApp;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Reference;
import org.springframework.data.keyvalue.core.KeyValueOperations;
import org.springframework.data.keyvalue.repository.KeyValueRepository;
import org.springframework.data.map.repository.config.EnableMapRepositories;
import org.springframework.data.repository.query.Param;
import org.springframework.data.rest.core.annotation.RepositoryRestResource;
import org.springframework.data.rest.core.annotation.RestResource;
import org.springframework.data.rest.webmvc.config.RepositoryRestConfigurer;
import org.springframework.data.rest.webmvc.config.RepositoryRestMvcConfiguration;
import org.springframework.http.HttpMethod;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/** Each resource that Spring Data REST exports has a row, with the annotations of its repository. */
class RepositoryRowsTests {

    public static class Note {

        @Id
        public String id;

        public String text = "hello";
    }

    public static class Salary {

        @Id
        public String id;

        public String text = "much";

        @Reference
        public Note note;
    }

    public static class Secret {

        @Id
        public String id;
    }

    public interface Notes extends KeyValueRepository<Note, String> {}

    @PreAuthorize("isAuthenticated()")
    @RepositoryRestResource(path = "pay")
    public interface Salaries extends KeyValueRepository<Salary, String> {

        @Override
        @PreAuthorize("hasRole('ADMIN')")
        <S extends Salary> S save(S salary);

        @Override
        @RestResource(exported = false)
        void deleteById(String id);

        @PreAuthorize("hasRole('ADMIN')")
        List<Salary> findByText(@Param("text") String text);
    }

    @RepositoryRestResource(exported = false)
    public interface Secrets extends KeyValueRepository<Secret, String> {}

    @EnableMethodSecurity
    @EnableMapRepositories(considerNestedRepositories = true)
    @Import(RepositoryRestMvcConfiguration.class)
    static class Site {

        @Bean
        RepositoryRestConfigurer basePath() {
            return RepositoryRestConfigurer.withConfig(config -> config.setBasePath("/api"));
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .authorizeHttpRequests(requests -> requests.requestMatchers(HttpMethod.POST, "/api/notes")
                            .hasRole("ADMIN")
                            .anyRequest()
                            .permitAll())
                    .build();
        }
    }

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Site.class, Users.class).security().start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static List<Endpoint> rows() {
        return app.router().getEndpoints().stream()
                .filter(endpoint -> endpoint.getKind() == Endpoint.Kind.REPOSITORY)
                .toList();
    }

    @Test
    void listsWhatIsExportedInPlaceOfTheTemplates() {
        assertThat(app.router().getEndpoints())
                .noneMatch(endpoint -> endpoint.getPath().startsWith("/api/{repository}"));
        assertThat(rows())
                .map(row -> row + " " + row.getHandler() + " " + row.getAudience())
                .contains(
                        "POST /api/notes Notes::save RESTRICTED",
                        "DELETE /api/notes/{id} Notes::deleteById ANYONE",
                        "GET /api/pay Salaries::findAll SIGNED_IN",
                        "PUT|PATCH /api/pay/{id} Salaries::save RESTRICTED",
                        "GET|HEAD /api/pay/{id}/note Salaries::findById SIGNED_IN",
                        "GET /api/pay/search/findByText Salaries::findByText RESTRICTED")
                .noneMatch(row -> row.contains("secret") || row.startsWith("DELETE /api/pay/{id} "));
    }

    @Test
    void eachRowAgreesWithRealRequests() {
        Map<String, Endpoint.Audience> callers = new LinkedHashMap<>();
        callers.put(Users.ANONYMOUS, Endpoint.Audience.ANYONE);
        callers.put(Users.as("user"), Endpoint.Audience.SIGNED_IN);
        callers.put(Users.as("admin"), Endpoint.Audience.RESTRICTED);
        assertThat(rows())
                .hasSizeGreaterThan(15)
                .allSatisfy(row -> row.getMethods().forEach(method -> {
                    String url = row.getPath().replaceAll("\\{\\w+}", "1") + "?text=x";
                    assertThat(callers.keySet().stream()
                                    .filter(caller -> getsIn(caller, method, url))
                                    .findFirst()
                                    .map(callers::get))
                            .as(method + " " + url)
                            .contains(row.getAudience());
                }));
    }

    private static boolean getsIn(String caller, String method, String url) {
        KeyValueOperations store = app.context().getBean(KeyValueOperations.class);
        Salary salary = new Salary();
        salary.id = "1";
        salary.note = new Note();
        salary.note.id = "1";
        store.update(salary.note);
        store.update(salary);
        boolean isLink = url.contains("/1/note");
        String type = "Content-Type: " + (isLink ? "text/uri-list" : "application/json");
        int status = app.send(method, url, isLink ? "/api/notes/1" : "{}", caller, type)
                .status();
        return status != 401 && status != 403;
    }

    @Test
    void explainsARequestByItsRepository() {
        Endpoint endpoint = app.router().explain("GET", "/api/pay/1").endpoint();
        assertThat(endpoint.getHandler()).isEqualTo("Salaries::findById");
        assertThat(endpoint.getAudience()).isEqualTo(Endpoint.Audience.SIGNED_IN);
    }
}
