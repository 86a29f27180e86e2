package dev.beacon.inspect.access;

import dev.beacon.Endpoint;
import dev.beacon.Route;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An endpoint with its audience. */
public final class SurveyedEndpoint implements Endpoint {

    private final Mapped mapped;
    private final String path;
    private final List<String> conditions;
    private final Audience audience;
    private final List<String> rules;

    SurveyedEndpoint(Mapped mapped, Audience audience, List<String> rules, Secrets secrets) {
        this.mapped = mapped;
        this.audience = audience;
        this.path = secrets.hideIn(mapped.path());
        this.conditions = secrets.hideIn(mapped.conditions());
        this.rules = secrets.hideIn(rules);
    }

    /** Whether an anonymous caller may get in, or Beacon cannot rule that out. */
    public static boolean isOpen(Audience audience) {
        return audience == Audience.ANYONE || audience == Audience.UNKNOWN;
    }

    public Mapped mapped() {
        return mapped;
    }

    /** The route that an endpoint stands for, if it does. */
    public static @Nullable Route routeOf(Endpoint endpoint) {
        return endpoint instanceof SurveyedEndpoint surveyed && surveyed.getKind() == Kind.ROUTE
                ? surveyed.mapped.route()
                : null;
    }

    @Override
    public Set<String> getMethods() {
        return mapped.methods().names();
    }

    @Override
    public @Nullable String getDomain() {
        return mapped.domain();
    }

    @Override
    public String getPath() {
        return path;
    }

    @Override
    public List<String> getConditions() {
        return conditions;
    }

    @Override
    public String getHandler() {
        return mapped.handler();
    }

    @Override
    public Kind getKind() {
        return mapped.kind();
    }

    @Override
    public Audience getAudience() {
        return audience;
    }

    @Override
    public List<String> getRules() {
        return rules;
    }

    @Override
    public String toString() {
        return mapped.methods() + " " + Objects.requireNonNullElse(getDomain(), "") + getPath();
    }
}
