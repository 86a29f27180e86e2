package dev.beacon.inspect.access;

import dev.beacon.Endpoint.Kind;
import dev.beacon.path.PathForm;
import dev.beacon.support.ApplicationPackages;
import dev.beacon.table.handler.PackageHandler;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Finds the URL rules that guard controllers only while Beacon is on. Without it, a rule such as {@code
 * requestMatchers(BeaconSecurity.anyRoute()).authenticated()} matches nothing, and the next rule decides.
 */
public record RulesForRoutes(ConfigurableListableBeanFactory beans, SecurityRules security) {

    /**
     * The wording of one such rule, if it may have guarded one of the application's controllers more narrowly than the
     * later rules do.
     */
    public Optional<String> lostWithoutBeacon() {
        ApplicationPackages own = ApplicationPackages.withScanned(beans);
        return new Inventory(List.of(), beans)
                .endpoints().stream()
                        .filter(endpoint -> endpoint.kind() == Kind.ANNOTATED
                                && endpoint.method() != null
                                && own.contains(endpoint.method().type().getName())
                                && !PackageHandler.isErrorController(
                                        endpoint.method().type()))
                        .flatMap(endpoint -> endpoint.reachingMethods().stream()
                                .flatMap(method ->
                                        lost(endpoint, endpoint.forms().get(0), method)))
                        .map(Admission::operand)
                        .findFirst();
    }

    private Stream<Admission> lost(Mapped endpoint, PathForm form, String method) {
        // A matcher of routes is false for a controller, and may be true where it is not known what serves the request.
        Inventory nothingElse = new Inventory(List.of(), null);
        Requests asController = new Requests(method, form, endpoint, Likelihood.NEVER, nothingElse);
        Requests asAnything = new Requests(method, form, null, Likelihood.NEVER, nothingElse);
        Set<Admission> left = security.urlRules(asController).keySet();
        return security.urlRules(asAnything).keySet().stream()
                .filter(rule -> !left.contains(rule) && !left.stream().allMatch(other -> other.isAsNarrowAs(rule)));
    }
}
