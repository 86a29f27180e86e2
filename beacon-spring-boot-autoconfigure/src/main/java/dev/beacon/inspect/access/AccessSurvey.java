package dev.beacon.inspect.access;

import dev.beacon.Endpoint;
import dev.beacon.path.DecodedPath;
import dev.beacon.path.PathForm;
import dev.beacon.path.SpringPath;
import dev.beacon.serve.auth.AuthExpression;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import dev.beacon.table.When;
import dev.beacon.table.chain.Check;
import dev.beacon.table.chain.LinkCheck;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Works out the audience of each endpoint. It reads rules, and runs none of them. */
public final class AccessSurvey {

    private static final Comparator<Endpoint> BY_PATH = Comparator.comparing(Endpoint::getPath)
            .thenComparing(Endpoint::toString)
            .thenComparing(endpoint -> endpoint.getConditions().toString())
            .thenComparing(Endpoint::getHandler);

    private final Inventory inventory;
    private final SecurityRules security;
    private final RouteTable table;
    private final IdentityHashMap<Check, Admission> checks = new IdentityHashMap<>();

    /** Without {@code beans}, it knows the table's routes alone. */
    AccessSurvey(RouteTable table, @Nullable ConfigurableListableBeanFactory beans, SecurityRules security) {
        this.inventory = new Inventory(table.routes(), beans);
        this.security = security;
        this.table = table;
    }

    public Inventory inventory() {
        return inventory;
    }

    public AccessReport report() {
        List<Endpoint> endpoints =
                inventory.endpoints().stream().map(this::assess).sorted(BY_PATH).toList();
        return new AccessReport(
                endpoints,
                security.findings(inventory).stream().distinct().sorted().toList(),
                List.of());
    }

    public Endpoint assess(Mapped endpoint) {
        return assess(endpoint, endpoint.forms(), endpoint.reachingMethods());
    }

    /** The audience of one request that the endpoint serves, which may be narrower than the endpoint's. */
    public Endpoint assess(Mapped endpoint, RequestLine request) {
        PathForm form = formOf(request);
        return assess(endpoint, form == null ? endpoint.forms() : List.of(form), List.of(request.method()));
    }

    /** See {@link SecurityRules#filtersOf}. {@code endpoint} is what would serve the request. */
    public Map<String, Likelihood> filtersOf(@Nullable Mapped endpoint, RequestLine request) {
        PathForm form = formOf(request);
        return form == null
                ? Map.of()
                : security.filtersOf(new Requests(request.method(), form, endpoint, Likelihood.SOMETIMES, inventory));
    }

    /** The path that only this request's URL fits; {@code null} where it is malformed, or would be read as a pattern. */
    private static @Nullable PathForm formOf(RequestLine request) {
        DecodedPath path = DecodedPath.parse(request.uri(), request.start());
        if (path == null || path.segments().stream().anyMatch(segment -> segment.matches("(?s).*[{}*?/].*"))) {
            return null;
        }
        return SpringPath.parse("/" + String.join("/", path.segments()) + (path.trailingSlash() ? "/" : ""))
                .form();
    }

    /** Whom all rules together let in on one path and method. */
    Admission admission(Mapped endpoint, PathForm form, String method) {
        return rulesOfHandler(endpoint).stream()
                .reduce(wayIn(endpoint, form, method, new RuleTexts(1, 1)), Admission::and);
    }

    /** See {@link SecurityRules#urlRules}. */
    Map<Admission, Likelihood> urlRules(Mapped endpoint, PathForm form, String method) {
        return security.urlRules(new Requests(method, form, endpoint, Likelihood.SOMETIMES, inventory));
    }

    /** The same for the checks of each {@code when}. */
    Map<Admission, Likelihood> whenRules(Mapped endpoint, PathForm form, String method) {
        Map<Admission, Likelihood> rules = new LinkedHashMap<>();
        for (When when : table.guardingWhensNear(form)) {
            Likelihood applies = applies(when, endpoint, form, method);
            when.chain()
                    .checks()
                    .forEach(check -> rules.merge(of(check).named(check.description()), applies, Likelihood::or));
        }
        rules.values().removeIf(Likelihood.NEVER::equals);
        return rules;
    }

