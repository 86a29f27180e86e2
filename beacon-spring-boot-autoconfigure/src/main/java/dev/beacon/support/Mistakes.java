package dev.beacon.support;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Collects mistakes, so that the start fails once, with all of them. Not thread-safe. */
public final class Mistakes {

    private static final Log logger = LogFactory.getLog(Mistakes.class);

    private static final Comparator<RouteMistake> BY_PLACE = Comparator.comparing(
            RouteMistake::source, Comparator.comparing(Source::file).thenComparingInt(Source::line));

    /**
     * Only the mistakes that a report shows get suggestions. Searching for all would take quadratic time in the routes.
     */
    private static final int MOST_WITH_SUGGESTIONS = 100;

    /** Each mistake, and its remedy with suggestions, which is worked out only if the report shows it. */
    private final Map<RouteMistake, Supplier<String>> found = new LinkedHashMap<>();

    private final Set<Interpolated> secrets = new LinkedHashSet<>();

    private final int limit;
    private int count;
    private boolean routesMissing;
    private boolean placeholdersLeft;

    public Mistakes() {
        this(Integer.MAX_VALUE);
    }

    /** Keeps at most {@code limit} mistakes. A reader should stop once the collector {@link #isFull}. */
    public Mistakes(int limit) {
        this.limit = limit;
    }

    /** Logs what looks wrong but may be meant, and so does not fail the start. */
    public static void warn(Source source, String warning) {
        logger.warn(Texts.printable(source + ": " + warning));
    }

    public void add(Source source, String problem, String remedy) {
        add(source, new Mistake(problem, remedy));
    }

    public void add(Source source, Mistake mistake) {
        // Skip a mistake in a text whose placeholder is unresolved: that placeholder is already reported.
        if (!placeholdersLeft || !(mistake.problem() + mistake.text()).contains("${")) {
            add(mistake.at(source), mistake::remedy);
        }
    }

    private void add(RouteMistake mistake, Supplier<String> remedy) {
        count++;
        if (found.size() < limit) {
            found.putIfAbsent(mistake, remedy);
        }
    }

    /** Takes over what a {@code Routes} bean has thrown. */
    public void addAll(InvalidRoutesException thrown) {
        thrown.getMistakes().forEach(mistake -> add(mistake, mistake::remedy));
    }

    public void addAll(Mistakes other) {
        secrets.addAll(other.secrets);
        other.found.forEach(this::add);
        routesMissing |= other.routesMissing;
        placeholdersLeft |= other.placeholdersLeft;
    }

    /** Reports a {@code ${placeholder}} without a value. Later mistakes in texts with a placeholder are left out. */
    public void addUnresolvedPlaceholder(Source source, String problem, String remedy) {
        add(new RouteMistake(source, problem, remedy), () -> remedy);
        placeholdersLeft = true;
    }

    /** Makes the report show this text as it was typed, since its placeholders may stand for secrets. */
    public void showAsTyped(Interpolated text) {
        secrets.add(text);
    }

    /** Notes that a mistake kept some routes from being made, so a name or parameter that seems absent may not be. */
    public void routesAreMissing() {
        routesMissing = true;
    }

    /** Reports that something is absent, unless it may be in the {@linkplain #routesAreMissing missing routes}. */
    public void addAbsence(Source source, Mistake mistake) {
        if (!routesMissing) {
            add(source, mistake);
        }
    }

    /** The step's result, or {@code null} if it threw a {@link Mistake}, which is added at {@code source}. */
    public <T> @Nullable T attempt(Source source, Supplier<T> step) {
        try {
            return step.get();
        } catch (Mistake mistake) {
            add(source, mistake);
            return null;
        }
    }

    /** Whether the step ran without a {@link Mistake}. One that it throws is added at {@code source}. */
    public boolean check(Source source, Runnable step) {
        try {
            step.run();
            return true;
        } catch (Mistake mistake) {
            add(source, mistake);
            return false;
        }
    }

    /** Counts repeated mistakes too, so that a caller can tell whether a step added a mistake. */
    public int count() {
        return count;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    public boolean isFull() {
        return count >= limit;
    }

    /** Throws all that was collected, by file and line. */
    public void throwIfAny() {
        if (isEmpty()) {
            return;
        }
        List<RouteMistake> report = new ArrayList<>(found.keySet());
        report.sort(BY_PLACE);
        report.subList(0, Math.min(report.size(), MOST_WITH_SUGGESTIONS)).replaceAll(this::withBestRemedy);
        report.replaceAll(this::withoutSecrets);
        throw new InvalidRoutesException(report);
    }

    private RouteMistake withoutSecrets(RouteMistake mistake) {
        for (Interpolated secret : secrets) {
            String text = secret.text().strip();
            if (text.equals(mistake.text())) {
                // The position refers to the resolved text, so it is only right before the first placeholder.
                int position = mistake.position() < secret.typed().strip().indexOf("${") ? mistake.position() : -1;
                return new RouteMistake(
                        mistake.source(),
                        secret.mask(mistake.problem()),
                        secret.typed().strip(),
                        position,
                        secret.mask(mistake.remedy()));
            }
            if (mistake.problem().contains("check " + Texts.quote(text))) {
                String problem = mistake.problem().replace(Texts.quote(text), Texts.quote(secret.typed()));
                return new RouteMistake(mistake.source(), problem, mistake.remedy());
            }
        }
        return mistake;
    }

    private RouteMistake withBestRemedy(RouteMistake plain) {
        String remedy = Objects.requireNonNull(found.get(plain)).get();
        return new RouteMistake(plain.source(), plain.problem(), plain.text(), plain.position(), remedy);
    }
}
