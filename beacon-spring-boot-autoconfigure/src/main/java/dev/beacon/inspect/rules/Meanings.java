package dev.beacon.inspect.rules;

import dev.beacon.security.Internals;
import dev.beacon.support.Texts;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.hierarchicalroles.NullRoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;

/** Gathers the settings that change what a rule means, as the rules are read. It notes none of Spring's defaults. */
final class Meanings {

    private final Set<String> lines = new TreeSet<>();
    private @Nullable RoleHierarchy bean;

    List<String> lines() {
        return List.copyOf(lines);
    }

    void add(String subject, String value) {
        lines.add(subject + ": " + value);
    }

    /** Call it before {@link #addHierarchy}. */
    void addHierarchyBean(RoleHierarchy hierarchy) {
        if (!(hierarchy instanceof NullRoleHierarchy)) {
            bean = hierarchy;
            addRoles("role hierarchy", hierarchy);
        }
    }

    /** Notes the hierarchy of some rules where it is not the bean, even if they have none: they may get the bean later. */
    @SuppressWarnings("ReferenceEquality") // Only the bean itself is sure to change with the bean.
    void addHierarchy(String where, RoleHierarchy hierarchy) {
        if (hierarchy instanceof NullRoleHierarchy) {
            if (bean != null) {
                add("role hierarchy" + where, "none");
            }
        } else if (hierarchy != bean) {
            addRoles("role hierarchy" + where, hierarchy);
        }
    }

    /** A line for each authority that includes others. */
    private void addRoles(String subject, RoleHierarchy hierarchy) {
        if (Internals.springName(hierarchy).isEmpty()) {
            add(subject, Texts.nameOf(hierarchy));
            return;
        }
        Map<?, ?> reachable = Internals.field(hierarchy, "rolesReachableInOneOrMoreStepsMap", Map.class);
        reachable.forEach((higher, lower) -> add(subject, higher + " > " + sorted((Collection<?>) lower)));
    }

    void addAnonymous(AnonymousAuthenticationFilter filter) {
        String authorities = sorted(filter.getAuthorities());
        if (!authorities.equals("ROLE_ANONYMOUS")) {
            add("anonymous authorities", authorities);
        }
    }

    private static String sorted(Collection<?> authorities) {
        return authorities.stream().map(String::valueOf).sorted().collect(Collectors.joining(", "));
    }
}
