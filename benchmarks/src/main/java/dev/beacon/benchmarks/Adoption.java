package dev.beacon.benchmarks;

import dev.beacon.Middleware;
import dev.beacon.RouteRequest;
import dev.beacon.Routes;
import org.jspecify.annotations.Nullable;

/** How much of Beacon an application of annotated controllers uses. */
public enum Adoption {
    /** Beacon is left out, so Spring's mapping has no index either. */
    NO_BEACON("without Beacon"),
    DEPENDENCY_ALONE("the dependency alone"),
    HALF_MOUNTED("half mounted"),
    MOUNTED("mounted"),
    WITH_CHECK("mounted with a check"),
    WITH_MIDDLEWARE("mounted with a middleware");

    final String label;

    Adoption(String label) {
        this.label = label;
    }

    @Nullable
    Routes routes() {
        return switch (this) {
            case NO_BEACON, DEPENDENCY_ALONE -> null;
            case HALF_MOUNTED -> router -> router.mountPackage("app.even");
            case MOUNTED -> router -> router.mountPackage("app");
            case WITH_CHECK -> router -> router.mountPackage("app").withAuth(Adoption::isNotBanned);
            case WITH_MIDDLEWARE ->
                router ->
                        router.mountPackage("app").withMiddleware(Middleware.around((request, next) -> next.proceed()));
        };
    }

    private static boolean isNotBanned(RouteRequest request) {
        return request.servletRequest().getHeader("X-Banned") == null;
    }
}