    /** The rules that hold whatever the URL: the route's checks, and method security. */
    private List<Admission> rulesOfHandler(Mapped endpoint) {
        List<Admission> always = new ArrayList<>();
        CompiledRoute route = endpoint.route();
        if (route != null) {
            route.declaredChain()
                    .checks()
                    .forEach(check -> always.add(of(check).named("auth: " + check.description())));
        }
        if (endpoint.method() != null) {
            always.addAll(security.ofMethod(endpoint.method()));
        }
        return always;
    }

    /** A caller must pass every rule on one path and method, and needs only one such way in. */
    private Endpoint assess(Mapped endpoint, List<PathForm> forms, List<String> methods) {
        List<Admission> always = rulesOfHandler(endpoint);
        RuleTexts texts = new RuleTexts(forms.size(), methods.size());
        Admission widest = Admission.NO_ONE;
        for (PathForm form : forms) {
            for (String method : methods) {
                Admission way = wayIn(endpoint, form, method, texts);
                widest = widest.or(always.stream().reduce(way, Admission::and)).named("");
            }
        }
        List<String> rules = Stream.concat(texts.all(), always.stream().map(Admission::text))
                .map(rule -> rule.replaceAll("\\s+", " "))
                .toList();
        return new SurveyedEndpoint(endpoint, widest.audience(), rules);
    }

    /** The rules that depend on the URL: those of the filter chains, and the checks of each {@code when}. */
    private Admission wayIn(Mapped endpoint, PathForm form, String method, RuleTexts texts) {
        Admission way = Admission.EVERYONE;
        Likelihood guardedByWhen = Likelihood.NEVER;
        for (When when : endpoint.route() == null ? List.<When>of() : table.guardingWhensNear(form)) {
            Likelihood applies = applies(when, endpoint, form, method);
            guardedByWhen = guardedByWhen.or(applies);
            for (Check check : applies == Likelihood.NEVER
                    ? List.<Check>of()
                    : when.chain().checks()) {
                boolean toAll = applies == Likelihood.ALWAYS;
                way = toAll ? way.and(of(check)) : way;
                texts.add("when", check.description() + (toAll ? "" : " for " + when.pattern()), form, method);
            }
        }
        Admission chains = security.ofFilterChains(new Requests(method, form, endpoint, guardedByWhen, inventory));
        if (chains == null) {
            return way;
        }
        texts.add("chain", chains.text(), form, method);
        return way.and(chains);
    }

    private static Likelihood applies(When when, Mapped endpoint, PathForm form, String method) {
        return Likelihood.of(when.coverage(form, endpoint.domain()))
                .and(Likelihood.of(when.methods().accepts(method)));
    }

    Admission of(Check check) {
        return checks.computeIfAbsent(check, key -> {
            if (Check.SIGNED_IN_TEXT.equals(check.text())) {
                return Admission.AUTHENTICATED;
            }
            if (check.test() instanceof LinkCheck) {
                return Admission.alike("", Likelihood.SOMETIMES);
            }
            if (check.needs() instanceof AuthExpression expression) {
                return security.expressions().ofRouteCheck(expression.text());
            }
            return Objects.requireNonNullElse(security.ofCheck(check.test()), Admission.unreadable(""));
        });
    }

    /** Gathers an endpoint's rules, and says of each that holds for only some of its methods or paths, for which. */
    private static final class RuleTexts {

        private record Rule(String origin, String text) {}

        private record RuleScope(Set<String> methods, Set<String> paths) {}

        private final int paths;
        private final int methods;
        private final Map<Rule, RuleScope> rules = new LinkedHashMap<>();

        RuleTexts(int paths, int methods) {
            this.paths = paths;
            this.methods = methods;
        }

        void add(String origin, String text, PathForm form, String method) {
            RuleScope reach = rules.computeIfAbsent(
                    new Rule(origin, text), rule -> new RuleScope(new LinkedHashSet<>(), new LinkedHashSet<>()));
            reach.methods.add(method);
            reach.paths.add(form.template());
        }

        Stream<String> all() {
            return rules.entrySet().stream()
                    .sorted(Comparator.comparing(entry -> entry.getKey().origin))
                    .map(entry -> entry.getKey().origin + describe(entry.getValue()) + ": " + entry.getKey().text);
        }

        private String describe(RuleScope reach) {
            StringJoiner text = new StringJoiner(" ", " (", ")").setEmptyValue("");
            if (reach.methods.size() < methods) {
                text.add(String.join("|", reach.methods));
            }
            if (reach.paths.size() < paths) {
                text.add(String.join(", ", reach.paths));
            }
            return text.toString();
        }
    }
}
