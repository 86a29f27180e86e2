package dev.beacon.table;

import dev.beacon.RouterError;
import dev.beacon.Source;
import dev.beacon.path.Link;
import dev.beacon.path.PathForm;
import dev.beacon.path.tree.Conflict;
import dev.beacon.path.tree.Hit;
import dev.beacon.path.tree.Lookup;
import dev.beacon.path.tree.LosingRoute;
import dev.beacon.path.tree.Miss;
import dev.beacon.path.tree.RouteTree;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.condition.Choice;
import dev.beacon.table.handler.PackageHandler;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * All compiled routes. {@link #decide} chooses among them for a request. Immutable.
 */
public final class RouteTable {

    private static final Log logger = LogFactory.getLog(RouteTable.class);

    private final TableSettings settings;
    private final List<CompiledRoute> routes = new ArrayList<>();
    private final List<CompiledRoute> leftOut = new ArrayList<>();
    private final List<CompiledRoute> guarded = new ArrayList<>();
    private final Map<String, CompiledRoute> named = new HashMap<>();
    private final RouteTree<CompiledRoute> tree;

    /** With the methods that are mounted in place, which no request reaches through {@link #tree}. */
    private final RouteTree<CompiledRoute> everyRoute;

    private final IdentityHashMap<CompiledRoute, Hit<CompiledRoute>> inPlace = new IdentityHashMap<>();
    private final Map<String, CompiledRoute> mountedPackages;
    private final RouteTree<Source> controllers;
    private final RouteTree<String> localized;
    private final Fallbacks fallbacks;
    private final Spas spas;
    private final Whens whens;
    private final ConditionalRoutes conditional;
    private final boolean needsHost;
    private boolean hasMissingActions;
    private final Match plainNotFound;
    private final AtomicBoolean costLogged = new AtomicBoolean();

    /**
     * Takes the compiler's parts.
     *
     * @param declared every route, including the routes that are not served
     * @param everyRoute the same as {@code tree} unless methods are mounted in place, which {@code tree} lacks
     * @param mountedPackages by a package's name, the route of a method in it that no handler mapping has yet
     * @param controllers the paths below each class whose methods are routes by convention
     * @param localized the paths below each group with {@code withLocale}, and the name of its parameter
     */
    public RouteTable(
            TableSettings settings,
            List<CompiledRoute> declared,
            RouteTree<CompiledRoute> tree,
            RouteTree<CompiledRoute> everyRoute,
            Map<String, CompiledRoute> mountedPackages,
            RouteTree<Source> controllers,
            RouteTree<String> localized,
            Fallbacks fallbacks,
            Whens whens) {
        this.settings = settings;
        declared.forEach(this::add);
        this.tree = tree;
        this.everyRoute = everyRoute;
        this.mountedPackages = mountedPackages;
        if (!everyRoute.equals(tree)) {
            everyRoute.blankHits().stream()
                    .filter(hit -> hit.value().handler().isInPlace())
                    .forEach(hit -> inPlace.putIfAbsent(hit.value(), hit));
        }
        this.controllers = controllers;
        this.localized = localized;
        this.fallbacks = fallbacks;
        this.spas = new Spas(routes, fallbacks);
        this.whens = whens;
        this.conditional = new ConditionalRoutes(
                routes.stream().filter(route -> !inPlace.containsKey(route)).toList(), tree);
        boolean hasDomains = tree.hasDomains() || fallbacks.hasDomains() || spas.hasDomains() || whens.hasDomains();
        this.needsHost = hasDomains || settings.insecureRequests() == InsecureRequests.REDIRECT;
        this.plainNotFound = Match.missed(this, null, RouterError.NOT_FOUND_ERROR, Set.of());
    }

    private void add(CompiledRoute route) {
        if (route.lacksAction()) {
            hasMissingActions = true;
            return;
        }
        if (route.getName() != null) {
            named.put(route.getName(), route);
        }
        if (route.handler().isLeftOut()) {
            leftOut.add(route);
            return;
        }
        routes.add(route);
        if (!route.chain().checks().isEmpty()) {
            guarded.add(route);
        }
    }

    /**
     * What the routes alone make of a request: the route that wins, or why none does and the fallback for that.
     *
     * @param details the same request with its headers and parameters, which is read only where routes have conditions
     */
    public Match decide(RequestLine request, HttpServletRequest details) {
        if (isTooLong(request)) {
            return notFound(request);
        }
        Match match = decideWithoutSpas(request, details);
        return match.isFound() ? match : spaInPlaceOf(match, request, details);
    }

    private Match spaInPlaceOf(Match miss, RequestLine request, HttpServletRequest details) {
        List<Hit<CompiledRoute>> hits = spas.inPlaceOf(miss, request, details);
        if (!hits.isEmpty() && !conditional.isEmpty()) {
            hits = ConditionalRoutes.fitting(hits, request.method(), conditional.choice(details));
        }
        return hits.isEmpty() ? miss : admit(hits.get(0), request);
    }

    private Match decideWithoutSpas(RequestLine request, HttpServletRequest details) {
        Lookup<CompiledRoute> lookup = request.findIn(tree);
        if (lookup instanceof Hit<CompiledRoute> hit) {
            return conditional.contains(hit.value())
                    ? choose(request, conditional.choice(details))
                    : admit(hit, request);
        }
        return answerToMiss((Miss<CompiledRoute>) lookup, request);
    }

    /** A route that fails its conditions gives way to the next. When none is left, the answer is Spring's. */
    private Match choose(RequestLine request, Choice choice) {
        List<Hit<CompiledRoute>> hits = withHandlers(request);
        List<Hit<CompiledRoute>> fitting = ConditionalRoutes.fitting(hits, request.method(), choice);
        if (!fitting.isEmpty()) {
            return admit(fitting.get(0), request, choice);
        }
        Exception failure = choice.failure(
                hits.stream().map(hit -> hit.value().conditions()).toList());
        return failure != null ? Match.failedConditions(this, request, failure) : Match.lackedHeader(this, request);
    }

    private List<Hit<CompiledRoute>> withHandlers(RequestLine request) {
        return findAll(request).stream()
                .filter(hit -> !hit.value().lacksAction())
                .toList();
    }

    /** The routes that fit, by their conditions too, best first. */
    public List<Hit<CompiledRoute>> findAll(RequestLine request, HttpServletRequest details) {
        return conditional.isEmpty()
                ? findAll(request)
                : ConditionalRoutes.fitting(withHandlers(request), request.method(), conditional.choice(details));
    }

    /** The route that wins by method and URL; or, where conditions choose, all that might. */
    public List<CompiledRoute> contenders(RequestLine request) {
        if (isTooLong(request) || !(request.findIn(tree) instanceof Hit<CompiledRoute> first)) {
            return List.of();
        }
        return conditional.contains(first.value())
                ? withHandlers(request).stream().map(Hit::value).toList()
                : List.of(first.value());
    }

    /** The locale parameter of the group that a URL lies in, whether or not a route has that URL. */
    public Optional<String> localeAt(RequestLine request) {
        List<Hit<String>> groups = isTooLong(request) ? List.of() : request.findAllIn(localized);
        return groups.stream()
                .map(group -> group.uriVariables().get(group.value()))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Whether the answer to some request depends on its headers or query. */
    public boolean hasConditions() {
        return !conditional.isEmpty() || !spas().isEmpty();
    }

    /** The spas whose path the request lies at or below, whatever it accepts. */
    public List<CompiledRoute> spasAt(RequestLine request) {
        return isTooLong(request) ? List.of() : spas.at(request);
    }

    /** Whether more than the request's method and URL decides what it gets. */
    public boolean asksConditions(RequestLine request) {
        return !conditional.isEmpty() && contenders(request).stream().anyMatch(conditional::contains);
    }

    /** Whether the route, or another of its path and method, has conditions. */
    public boolean isConditional(CompiledRoute route) {
        return conditional.contains(route);
    }

    /** Whether the route, or another of its path and method, has a version. API versioning applies to these alone. */
    public boolean isVersioned(CompiledRoute route) {
        return conditional.isVersioned(route);
    }

    private Match admit(Hit<CompiledRoute> hit, RequestLine request, Choice choice) {
        Exception failure =
                isVersioned(hit.value()) ? choice.versionFailure(hit.value().conditions()) : null;
        return failure != null ? Match.failedConditions(this, request, failure) : admit(hit, request);
    }

    /** Every route that fits by method and URL, best first. */
    public List<Hit<CompiledRoute>> findAll(RequestLine request) {
        return isTooLong(request) ? List.of() : request.findAllIn(tree);
    }

    /**
     * What a request gets once one of Spring's mappings has chosen this mounted method. A path that only Spring can
     * read, such as {@code /files//secret}, gets every {@code when} that might have been meant for it.
     */
    public Match admitMounted(Hit<CompiledRoute> hit, RequestLine request) {
        CompiledRoute route = hit.value();
        if (settings.requireAuth() && route.handler() instanceof PackageHandler unseen) {
            return admit(hit, request, unseen.requiringAuth(whens.widestChain(route)));
        }
        return whens.all().isEmpty() || mountedAt(request).contains(route)
                ? admit(hit, request)
                : admit(hit, request, whens.widestChain(route));
    }

    /** What a request gets once this route has won it. */
    private Match admit(Hit<CompiledRoute> hit, RequestLine request) {
        if (request.method().equals("OPTIONS") && isMovedForAnyMethod(hit.value())) {
            return Match.missed(this, request, null, Set.of())
                    .allowing(Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"));
        }
        return admit(hit, request, whens.chainFor(hit.value(), request));
    }

    private Match admit(Hit<CompiledRoute> hit, RequestLine request, @Nullable Chain chain) {
        CompiledRoute route = hit.value();
        if (chain == null) {
            return tooCostly(request);
        }
        Match match = Match.found(this, hit, chain);
        if (route.isSecure() && !request.secure()) {
            return redirectsToHttps(request)
                    ? Match.redirected(this, hit, request, httpsUrl(route, request))
                    : match.failed(request, RouterError.SECURE_ERROR);
        }
        return hasMissingActions && route.lacksAction() ? match.failed(request, RouterError.REST_RESOLVE_ERROR) : match;
    }

    /**
     * Whether this is a moved method whose mapping names no HTTP method. As in Spring, it is never called for OPTIONS,
     * which many filter chains permit to anyone.
     */
    private static boolean isMovedForAnyMethod(CompiledRoute route) {
        return route.methods().isAny()
                && route.handler().isMounted()
                && !route.handler().isInPlace();
    }

    private boolean redirectsToHttps(RequestLine request) {
        return settings.insecureRequests() == InsecureRequests.REDIRECT
                && (request.method().equals("GET") || request.method().equals("HEAD"));
    }

    private String httpsUrl(CompiledRoute route, RequestLine request) {
        URI baseUrl = settings.baseUrl();
        if (baseUrl == null) {
            return new Origin(true, request.host(), Origin.defaultPort(true)) + request.location();
        }
        Origin base = Origin.of(baseUrl).secured();
        Origin origin = route.getDomain() == null ? base : new Origin(true, request.host(), base.port());
        // A proxy may have removed the base URL's path without sending a header for it.
        String basePath = StringUtils.trimTrailingCharacter(baseUrl.getRawPath(), '/');
        boolean hasBasePath = request.uri().substring(0, request.start()).startsWith(basePath);
        return origin + (hasBasePath ? "" : basePath) + request.location();
    }

    private Match answerToMiss(Miss<CompiledRoute> miss, RequestLine request) {
        return switch (miss.cause()) {
            case METHOD -> wrongMethod(miss.allowedMethods(), request);
            case TRAILING_SLASH -> {
                RequestLine other = request.withPath(Objects.requireNonNull(miss.redirectPath()));
                yield Match.redirected(this, null, other, other.location());
            }
            case CONSTRAINT, NOT_FOUND -> {
                // Like Spring, a mounted method redirects no slash unless that is configured.
                if (redirectsToMounted()
                        && request.findIn(everyRoute) instanceof Miss<CompiledRoute> other
                        && other.cause() == Miss.Cause.TRAILING_SLASH) {
                    yield answerToMiss(other, request);
                }
                if (request.findIn(controllers) instanceof Hit<Source>) {
                    yield Match.missed(this, request, RouterError.CONTROLLER_RESOLVE_ERROR, Set.of());
                }
                yield miss.cause() == Miss.Cause.CONSTRAINT
                        ? Match.missed(this, request, RouterError.WHERE_REGEX_ERROR, Set.of())
                        : notFound(request);
            }
            case MALFORMED -> notFound(request);
            case TOO_COSTLY -> tooCostly(request);
        };
    }

    private boolean redirectsToMounted() {
        return settings.trailingSlashIsSet() && hasMountsInPlace();
    }

    /** Whether {@link #decide} can give anything but a plain 404. */
    public boolean hasOwnAnswers() {
        return tree.formCount() > 0 || hasFallbacks() || !spas().isEmpty() || redirectsToMounted();
    }

    public boolean hasMountsInPlace() {
        return !inPlace.isEmpty();
    }

    public Map<String, CompiledRoute> mountedPackages() {
        return mountedPackages;
    }

    /** Of {@link #mountedPackages()}, the innermost that contains this package. */
    public @Nullable CompiledRoute mountOfPackage(String name) {
        CompiledRoute mount = mountedPackages.get(name);
        return mount != null || name.isEmpty() ? mount : mountOfPackage(ClassUtils.getPackageName(name));
    }

    /** A hit with no values yet, of a method that is mounted in place. */
    public Hit<CompiledRoute> blankHit(CompiledRoute route) {
        return Objects.requireNonNull(inPlace.get(route));
    }

    /** The methods mounted in place that fit by HTTP method and path, as Beacon reads paths. */
    public List<CompiledRoute> mountedAt(RequestLine request) {
        return isTooLong(request) || !hasMountsInPlace()
                ? List.of()
                : request.findAllIn(everyRoute).stream()
                        .map(Hit::value)
                        .filter(inPlace::containsKey)
                        .toList();
    }

    private Match wrongMethod(SortedSet<String> declared, RequestLine request) {
        SortedSet<String> allowed = declared;
        if (hasMissingActions) {
            allowed = new TreeSet<>(declared);
            allowed.removeIf(method -> request.withMethod(method).findIn(tree) instanceof Hit<CompiledRoute> hit
                    && hit.value().lacksAction());
            if (allowed.size() == 1 && declared.size() > 1) {
                // Only OPTIONS is left. Every path allows that, so this is a 404 and not a 405.
                return notFound(request);
            }
        }
        RouterError error = request.method().equals("OPTIONS") ? null : RouterError.METHOD_NOT_ALLOWED;
        return Match.missed(this, request, error, Collections.unmodifiableSortedSet(allowed));
    }

    public Match notFound(RequestLine request) {
        return hasFallbacks() ? Match.missed(this, request, RouterError.NOT_FOUND_ERROR, Set.of()) : plainNotFound;
    }

    /** A 404 that no fallback answers. */
    public Match plainNotFound() {
        return plainNotFound;
    }

    private Match tooCostly(RequestLine request) {
        if (costLogged.compareAndSet(false, true)) {
            logger.warn("A constraint with look-around or a back-reference took too many steps on "
                    + Texts.quote(StringUtils.truncate(request.path())) + ", so the request got a 404."
                    + " Simplify the expression if such paths are valid. This is logged once.");
        }
        return Match.tooCostly(this);
    }

    /**
     * The fallbacks for a denied request, best first. The adapter takes the first whose own checks let the caller in.
     *
     * @param authErrorsOnly whether to leave out those that were declared for every error
     */
    public List<Match> fallbacksForDenial(RequestLine request, Match denied, boolean authErrorsOnly) {
        return fallbacks(request, denied).stream()
                .filter(match -> !authErrorsOnly || !fallbacks.takesEveryError(Objects.requireNonNull(match.target())))
                .toList();
    }

    /** The fallbacks for a failed match, best first, each as the match that it would run with. */
    List<Match> fallbacks(RequestLine request, Match failed) {
        RouterError error = failed.getError();
        if (error == null || !hasFallbacks()) {
            return List.of();
        }
        List<Hit<CompiledRoute>> hits = isTooLong(request) ? List.of() : fallbacks.fitting(request, error);
        if (hits.isEmpty()) {
            // A malformed path is in no group, so only the fallbacks of the outermost scope and of its domain apply.
            hits = fallbacks.fitting(request.withPath("/"), error);
        }
        List<Match> answers = new ArrayList<>(hits.size());
        for (Hit<CompiledRoute> hit : hits) {
            // After a denial the when middleware has run already, and its check may be the one that denied.
            Chain chain = error == RouterError.AUTH_ERROR || isTooLong(request)
                    ? hit.value().chain()
                    : whens.chainFor(hit.value(), request);
            if (chain != null) {
                answers.add(failed.answeredBy(hit, chain));
            }
        }
        return answers;
    }

    public List<LosingRoute<CompiledRoute>> nearMisses(RequestLine request) {
        if (isTooLong(request)) {
            return List.of();
        }
        return everyRoute
                .explain(request.method(), request.host(), request.port(), request.uri(), request.start())
                .stream()
                .filter(nearMiss -> !nearMiss.value().lacksAction())
                .toList();
    }

    public boolean isTooLong(RequestLine request) {
        return request.uri().length() - request.start() > settings.maxPathLength();
    }

    /** The routes that are served, in the order of their declaration. */
    public List<CompiledRoute> routes() {
        return Collections.unmodifiableList(routes);
    }

    /** The routes that are not served, since their class is switched off or outside a test slice. */
    public List<CompiledRoute> leftOut() {
        return Collections.unmodifiableList(leftOut);
    }

    /** The routes for which every request meets an auth check. */
    public List<CompiledRoute> guarded() {
        return Collections.unmodifiableList(guarded);
    }

    /** The names of all routes, also of those that are left out. */
    Set<String> names() {
        return named.keySet();
    }

    public boolean hasRoute(String name) {
        return named.containsKey(name);
    }

    /** The route of this name, or an {@link IllegalArgumentException} with the nearest names. */
    public CompiledRoute route(String name) {
        CompiledRoute route = named.get(name);
        if (route == null) {
            throw new IllegalArgumentException("No route is named " + Texts.quote(name) + ". "
                    + Suggestions.didYouMean(name, named.keySet(), "Name one with withName."));
        }
        return route;
    }

    /**
     * The route that would take a link which was made for {@code route}, as {@code /users/new} takes one for
     * {@code /users/:id}. A route with the same domain and path does not count, since it shares the URL on purpose. Nor
     * does a route with conditions, which takes only some of the requests.
     */
    public @Nullable CompiledRoute rivalAt(Link link, CompiledRoute route) {

        String host = Objects.requireNonNullElse(link.host(), "");
        RequestLine request =
                new RequestLine(route.methods().typical(), false, host, link.port(), link.path(), 0, null);
        if (!(request.findIn(everyRoute) instanceof Hit<CompiledRoute> first)
                || first.value().equals(route)) {
            return null;
        }
        List<Hit<CompiledRoute>> hits = request.findAllIn(everyRoute);
        Hit<CompiledRoute> winner = hits.stream()
                .filter(hit ->
                        hit.value().equals(route) || hit.value().conditions().isEmpty())
                .findFirst()
                .orElse(first);
        CompiledRoute rival = winner.value();
        boolean sameDomain = Objects.equals(route.getDomain(), rival.getDomain());
        boolean outranked = hits.stream()
                .filter(hit -> hit.value().index() == route.index())
                .anyMatch(own -> !sameDomain
                        || !own.form().segments().equals(winner.form().segments()));
        return outranked ? rival : null;
    }

    /** Those of the routes that are single-page applications. */
    public List<CompiledRoute> spas() {
        return spas.all();
    }

    public List<Fallback> fallbacks() {
        return fallbacks.all();
    }

    public Stream<CompiledRoute> routesAndFallbacks() {
        return Stream.concat(routes.stream(), fallbacks.all().stream().map(Fallback::route));
    }

    public boolean hasFallbacks() {
        return !fallbacks.all().isEmpty();
    }

    /** The pairs of routes that take some of the same requests, and have the same conditions. */
    public List<Conflict<CompiledRoute>> conflicts() {
        return Stream.concat(everyRoute.conflicts(CompiledRoute::conditions).stream(), spas.conflicts().stream())
                .toList();
    }

    /** See {@link RouteTree#neighbours()}. */
    public List<List<CompiledRoute>> neighbours() {
        return everyRoute.neighbours();
    }

    public List<When> whens() {
        return whens.all();
    }

    /** At least every {@code when} that has a check and {@linkplain PathForm#mayOverlap may overlap} this path. */
    public List<When> guardingWhensNear(PathForm form) {
        return whens.guardingNear(form);
    }

    /** The route's chain with every {@code when} that some request for it may fit. */
    public Chain widestChain(CompiledRoute route) {
        return whens.widestChain(route);
    }

    /** Whether the request's host matters to a look-up or a redirect. */
    boolean needsHost() {
        return needsHost;
    }

    public TableSettings settings() {
        return settings;
    }

    /** See {@link RouteTree#formCount()}. */
    public int formCount() {
        return tree.formCount();
    }
}
