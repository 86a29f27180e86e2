package dev.beacon.inspect.rules;

import dev.beacon.Endpoint;
import dev.beacon.inspect.access.Likelihood;
import dev.beacon.inspect.access.Mapped;
import dev.beacon.inspect.access.MappingTraits.Leniency;
import dev.beacon.inspect.access.Requests;
import dev.beacon.path.Coverage;
import dev.beacon.path.PathForm;
import dev.beacon.path.Segment;
import dev.beacon.path.SpringPath;
import dev.beacon.security.Internals;
import dev.beacon.security.RouteMatcher;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatchers;
import org.springframework.util.StringUtils;
import org.springframework.web.util.pattern.PathPattern;

/**
 * Tells which requests a {@code RequestMatcher} or a filter chain selects, without asking it.
 *
 * @param servletPath where the dispatcher servlet is mapped: empty, or a path such as {@code /app}
 * @param outsideMvc whether the requests go to another kind of servlet
 */
record MatcherReader(@Nullable ServletContext servletContext, String servletPath, boolean outsideMvc) {

    private static final Class<?> NOT =
            RequestMatchers.not(AnyRequestMatcher.INSTANCE).getClass();

    /**
     * Matchers that test something other than the path and the method, so they select some requests at any path.
     */
    private static final Set<String> BY_OTHER_PARTS = Set.of(
            "RequestHeaderRequestMatcher",
            "MediaTypeRequestMatcher",
            "ParameterRequestMatcher",
            "IpAddressMatcher",
            "ELRequestMatcher");

    /** A regex that takes all that starts with a literal text, as {@code ^/admin/.*} does. */
    private static final Pattern ALL_AFTER_TEXT = Pattern.compile("\\^?([\\w/-]*)\\.\\*\\$?");

    Selector read(Object matcher) {
        try {
            return readKnown(matcher);
        } catch (Internals.ShapeChanged changed) {
            return unreadable(matcher);
        }
    }

    private Selector readKnown(Object matcher) {
        if (matcher instanceof DefaultSecurityFilterChain chain) {
            return read(chain.getRequestMatcher());
        }
        if (matcher instanceof RouteMatcher routes) {
            return Selector.of(routes.description(), requests -> ofRoutes(routes, requests));
        }
        if (matcher.getClass() == NOT) {
            return read(Internals.captured(matcher, RequestMatcher.class)).not();
        }
        String name = Internals.springName(matcher);
        if (BY_OTHER_PARTS.contains(name)) {
            return Selector.of(describe(name, matcher), requests -> Likelihood.SOMETIMES);
        }
        if (name.startsWith("EndpointRequest$$Lambda")) {
            // What Boot puts in place of an Actuator endpoint that is not there.
            return Selector.NONE;
        }
        if (name.matches("(Endpoint|StaticResource|Path)Request\\$\\w+")) {
            return ofBoot((RequestMatcher) matcher);
        }
        return switch (name) {
            case "AnyRequestMatcher" -> Selector.ANY;
            case "OrRequestMatcher" -> Selector.anyOf(parts(matcher).toList());
            case "AndRequestMatcher" -> parts(matcher).reduce(Selector::and).orElse(Selector.ANY);
            case "NegatedRequestMatcher" ->
                read(Internals.field(matcher, "requestMatcher", Object.class)).not();
            case "PathPatternRequestMatcher" -> ofPathPattern(matcher);
            case "RegexRequestMatcher" ->
                ofRegex(Internals.field(matcher, "pattern", Pattern.class))
                        .only(Internals.fieldOrNull(matcher, "httpMethod"));
            case "DispatcherTypeRequestMatcher" ->
                ofDispatch(Internals.field(matcher, "dispatcherType", DispatcherType.class))
                        .only(Internals.fieldOrNull(matcher, "httpMethod"));
            case "PermitAllSupport$ExactUrlRequestMatcher" ->
                ofExactUrl(Internals.field(matcher, "processUrl", String.class));
            default -> readSecurity6(name, matcher);
        };
    }

    /** With what the matcher asks for, so that an edit shows in the baseline. A header's value may be a secret. */
    private static String describe(String name, Object matcher) {
        return switch (name) {
            case "IpAddressMatcher" -> "address " + addressOf(matcher);
            case "RequestHeaderRequestMatcher" ->
                "header " + Internals.field(matcher, "expectedHeaderName", String.class)
                        + (Internals.fieldOrNull(matcher, "expectedHeaderValue") == null ? "" : "=***");
            default -> name;
        };
    }

    /** An {@code IpAddressMatcher} has no getter, but prints itself as {@code IpAddress [10.0.0.0/8]}. */
    static String addressOf(Object matcher) {
        return matcher.toString().replaceFirst(".*\\[(.*)]", "$1");
    }

