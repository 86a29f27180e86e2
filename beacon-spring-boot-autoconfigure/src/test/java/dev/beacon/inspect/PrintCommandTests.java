package dev.beacon.inspect;

import static dev.beacon.inspect.ShopRoutes.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.declare.yaml.Fixtures;
import dev.beacon.test.TestRouter;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class PrintCommandTests {

    private final Router shop = TestRouter.of(new ShopRoutes());

    @Test
    void listsTheRoutes() {
        assertThat(print(shop, "routes")).isEqualTo(new Printed(0, """
                METHODS    DOMAIN             PATH                           NAME        HANDLER               MIDDLEWARE          AUTH              HTTPS  DECLARED
                GET        -                  /                              home        lambda in ShopRoutes  -                   public            -      Shop.java:10
                GET        -                  /users/{id:int}                users.show  Users::show           log                 -                 -      Shop.java:11
                GET        -                  /users/:name                   users.find  Users::find           -                   -                 -      Shop.java:12
                PUT|PATCH  -                  /users/{id:int}                -           Users::update         log, throttle:5/1m  hasRole('ADMIN')  -      Shop.java:13
                GET        -                  /files/*path                   -           Files::read           -                   -                 -      Shop.java:14
                GET        -                  /orders/{year:\\d{4}}(/:month)  -           Orders::list          -                   -                 only   Shop.java:15
                GET        :shop.example.com  /cart                          -           Carts::show           -                   -                 -      Shop.java:16
                ANY        -                  /old                           -           redirect 301 home     -                   -                 -      Shop.java:17
                """, ""));
    }

    @Test
    void listsFallbacksAndWhensBelowTheRoutes() {
        Router router = TestRouter.of(routes -> {
            at(routes, 1).get("/admin/users", "Users::index");
            routes.group("/admin", admin -> at(admin, 2).otherwise("Admin::missing"))
                    .withAuth();
            at(routes, 3).otherwise(RouterError.METHOD_NOT_ALLOWED, "Errors::method");
            at(routes, 4).when("/admin/**", "log|role:ADMIN");
        });

        assertThat(print(router, "routes").out()).isEqualTo("""
                METHODS  PATH          HANDLER       MIDDLEWARE  AUTH              DECLARED
                GET      /admin/users  Users::index  log         hasRole('ADMIN')  Shop.java:1

                OTHERWISE           PATH       HANDLER         AUTH               DECLARED
                ANY                 /admin/**  Admin::missing  isAuthenticated()  Shop.java:2
                METHOD_NOT_ALLOWED  /**        Errors::method  -                  Shop.java:3

                WHEN  PATH       MIDDLEWARE  AUTH              DECLARED
                ANY   /admin/**  log         hasRole('ADMIN')  Shop.java:4
                """);
    }

    @Test
    void alignsWideCharactersAndLeavesOutEmptyColumns() {
        Router router = TestRouter.of(routes -> {
            at(routes, 1).get("/写真/한글", "A::a");
            at(routes, 2).get("/🚀", "A::b");
            at(routes, 3).get("/q\u0301", "A::c");
        });

        assertThat(print(router, "ROUTES").out()).isEqualTo("""
                METHODS  PATH        HANDLER  DECLARED
                GET      /写真/한글  A::a     Shop.java:1
                GET      /🚀         A::b     Shop.java:2
                GET      /q\u0301          A::c     Shop.java:3
                """);
    }

    @Test
    void saysThatThereAreNoRoutes() {
        assertThat(print(TestRouter.of(routes -> {}), "routes"))
                .isEqualTo(new Printed(0, "No routes are declared.\n", ""));
    }

    @Test
    void explainsARequestWithOrWithoutAMethod() {
        assertThat(print(shop, " put  /users/7 "))
                .isEqualTo(new Printed(0, shop.explain("PUT", "/users/7") + "\n", ""));
        assertThat(print(shop, "/no such")).isEqualTo(new Printed(0, shop.explain("GET", "/no such") + "\n", ""));
    }

    @Test
    void failsForAnExportThatLeavesRoutesOut() {
        Router router = TestRouter.of(routes -> at(routes, 10).get("/", request -> "home"));

        assertThat(print(router, "yaml")).isEqualTo(new Printed(1, "routes: []\n", """
                The export is incomplete:

                Shop.java:10: GET / is left out: only Java can name its handler (lambda in PrintCommandTests).
                  Move the handler to a bean's method that is not overloaded, or keep this in Java.
                """));
    }

    @Test
    void refusesOtherValues() {
        assertThat(print(shop, "route")).isEqualTo(new Printed(2, "", """
                beacon.print cannot print 'route'.
                Give it 'routes', 'access', 'baseline', 'changes', 'yaml', or a request such as 'GET /users/7'.
                """));
        assertThat(print(shop, "GET users/7")).isEqualTo(new Printed(2, "", """
                beacon.print cannot print 'GET users/7'. 'users/7' is not a URL: start it with '/', 'http://' or 'https://'.
                Give it 'routes', 'access', 'baseline', 'changes', 'yaml', or a request such as 'GET /users/7'.
                """));
    }

    private static Printed print(Router router, String value) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int exitCode = PrintAndExit.print(
                value,
                router,
                Fixtures.table(router),
                null,
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8));
        return new Printed(exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    record Printed(int exitCode, String out, String err) {}
}
