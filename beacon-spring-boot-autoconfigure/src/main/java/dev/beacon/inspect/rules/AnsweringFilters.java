package dev.beacon.inspect.rules;

import dev.beacon.inspect.access.Likelihood;
import dev.beacon.inspect.access.Requests;
import dev.beacon.security.Internals;
import dev.beacon.support.Texts;
import jakarta.servlet.Filter;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AbstractAuthenticationProcessingFilter;
import org.springframework.security.web.csrf.CsrfFilter;

/** Tells which filters of a chain answer a request themselves, as the one for {@code POST /login} does. */
final class AnsweringFilters {

    private static final Set<String> NEED_NO_TOKEN = Set.of("GET", "HEAD", "OPTIONS", "TRACE");

    private final List<SecurityFilterChain> chains;
    private final MatcherReader matchers;

    /** What each chain takes and each filter answers, read once for all endpoints. */
    private final IdentityHashMap<Object, Selector> selectors = new IdentityHashMap<>();

    AnsweringFilters(List<SecurityFilterChain> chains, MatcherReader matchers) {
        this.chains = chains;
        this.matchers = matchers;
    }

    Map<String, Likelihood> of(Requests request) {
        Map<String, Likelihood> filters = new LinkedHashMap<>();
        boolean chainIsKnown = true;
        for (SecurityFilterChain chain : chains) {
            Likelihood selected =
                    selectors.computeIfAbsent(chain, matchers::read).selects(request);
            chainIsKnown &= selected == Likelihood.NEVER || selected == Likelihood.ALWAYS;
            for (Filter filter : selected == Likelihood.NEVER ? List.<Filter>of() : chain.getFilters()) {
                Likelihood answers = answers(filter, request);
                if (answers != Likelihood.NEVER) {
                    filters.put(Texts.nameOf(filter), chainIsKnown ? answers : Likelihood.UNREADABLE);
                }
            }
            if (selected == Likelihood.ALWAYS) {
                break;
            }
        }
        return filters;
    }

    private Likelihood answers(Filter filter, Requests request) {
        try {
            if (filter instanceof CsrfFilter) {
                boolean exempt = NEED_NO_TOKEN.contains(request.method())
                        || selectors
                                        .computeIfAbsent(filter, csrf -> matcher(csrf, "requireCsrfProtectionMatcher"))
                                        .selects(request)
                                == Likelihood.NEVER;
                return exempt ? Likelihood.NEVER : Likelihood.SOMETIMES;
            }
            Likelihood selected =
                    selectors.computeIfAbsent(filter, key -> answeredBy(filter)).selects(request);
            return selected == Likelihood.SOMETIMES ? Likelihood.UNREADABLE : selected;
        } catch (Internals.ShapeChanged changed) {
            return Likelihood.UNREADABLE;
        }
    }

    private Selector answeredBy(Filter filter) {
        String name = Internals.springName(filter);
        if (name.isEmpty()) {
            return Selector.of(name, request -> Likelihood.UNREADABLE);
        }
        if (filter instanceof AbstractAuthenticationProcessingFilter) {
            return matcher(filter, "requiresAuthenticationRequestMatcher");
        }
        return switch (name) {
            case "LogoutFilter" -> matcher(filter, "logoutRequestMatcher");
            case "DefaultLogoutPageGeneratingFilter", "DefaultResourcesFilter" -> matcher(filter, "matcher");
            case "GenerateOneTimeTokenFilter" -> matcher(filter, "requestMatcher");
            case "DefaultLoginPageGeneratingFilter" ->
                matchers.ofPath(Internals.field(filter, "loginPageUrl", String.class), true)
                        .only("GET");
            case "OAuth2AuthorizationRequestRedirectFilter" ->
                matcher(
                        Internals.field(filter, "authorizationRequestResolver", Object.class),
                        "authorizationRequestMatcher");
            default -> Selector.NONE;
        };
    }

    private Selector matcher(Object owner, String field) {
        return matchers.read(Internals.field(owner, field, Object.class));
    }
}