    private Selector readSecurity6(String name, Object matcher) {
        return switch (name) {
            case "AntPathRequestMatcher" -> {
                String pattern = Internals.field(matcher, "pattern", String.class);
                yield asAnt(ofPath(pattern, Internals.field(matcher, "caseSensitive", Boolean.class)))
                        .only(Internals.fieldOrNull(matcher, "httpMethod"));
            }
            case "MvcRequestMatcher" -> ofMvc(matcher).only(Internals.fieldOrNull(matcher, "method"));
            case "AbstractRequestMatcherRegistry$DispatcherServletDelegatingRequestMatcher" ->
                read(Internals.field(matcher, outsideMvc ? "ant" : "mvc", Object.class));
            case "AbstractRequestMatcherRegistry$DeferredRequestMatcher" -> {
                @SuppressWarnings("unchecked") // As the field is declared.
                Function<ServletContext, RequestMatcher> factory =
                        Internals.field(matcher, "requestMatcherFactory", Function.class);
                yield servletContext == null ? unreadable(matcher) : read(factory.apply(servletContext));
            }
            default -> unreadable(matcher);
        };
    }

    private Stream<Selector> parts(Object matcher) {
        return Internals.items(matcher, "requestMatchers", Object.class).stream()
                .map(this::read);
    }

    private static Likelihood ofRoutes(RouteMatcher matcher, Requests requests) {
        Mapped endpoint = requests.endpoint();
        if (endpoint == null) {
            return Likelihood.SOMETIMES;
        }
        if (endpoint.kind() == Endpoint.Kind.FALLBACK) {
            // A fallback answers after a route's denial and for a miss at a route's path, so a matcher takes some of
            // its requests.
            return Likelihood.SOMETIMES;
        }
        CompiledRoute route = endpoint.route();
        if (route == null) {
            boolean opensScripts = requests.inventory().spasIn(endpoint).anyMatch(matcher::matchesFilesOf);
            return opensScripts ? Likelihood.SOMETIMES : Likelihood.NEVER;
        }
        Likelihood unguarded = Likelihood.of(matcher.routes().test(route, route.isPublic()));
        Likelihood guarded = Likelihood.of(matcher.routes().test(route, false));
        if (unguarded == guarded || requests.guardedByWhen() == Likelihood.NEVER) {
            return unguarded;
        }
        return requests.guardedByWhen() == Likelihood.ALWAYS ? guarded : Likelihood.SOMETIMES;
    }

    /** Boot's matchers work their paths out on their first request, and then leave the matching to plain ones. */
    private Selector ofBoot(RequestMatcher matcher) {
        HttpServletRequest first = (HttpServletRequest) Proxy.newProxyInstance(
                HttpServletRequest.class.getClassLoader(),
                new Class<?>[] {HttpServletRequest.class},
                (request, method, arguments) -> {
                    if (servletContext == null || !method.getName().equals("getServletContext")) {
                        throw new UnsupportedOperationException();
                    }
                    return servletContext;
                });
        try {
            // It answers without reading the request only if it is for another port, or has no path.
            return matcher.matches(first) ? unreadable(matcher) : Selector.NONE;
        } catch (RuntimeException readTheRequest) {
            return read(Internals.field(matcher, "delegate", Object.class));
        }
    }

    private Selector ofPathPattern(Object matcher) {
        PathPattern pattern = Internals.field(matcher, "pattern", PathPattern.class);
        Object methods = Internals.field(matcher, "method", Object.class);
        return ofPath(pattern.getPatternString(), Internals.field(pattern, "caseSensitive", Boolean.class))
                .only(methods instanceof AnyRequestMatcher ? null : Internals.field(methods, "method", Object.class));
    }

    /** Its pattern lies within the servlet, and is read as the endpoint's own mapping reads patterns. */
    private Selector ofMvc(Object matcher) {
        String pattern = Internals.field(matcher, "pattern", String.class);
        Object servlet = Internals.fieldOrNull(matcher, "servletPath");
        if (outsideMvc && !pattern.equals("/**")) {
            return Selector.of(pattern + " within a servlet", requests -> Likelihood.UNREADABLE);
        }
        Selector own = withinServlet(pattern, true);
        if (servlet != null) {
            own = servlet.equals(servletPath) ? own : own.atMostSometimes();
        }
        Selector parsed = own;
        Selector ant = asAnt(own);
        return new Selector(pattern, own.bounds(), requests -> {
            Mapped endpoint = requests.endpoint();
            Selector asMapped = endpoint == null || endpoint.mapping().lendsParser() ? parsed : ant;
            boolean ignoresSlash =
                    endpoint != null && endpoint.mapping().leniencies().contains(Leniency.TRAILING_SLASH);
            return asMapped.selects(requests)
                    .or(ignoresSlash ? asMapped.selects(withoutSlash(requests)) : Likelihood.NEVER);
        });
    }

