package dev.beacon.serve.mount;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Route;
import dev.beacon.Routes;
import dev.beacon.serve.mount.shop.Catalog;
import dev.beacon.serve.mount.shop.admin.Staff;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** A method gets the guards of every mount that contains it. */
class NestedMountsTests {

    private static final String SHOP = "dev.beacon.serve.mount.shop";
    private static final String ADMIN = SHOP + ".admin";

    private static Route staff(Routes routes) {
        return TestRouter.of(routes).getRoutes().stream()
                .filter(route -> route.getPath().endsWith("/staff"))
                .collect(Collectors.collectingAndThen(Collectors.toList(), all -> {
                    assertThat(all).hasSize(1);
                    return all.get(0);
                }));
    }

    @Test
    void aLogOnASubPackageKeepsTheParentsCheck() {
        try (TestApp app = TestApp.with(Catalog.class, Staff.class)
                .routes(router -> {
                    router.mountPackage(ADMIN).withMiddleware("log");
                    router.mountPackage(SHOP).withAuth(request -> request.query("key") != null);
                })
                .start()) {
            assertThat(app.get("/staff").status()).isEqualTo(403);
            assertThat(app.get("/staff?key").body()).isEqualTo("staff");
        }
    }

    @Test
    void checksAndMiddlewareAddUpFromTheOutermostMount() {
        Route route = staff(router -> {
            router.globals().withMiddleware("first");
            router.mount(Staff.class).withAuth("hasRole('C')").withMiddleware("c");
            router.mountPackage(ADMIN).withAuth("hasRole('B')").withMiddleware("b");
            router.mountPackage(SHOP)
                    .withAuth("hasRole('A')")
                    .withMiddleware("a")
                    .withSecure(true);
        });

        assertThat(route.getAuth()).containsExactly("hasRole('A')", "hasRole('B')", "hasRole('C')");
        assertThat(route.getMiddleware()).containsExactly("first", "a", "b", "c");
        assertThat(route.isSecure()).isTrue();
    }

    @Test
    void twoMountsAtOnePlaceAreOne() {
        assertThat(staff(router -> router.mountPackage(ADMIN)
                                .withAuth("hasRole('A')")
                                .mountPackage(ADMIN))
                        .getAuth())
                .containsExactly("hasRole('A')");
        assertThat(staff(router -> router.mount(Staff.class)
                                .withAuth("hasRole('A')")
                                .mount(Staff.class))
                        .getAuth())
                .containsExactly("hasRole('A')");
    }

    @Test
    void aMovedMethodKeepsThePackagesCheck() {
        Route route = staff(
                router -> router.mountPackage(SHOP).withAuth("hasRole('A')").group("/v2", v2 -> v2.mount(Staff.class)));

        assertThat(route.getPath()).isEqualTo("/v2/staff");
        assertThat(route.getAuth()).containsExactly("hasRole('A')");
    }

    @Test
    void onlyWithoutOptionsTakeSomethingAway() {
        Route route = staff(router -> {
            router.mountPackage(SHOP).withAuth("hasRole('A')").withMiddleware("a", "b");
            router.mountPackage(ADMIN).withoutAuth().withoutMiddleware("a");
        });

        assertThat(route.isPublic()).isTrue();
        assertThat(route.getMiddleware()).containsExactly("b");
    }

    @Test
    void withoutAuthAroundBothMountsLeavesTheOuterOnesCheck() {
        Route route = staff(router -> router.group(
                        open -> open.mountPackage(SHOP).withAuth("hasRole('A')").mountPackage(ADMIN))
                .withoutAuth());

        assertThat(route.getAuth()).containsExactly("hasRole('A')");
    }

    @Test
    void aPublicPackageDoesNotMarkAnInnerMountAsPublic() {
        assertThat(staff(router -> router.mountPackage(SHOP).withoutAuth().mountPackage(ADMIN))
                        .isPublic())
                .isFalse();
    }

    @Test
    void aSecondMountAtOtherUrlsNeedsTheSameChecks() {
        assertThat(TestApp.with(Staff.class)
                        .routes(router -> {
                            router.mount(Staff.class).only("list").withAuth(request -> false);
                            router.group("/v2", v2 -> v2.mount(Staff.class).only("list"));
                        })
                        .failure())
                .hasMessageContaining("Staff::list is mounted at GET /v2/staff without the check");
    }

    @Test
    void anotherLambdaIsNotTheSameCheck() {
        assertThat(TestApp.with(Staff.class)
                        .routes(router -> {
                            router.mount(Staff.class).only("list").withAuth(request -> false);
                            router.group("/v2", v2 -> v2.mount(Staff.class).only("list"))
                                    .withAuth(request -> true);
                        })
                        .failure())
                .hasMessageContaining("Staff::list is mounted at GET /v2/staff without the check");
    }
}
