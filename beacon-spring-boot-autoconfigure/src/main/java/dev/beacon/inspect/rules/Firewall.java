package dev.beacon.inspect.rules;

import dev.beacon.security.Internals;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.security.web.firewall.RequestRejectedException;

/** Asks Spring Security's firewall, which sees a request before any filter chain does. */
final class Firewall {

    private Firewall() {}

    /** Why it rejects the request; null if it does not, or cannot be read. */
    static @Nullable String rejection(FilterChainProxy proxy, HttpServletRequest request) {
        try {
            firewallOf(proxy).getFirewalledRequest(request);
            return null;
        } catch (RequestRejectedException rejected) {
            return rejected.getMessage();
        } catch (Internals.ShapeChanged unreadable) {
            return null;
        }
    }

    /** The bean may be a wrapper around the proxy that has the application's firewall. */
    private static HttpFirewall firewallOf(FilterChainProxy proxy) {
        return Internals.springName(proxy).endsWith("CompositeFilterChainProxy")
                ? firewallOf(Internals.field(proxy, "springSecurityFilterChain", FilterChainProxy.class))
                : Internals.field(proxy, "firewall", HttpFirewall.class);
    }
}
