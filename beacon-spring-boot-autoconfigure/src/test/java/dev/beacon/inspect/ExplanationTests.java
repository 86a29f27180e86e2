package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import dev.beacon.test.TestRouter;
import org.junit.jupiter.api.Test;

class ExplanationTests {

    private final Router router = TestRouter.of(
            new ShopRoutes(), routes -> routes.group("/orders", orders -> orders.otherwise("Orders::missing")));

    @Test
    void theWinnerAndThoseItBeat() {
        assertThat(router.explain("GET", "/users/7")).hasToString("""
                GET /users/7
                  Result      found
                  Route       GET /users/{id:int} (users.show, Shop.java:11)
                  Handler     Users::show
                  Parameters  id = '7'
                  Middleware  log

                Near misses
                  GET /users/:name (users.find, Shop.java:12)
                    fits too, but GET /users/{id:int} comes first
                  PUT|PATCH /users/{id:int} (Shop.java:13)
                    does not serve GET""");
    }

    @Test
    void wildcardsAndAbsentParameters() {
        assertThat(router.explain("GET", "/files/a/b%20c")).hasToString("""
                GET /files/a/b%20c
                  Result      found
                  Route       GET /files/*path (Shop.java:14)
                  Handler     Files::read
                  Parameters  path = ['a', 'b c']""");
        assertThat(router.explain("GET", "https://localhost/orders/2026")).hasToString("""
                GET https://localhost/orders/2026
                  Result      found
                  Route       GET /orders/{year:\\d{4}}(/:month) (Shop.java:15)
                  Handler     Orders::list
                  Parameters  year = '2026', month = null""");
    }

    @Test
    void theWrongMethod() {
        assertThat(router.explain("POST", "/files/a")).hasToString("""
                POST /files/a
                  Result      405 METHOD_NOT_ALLOWED
                  Allow       GET, HEAD, OPTIONS

                Near misses
                  GET /files/*path (Shop.java:14)
                    does not serve POST""");
    }

    @Test
    void theAutomaticAnswerToOptions() {
        assertThat(router.explain("OPTIONS", "/files/a")).hasToString("""
                OPTIONS /files/a
                  Result      200, the automatic answer to OPTIONS
                  Allow       GET, HEAD, OPTIONS

                Near misses
                  GET /files/*path (Shop.java:14)
                    does not serve OPTIONS""");
    }

    @Test
    void aRefusedValueAndTheFallback() {
        assertThat(router.explain("GET", "/orders/26")).hasToString("""
                GET /orders/26
                  Result      404 WHERE_REGEX_ERROR
                  Fallback    Orders::missing

                Near misses
                  GET /orders/{year:\\d{4}}(/:month) (Shop.java:15)
                    year must match \\d{4}, which '26' does not""");
    }

    @Test
    void theChecksOfAWhenAndOfAFallback() {
        Router guarded = TestRouter.of(routes -> {
            ShopRoutes.at(routes, 1).view("/staff", "staff").withoutAuth();
            routes.when("/staff/**", "role:STAFF");
            routes.otherwise(request -> "lost").withAuth();
        });

        assertThat(guarded.explain("GET", "/staff")).hasToString("""
                GET /staff
                  Result      found
                  Route       GET /staff (Shop.java:1)
                  Handler     view staff
                  Auth        hasRole('STAFF')""");
        assertThat(guarded.explain("GET", "/nowhere")).hasToString("""
                GET /nowhere
                  Result      404 NOT_FOUND_ERROR
                  Fallback    lambda in ExplanationTests
                  Auth        isAuthenticated()""");
    }

    @Test
    void anotherDomain() {
        assertThat(router.explain("GET", "/cart")).hasToString("""
                GET /cart
                  Result      404 NOT_FOUND_ERROR

                Near misses
                  GET :shop.example.com/cart (Shop.java:16)
                    is on :shop.example.com, not 'localhost'""");
    }

    @Test
    void aTypo() {
        assertThat(router.explain("GET", "/usres/ada")).hasToString("""
                GET /usres/ada
                  Result      404 NOT_FOUND_ERROR

                Near misses
                  GET /users/:name (users.find, Shop.java:12)
                    has 'users', not 'usres'""");
    }

    @Test
    void aTrailingSlash() {
        assertThat(router.explain("GET", "/old/?a=b")).hasToString("""
                GET /old/?a=b
                  Result      308, a redirect to /old?a=b

                Near misses
                  ANY /old (Shop.java:17)
                    differs in the trailing slash""");
    }

    @Test
    void theRequestCannotStartALineOrSteerATerminal() {
        assertThat(router.explain("GET", "/files/%0A\u001b[2J").toString())
                .contains("GET /files/%0A\\u001B[2J\n", "path = ['\\u000A\\u001B[2J']");
    }
}
