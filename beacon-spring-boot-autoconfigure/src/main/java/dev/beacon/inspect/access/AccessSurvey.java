package dev.beacon.inspect.access;

import dev.beacon.Endpoint;
import dev.beacon.Endpoint.Kind;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/**
 * Works out the audience of each endpoint. It reads rules, and runs none of them. Start at {@link #report}.
 */
public final class AccessSurvey {

    private static final Pattern WHITESPACE = Pattern.compile("\\s+");
    private static final Comparator<Endpoint> BY_PATH = Comparator.comparing(Endpoint::getPath)
            .thenComparing(Endpoint::toString)
            .thenComparing(endpoint -> endpoint.getConditions().toString())
            .thenComparing(Endpoint::getHandler);

    private final Inventory inventory;
    private final SecurityRules security;
    private final RouteTable table;
    private final Supplier<Secrets> secrets;
    private final @Nullable ConfigurableListableBeanFactory beans;
    private final IdentityHashMap<Check, Admission> checks = new IdentityHashMap<>();

    /** Without {@code beans}, it knows the table's routes alone. */
    AccessSurvey(RouteTable table, @Nullable ConfigurableListableBeanFactory beans, SecurityRules security) {
        this.inventory = new Inventory(table.routes(), beans);
        this.security = security;
        this.table = table;
        this.secrets = SingletonSupplier.of(() -> Secrets.of(beans));
        this.beans = beans;
    }

    public Inventory inventory() {
        return inventory;
    }

    public AccessReport report() {
        ServletSetup servlets = beans == null ? null : new ServletSetup(beans);
        List<SurveyedEndpoint> endpoints = new ArrayList<>();
        OpenFiles files = new OpenFiles(this, security);
        for (Mapped endpoint : inventory.endpoints()) {
            if (endpoint.kind() == Kind.STATIC) {
                endpoints.addAll(files.rowsOf(endpoint));
            } else if (!RepositoryRow.isTemplate(endpoint)) {
                endpoints.add(assess(endpoint));
            }
        }
        repositories()
                .forEach(row -> endpoints.add(assessRepository(
                        row, row.endpoint().forms(), row.endpoint().reachingMethods())));
        table.fallbacks().forEach(fallback -> endpoints.add(assess(inventory.endpointOf(fallback))));
        Stream.ofNullable(servlets)
                .flatMap(setup -> Stream.concat(setup.servlets(), setup.webSockets()))
                .forEach(endpoint -> endpoints.add(assess(endpoint)));
        endpoints.sort(BY_PATH);
        List<String> filters = sorted(
                security.ownFilters().stream(),
                Stream.ofNullable(servlets).flatMap(ServletSetup::ownFilters).map(secrets.get()::hideIn));
        return new AccessReport(
                List.copyOf(endpoints),
                sorted(
                        security.findings(inventory).stream().map(secrets.get()::hideIn),
                        new LikelyMistakes(this, security).among(endpoints)),
                sorted(
                        Stream.concat(security.meanings().stream(), authoritiesOfPlaceholders()),
                        filters.stream().map(name -> "filter: " + name)),
                filters);
    }

    /** A check such as <code>hasRole('${staff.role}')</code> is shown as typed, so its row hides a new value. */
    private Stream<String> authoritiesOfPlaceholders() {
        return checks.entrySet().stream()
                .filter(check -> check.getKey().description().contains("${"))
                .flatMap(check -> check.getValue()
                        .requirement()
                        .authorities()
                        .map(authority -> "authority in " + check.getKey().description() + ": " + authority))
                .map(secrets.get()::hideIn);
    }

    private static List<String> sorted(Stream<String> some, Stream<String> more) {
        return Stream.concat(some, more).distinct().sorted().toList();
    }

    private List<RepositoryRow> repositories() {
        return inventory.endpoints().stream()
                .filter(RepositoryRow::isTemplate)
                .findFirst()
                .map(template -> ExportedRepositories.rowsOf(Objects.requireNonNull(beans), template))
                .orElse(List.of());
    }

    public SurveyedEndpoint assess(Mapped endpoint) {
        return assess(endpoint, Requests.NO_PATH);
    }

    /**
     * Assesses the endpoint as if there were no URL rules for the {@code ignored} paths.
     */
    SurveyedEndpoint assess(Mapped endpoint, Predicate<PathForm> ignored) {
        return row(endpoint, rulesOfHandler(endpoint), endpoint.forms(), endpoint.reachingMethods(), ignored);
    }

    /** The audience of one request that the endpoint serves, which may be narrower than the endpoint's. */
    public Endpoint assess(Mapped endpoint, RequestLine request) {
        PathForm form = formOf(request);
        List<PathForm> forms = form == null ? endpoint.forms() : List.of(form);
        List<String> method = List.of(request.method());
        if (form != null && RepositoryRow.isTemplate(endpoint)) {
            Optional<RepositoryRow> row = RepositoryRow.serving(repositories(), form, request.method());
            if (row.isPresent()) {
                return assessRepository(row.get(), forms, method);
            }
        }
        return row(endpoint, rulesOfHandler(endpoint), forms, method, Requests.NO_PATH);
    }

    private SurveyedEndpoint assessRepository(RepositoryRow row, List<PathForm> forms, List<String> methods) {
        Map<String, Admission> byText = new LinkedHashMap<>();
        row.calls().forEach(call -> security.ofMethod(call).forEach(rule -> byText.putIfAbsent(rule.text(), rule)));
        return row(row.endpoint(), List.copyOf(byText.values()), forms, methods, Requests.NO_PATH);
    }

