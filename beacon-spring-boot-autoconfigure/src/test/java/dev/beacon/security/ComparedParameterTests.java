package dev.beacon.security;

import static dev.beacon.security.Users.as;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.RouterDsl;
import dev.beacon.testing.TestApp;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** An expression judges the value that the handler gets, however the URL spells it. */
class ComparedParameterTests {

    private static final Handler OK = request -> "ok";
    private static final String PAGES = Pages.class.getName() + "::";

    @AutoClose
    static final TestApp app = TestApp.with(Site.class, Mounted.class)
            .security()
            .routes(ComparedParameterTests::routes)
            .start();

    public record Team(long id) {}

    public static class Member extends User {

        Member(String name) {
            super(name, "{noop}pw", List.of());
        }

        public long getId() {
            return 7;
        }

        public UUID getKey() {
            return UUID.fromString("0000000a-0000-0000-0000-000000000000");
        }

        public List<Long> getBlocked() {
            return List.of(7L);
        }

        public List<Team> getTeams() {
            return List.of(new Team(7));
        }
    }

    static class Site {

        @Bean
        SecurityFilterChain filters(HttpSecurity http) throws Exception {
            return http.httpBasic(Customizer.withDefaults()).build();
        }

        @Bean
        UserDetailsService members() {
            return Member::new;
        }
    }

    static class Pages {

        public String number(long id) {
            return "ok";
        }

        public String optional(Optional<Long> id) {
            return "ok";
        }

        public String flag(boolean id) {
            return "ok";
        }

        public String day(@DateTimeFormat(pattern = "d-M-yyyy") LocalDate id) {
            return "ok";
        }

        public String two(long id, long other) {
            return "ok";
        }

        public Team find(long id) {
            return new Team(id);
        }
    }

    @RestController
    static class Mounted {

        @GetMapping("/mounted/{id}")
        String show(@PathVariable("id") long number) {
            return "ok";
        }
    }

    static void routes(RouterDsl router) {
        router.get("/other/:id", PAGES + "number").withAuth("#id != principal.id");
        router.get("/own/:id", PAGES + "number").withAuth("principal.id == #id");
        router.get("/lambda/:id", OK).withAuth("#id != principal.id");
        router.get("/me/:id", OK).withAuth("#id == principal.id or #id == 'me'");
        router.get("/uuid/:id", OK).withAuth("#id != principal.key");
        router.get("/text/:id", PAGES + "number").withAuth("#id != '7'");
        router.get("/plain/:id", OK).withAuth("#id != '7'");
        router.get("/literal/:id", OK).withAuth("not (#id == 7)");
        router.get("/below/:id", PAGES + "number").withAuth("#id < '10'");
        router.get("/optional(/:id)", PAGES + "optional").withAuth("#id != '7'");
        router.get("/flag/:id", PAGES + "flag").withAuth("#id != 'true'");
        router.get("/day/:id", PAGES + "day").withAuth("#id != '1-2-2030'");
        router.get("/two/:id/:other", PAGES + "two").withAuth("#id != #other");
        router.get("/contains/:id", OK).withAuth("!principal.blocked.contains(#id)");
        router.get("/listed/:id", PAGES + "number").withAuth("!{'7', '9'}.contains(#id)");
        router.get("/equals/:id", OK).withAuth("!#id.equals(principal.id)");
        router.get("/selected/:id", OK).withAuth("principal.teams.?[id == #id].empty");
        router.get("/name/:id", PAGES + "number").withAuth("#id == authentication.name");
        router.get("/bound/:id", OK).withBinding("id", PAGES + "find").withAuth("#id != '7'");
        router.mount(Mounted.class).withAuth("#id != '7'");
    }

    @ParameterizedTest
    @CsvSource({
        "/other, 8, 7 007",
        "/own, 7 007, 8",
        "/lambda, 8 abc, 7 007 0x7",
        "/me, 7 me, 8 you",
        "/uuid, 0000000b-0000-0000-0000-000000000000, 0000000A-0000-0000-0000-000000000000",
        "/text, 8, 7 007 +7 0x7",
        "/plain, 007, 7",
        "/literal, 8 5000000000, 7 007",
        "/below, 9, 10 010",
        "/optional, 8, 007",
        "/flag, off, true yes",
        "/day, 2-2-2030, 1-2-2030 01-02-2030",
        "/two, 7/8, 7/007",
        "/contains, 8, 7 007",
        "/listed, 8, 7 007",
        "/equals, 8, 7",
        "/selected, 8, 7",
        "/bound, 8, 007",
        "/mounted, 8, 007"
    })
    void aParameterIsComparedByItsValue(String path, String allowed, String refused) {
        assertThat(allowed.split(" ", -1))
                .allSatisfy(id -> assertThat(status(path + "/" + id, "ada")).isEqualTo(200));
        assertThat(refused.split(" ", -1))
                .allSatisfy(id -> assertThat(status(path + "/" + id, "ada")).isEqualTo(403));
    }

    @ParameterizedTest
    @CsvSource({"7, /name/7, 200", "7, /name/007, 200", "007, /name/7, 403", "007, /name/007, 403"})
    void aNameThatOnlyReadsLikeAnIdDoesNotOwnIt(String caller, String path, int status) {
        assertThat(status(path, caller)).isEqualTo(status);
    }

    private static int status(String path, String caller) {
        return app.get(path, as(caller)).status();
    }
}