    private static Requests withoutSlash(Requests requests) {
        String path = StringUtils.trimTrailingCharacter(SpringPath.write(requests.form()), '/');
        return requests.withForm(SpringPath.parse(path).form());
    }

    /** To Ant, <code>{*rest}</code> is one segment. */
    private static Selector asAnt(Selector path) {
        return path.text().contains("{*") ? path.atMostSometimes() : path;
    }

    private Selector ofExactUrl(String url) {
        // It compares the query too.
        return ofPath(url.replaceFirst("\\?.*", ""), true).atMostSometimes();
    }

    /** A pattern that starts after the context path, and so with the servlet's. */
    Selector ofPath(String pattern, boolean caseSensitive) {
        if (servletPath.isEmpty() || pattern.equals("/**") || pattern.equals("**")) {
            return withinServlet(pattern, caseSensitive);
        }
        if ((pattern + "/").startsWith(servletPath + "/")) {
            return withinServlet(
                            pattern.equals(servletPath) ? "/" : pattern.substring(servletPath.length()), caseSensitive)
                    .named(pattern);
        }
        Coverage servlet = Coverage.of(
                SpringPath.parse(servletPath + "/**").form(),
                SpringPath.parse(pattern).form());
        return Selector.of(pattern, requests -> Likelihood.of(servlet).and(Likelihood.SOMETIMES));
    }

    private static Selector withinServlet(String pattern, boolean caseSensitive) {
        if (!pattern.startsWith("/") && !pattern.equals("**")) {
            // Spring Security 6 only warns of it, and what it then matches depends on the handler mapping.
            return withinServlet("/" + pattern, caseSensitive).atMostSometimes().named(pattern);
        }
        List<PathForm> forms = Mapped.formsOf(pattern);
        boolean hasLetters = pattern.replaceAll("\\{[^}]*}", "").chars().anyMatch(Character::isLetter);
        PathForm lowerCase = SpringPath.parse(pattern.toLowerCase(Locale.ROOT)).form();
        return new Selector(
                pattern,
                forms.stream()
                        .map(form -> new Selector.Bound(null, pattern, form))
                        .toList(),
                requests -> {
                    Likelihood exact = forms.stream().map(requests::fit).reduce(Likelihood.NEVER, Likelihood::or);

                    if (!hasLetters || (caseSensitive && !requests.inAnyCase())) {
                        return exact;
                    }
                    PathForm theirs = SpringPath.parse(
                                    SpringPath.write(requests.form()).toLowerCase(Locale.ROOT))
                            .form();
                    Likelihood anyCase = exact.or(Likelihood.of(Coverage.of(lowerCase, theirs)));
                    return caseSensitive ? anyCase.and(Likelihood.SOMETIMES) : anyCase;
                });
    }

    /** The regex must match the query too, so it selects all of a path only where it takes whatever follows. */
    private Selector ofRegex(Pattern regex) {
        Matcher allAfter = ALL_AFTER_TEXT.matcher(regex.pattern());
        String opening = allAfter.matches() ? allAfter.group(1) : null;
        return Selector.of("regex " + regex.pattern(), requests -> {
            String start = servletPath + literalStart(requests.form());
            if (requests.inAnyCase() && (regex.flags() & Pattern.CASE_INSENSITIVE) == 0) {
                return Likelihood.SOMETIMES;
            }
            Matcher attempt = regex.matcher(start);
            if (!attempt.matches() && !attempt.hitEnd()) {
                return Likelihood.NEVER;
            }
            return opening != null && start.startsWith(opening) ? Likelihood.ALWAYS : Likelihood.SOMETIMES;
        });
    }

    /** The text that each URL of a path starts with. */
    private static String literalStart(PathForm form) {
        StringBuilder start = new StringBuilder();
        for (Segment segment : form.segments()) {
            if (segment.type() != Segment.Type.LITERAL) {
                return segment.isElastic() ? start.toString() : start + "/" + segment.prefix();
            }
            start.append('/').append(segment.text());
        }
        return start.toString();
    }

    /** The report is about the requests that callers send, not about forwards and error pages. */
    private static Selector ofDispatch(DispatcherType type) {
        return Selector.of(type + " dispatches", requests -> Likelihood.of(type == DispatcherType.REQUEST));
    }

    private static Selector unreadable(Object matcher) {
        return Selector.of(Texts.nameOf(matcher), requests -> Likelihood.UNREADABLE);
    }
}