    Requests requests(Mapped endpoint, PathForm form, String method) {
        return new Requests(method, form, endpoint, Likelihood.SOMETIMES, inventory);
    }

    /** See {@link SecurityRules#filtersOf}. {@code endpoint} is what would serve the request. */
    public Map<String, Likelihood> filtersOf(@Nullable Mapped endpoint, RequestLine request) {
        PathForm form = formOf(request);
        return form == null
                ? Map.of()
                : security.filtersOf(new Requests(request.method(), form, endpoint, Likelihood.SOMETIMES, inventory));
    }

    /**
     * A path pattern that fits only this request's URL. Null if the URL is malformed, or has characters such as {@code *}.
     */
    private static @Nullable PathForm formOf(RequestLine request) {
        DecodedPath path = DecodedPath.parse(request.uri(), request.start());
        if (path == null || path.segments().stream().anyMatch(segment -> segment.matches("(?s).*[{}*?/].*"))) {
            return null;
        }
        return SpringPath.parse("/" + String.join("/", path.segments()) + (path.trailingSlash() ? "/" : ""))
                .form();
    }

    /**
     * Who gets through all rules together, for one path and HTTP method.
     */
    Admission admission(Mapped endpoint, PathForm form, String method) {
        return wayIn(endpoint, rulesOfHandler(endpoint), form, method, Requests.NO_PATH, new RuleTexts(1, 1));
    }

    /** See {@link SecurityRules#urlRules}. */
    Map<Admission, Likelihood> urlRules(Mapped endpoint, PathForm form, String method) {
        return security.urlRules(requests(endpoint, form, method));
    }

    /**
     * Like {@link #urlRules}, for the checks of each {@code when}.
     */
    Map<Admission, Likelihood> whenRules(Mapped endpoint, PathForm form, String method) {
        Map<Admission, Likelihood> rules = new LinkedHashMap<>();
        for (When when : table.guardingWhensNear(form)) {
            Likelihood applies = applies(when, endpoint, form, method);
            when.chain()
                    .checks()
                    .forEach(check ->
                            rules.merge(admissionOf(check).named(check.description()), applies, Likelihood::or));
        }
        rules.values().removeIf(Likelihood.NEVER::equals);
        return rules;
    }

    /** The rules that hold whatever the URL: the route's checks, and method security. */
    private List<Admission> rulesOfHandler(Mapped endpoint) {
        List<Admission> always = new ArrayList<>();
        CompiledRoute route = endpoint.route();
        if (route != null) {
            (endpoint.kind() == Kind.FALLBACK ? route.chain() : route.declaredChain())
                    .checks()
                    .forEach(check -> always.add(admissionOf(check).named("auth: " + check.description())));
        }
        if (endpoint.method() != null) {
            always.addAll(security.ofMethod(endpoint.method()));
        }
        return always;
    }

    /**
     * Makes the endpoint's row. A caller gets in by passing every rule for any one of its paths and HTTP methods.
     */
    private SurveyedEndpoint row(
            Mapped endpoint,
            List<Admission> always,
            List<PathForm> forms,
            List<String> methods,
            Predicate<PathForm> ignored) {
        RuleTexts texts = new RuleTexts(forms.size(), methods.size());
        Admission widest = Admission.NO_ONE;
        for (PathForm form : forms) {
            for (String method : methods) {
                widest = widest.or(wayIn(endpoint, always, form, method, ignored, texts))
                        .named("");
            }
        }
        List<String> rules = Stream.concat(texts.all(), always.stream().map(Admission::text))
                .map(rule -> WHITESPACE.matcher(rule).replaceAll(" "))
                .toList();
        return new SurveyedEndpoint(endpoint, widest.audience(), rules, secrets.get());
    }

    /**
     * Who gets in by one path and HTTP method. To the rules that {@code always} hold, it adds each {@code when} and the
     * security filter chains, and notes their wording in {@code texts}.
     */
    private Admission wayIn(
            Mapped endpoint,
            List<Admission> always,
            PathForm form,
            String method,
            Predicate<PathForm> ignored,
            RuleTexts texts) {
        Admission way = always.stream().reduce(Admission.EVERYONE, Admission::and);
        Likelihood guardedByWhen = Likelihood.NEVER;
        for (When when : endpoint.kind() != Kind.ROUTE ? List.<When>of() : table.guardingWhensNear(form)) {
            Likelihood applies = applies(when, endpoint, form, method);
            guardedByWhen = guardedByWhen.or(applies);
            for (Check check : applies == Likelihood.NEVER
                    ? List.<Check>of()
                    : when.chain().checks()) {
                boolean toAll = applies == Likelihood.ALWAYS;
                way = toAll ? way.and(admissionOf(check)) : way;
                texts.add("when", check.description() + (toAll ? "" : " for " + when.pattern()), form, method);
            }
        }
        Requests requests = new Requests(method, form, endpoint, guardedByWhen, inventory, ignored, false);
        Admission chains = security.ofFilterChains(requests);
        if (chains == null) {
            return way;
        }
        texts.add("chain", chains.text(), form, method);
        way = way.and(chains);
        for (String filter :
                way.anonymous() == Likelihood.NEVER ? security.ownAnonymousFilters(requests) : List.<String>of()) {
            way = way.forStrangerOfAnyIdentity();
            texts.add("anonymous", filter + " decides what a stranger may do", form, method);
        }
        return way;
    }

    private static Likelihood applies(When when, Mapped endpoint, PathForm form, String method) {
        return Likelihood.of(when.coverage(form, endpoint.domain()))
                .and(Likelihood.of(when.methods().accepts(method)));
    }

    Admission admissionOf(Check check) {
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
}
