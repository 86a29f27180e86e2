package dev.beacon;

import dev.beacon.support.Mistake;
import dev.beacon.support.RedirectStatus;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;

/**
 * A redirect to a named route, as the result of any handler, middleware or exception handler. Its status is 303 after a
 * write, and 302 after a GET or HEAD. Immutable.
 *
 * <pre>{@code
 * Redirect archive(Project project) {
 *     project.archive();
 *     return Redirect.to("projects.show", Map.of("project", project)).withFlash("notice", "Archived");
 * }
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Redirect {

    private final String name;
    private final Map<String, ?> values;
    private final boolean back;
    private final Map<String, Object> flash;
    private final @Nullable Integer status;

    private Redirect(
            String name, Map<String, ?> values, boolean back, Map<String, Object> flash, @Nullable Integer status) {
        this.name = Objects.requireNonNull(name, "name");
        this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        this.back = back;
        this.flash = Collections.unmodifiableMap(flash);
        this.status = status;
    }

    /** To a route that needs no values. */
    public static Redirect to(String name) {
        return to(name, Map.of());
    }

    /** To the URL that {@link Router#url(String, Map)} gives. */
    public static Redirect to(String name, Map<String, ?> values) {
        return new Redirect(name, values, false, Map.of(), null);
    }

    /** To the page in the {@code Referer} header if that is on this host and in this application, and else to the route. */
    public static Redirect back(String name) {
        return back(name, Map.of());
    }

    /** As {@link #back(String)}, for a route that needs values. */
    public static Redirect back(String name, Map<String, ?> values) {
        return new Redirect(name, values, true, Map.of(), null);
    }

    /** Adds a flash attribute, which is in the model of the next request alone. */
    public Redirect withFlash(String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(flash);
        more.put(name, value);
        return new Redirect(this.name, values, back, more, status);
    }

    /**
     * Replaces the status.
     *
     * @throws IllegalArgumentException unless it is 301, 302, 303, 307 or 308
     */
    public Redirect withStatus(int status) {
        try {
            RedirectStatus.check(status);
        } catch (Mistake mistake) {
            throw new IllegalArgumentException(mistake.getMessage());
        }
        return new Redirect(name, values, back, flash, status);
    }

    /** As {@link #withStatus(int)}. */
    public Redirect withStatus(HttpStatusCode status) {
        return withStatus(status.value());
    }

    /** The route's name. */
    public String getName() {
        return name;
    }

    /** The values for the route's URL. */
    public Map<String, ?> getValues() {
        return values;
    }

    /** Whether it was made by {@code back}. */
    public boolean isBack() {
        return back;
    }

    /** The flash attributes. */
    public Map<String, Object> getFlash() {
        return flash;
    }

    /** What was given to {@code withStatus}, if anything. */
    public @Nullable Integer getStatus() {
        return status;
    }
}
