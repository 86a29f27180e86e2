package dev.beacon.inspect.actuator;

import dev.beacon.Route;
import dev.beacon.RouterError;
import dev.beacon.inspect.access.AccessReport;
import dev.beacon.inspect.access.SurveyedEndpoint;
import dev.beacon.table.Fallback;
import dev.beacon.table.LiveTable.Reload;
import dev.beacon.table.RouteTable;
import dev.beacon.table.When;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;

/** The table and the access report in JSON, and how the last reload went, if there was one. */
public record TableDescriptor(
        List<RouteDescriptor> routes,
        List<FallbackDescriptor> fallbacks,
        List<WhenDescriptor> whens,
        List<EndpointDescriptor> endpoints,
        List<String> findings,
        @Nullable ReloadDescriptor lastReload)
        implements OperationResponseBody {

    static TableDescriptor of(RouteTable table, AccessReport report, @Nullable Reload reload) {
        Map<@Nullable Route, Integer> indexes = new HashMap<>();
        table.routes().forEach(route -> indexes.put(route, indexes.size()));
        return new TableDescriptor(
                table.routes().stream().map(RouteDescriptor::of).toList(),
                table.fallbacks().stream().map(FallbackDescriptor::of).toList(),
                table.whens().stream().map(WhenDescriptor::of).toList(),
                report.endpoints().stream()
                        .map(endpoint ->
                                EndpointDescriptor.of(endpoint, indexes.get(SurveyedEndpoint.routeOf(endpoint))))
                        .toList(),
                report.findings(),
                reload == null ? null : ReloadDescriptor.of(reload));
    }

    /** An {@code otherwise}, for one error or else for all. */
    public record FallbackDescriptor(@Nullable RouterError error, RouteDescriptor route) {

        static FallbackDescriptor of(Fallback fallback) {
            return new FallbackDescriptor(fallback.error(), RouteDescriptor.of(fallback.route()));
        }
    }

    /** Middleware and checks for the requests that fit a path. */
    public record WhenDescriptor(
            List<String> methods,
            @Nullable String domain,
            String path,
            List<String> middleware,
            List<String> auth,
            String source) {

        static WhenDescriptor of(When when) {
            return new WhenDescriptor(
                    List.copyOf(when.methods().names()),
                    when.pattern().domain(),
                    when.pattern().text(),
                    when.chain().middleware(),
                    when.chain().auth(),
                    when.source().toString());
        }
    }

    /** A reload; after one that failed, the routes are still those from before it. */
    public record ReloadDescriptor(
            String at, boolean succeeded, @Nullable String error) {

        static ReloadDescriptor of(Reload reload) {
            return new ReloadDescriptor(reload.at().toString(), reload.error() == null, reload.error());
        }
    }
}
