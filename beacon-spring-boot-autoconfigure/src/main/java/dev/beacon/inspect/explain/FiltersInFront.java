package dev.beacon.inspect.explain;

import dev.beacon.inspect.access.Likelihood;
import dev.beacon.inspect.access.ServletSetup;
import dev.beacon.serve.DispatcherServlets;
import jakarta.servlet.Registration;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** The servlet filters and other servlets that may answer a request before Spring MVC sees it. */
final class FiltersInFront {

    private final Set<String> answering = new TreeSet<>();
    private final Set<String> refusing = new TreeSet<>();
    private final Set<String> unread = new TreeSet<>();

    /** {@code path} starts after the context path. For {@code security}, see {@code SecurityRules.filtersOf}. */
    FiltersInFront(@Nullable ServletContext container, String path, Map<String, Likelihood> security) {
        security.forEach((name, likelihood) -> (likelihood == Likelihood.ALWAYS
                        ? answering
                        : likelihood == Likelihood.SOMETIMES ? refusing : unread)
                .add(name));
        if (container == null) {
            return;
        }
        container.getFilterRegistrations().values().stream()
                .filter(filter -> ServletSetup.isOwnFilter(String.valueOf(filter.getClassName())))
                .filter(filter -> DispatcherServlets.takes(filter.getUrlPatternMappings(), path))
                .forEach(filter -> unread.add(nameOf(filter)));
        // Whichever servlet has the longer pattern wins, which is not worked out here.
        container.getServletRegistrations().values().stream()
                .filter(servlet -> !String.valueOf(servlet.getClassName()).endsWith("DispatcherServlet"))
                .filter(servlet -> DispatcherServlets.takes(servlet.getMappings(), path))
                .forEach(servlet -> unread.add(nameOf(servlet)));
    }

    private static String nameOf(Registration registration) {
        String type = registration.getClassName();
        return type == null || type.contains("$$") ? registration.getName() : ClassUtils.getShortName(type);
    }

    /** Whether one of them is known to answer. */
    boolean answer() {
        return !answering.isEmpty();
    }

    /**
     * Sentences on the filters. Those that Beacon cannot read are named only if nothing is {@code served}, or every
     * answer would list them.
     */
    List<String> notes(boolean served) {
        List<String> notes = new ArrayList<>();
        answering.forEach(name -> notes.add("Spring Security's " + name + " answers this request."));
        refusing.forEach(name -> notes.add("Spring Security's " + name + " refuses it without a CSRF token."));
        if (!served && !answer() && !unread.isEmpty()) {
            notes.add("A servlet filter or another servlet may answer first: " + String.join(", ", unread) + ".");
        }
        return notes;
    }
}
