package dev.beacon.serve.throttle;

import dev.beacon.Middleware;
import dev.beacon.RouteRequest;
import dev.beacon.serve.auth.Authorizer;
import dev.beacon.serve.auth.Refusal;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.Match;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.chain.Step;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.Principal;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.util.ClassUtils;

/** One declared throttle. It answers 429 to a caller who is over the limit. */
public final class ThrottleInterceptor implements Middleware.Before {

    private static final String LIMIT = "X-RateLimit-Limit";
    private static final String REMAINING = "X-RateLimit-Remaining";

    private final String declaration;
    private final ThrottleKey key;
    private final Buckets buckets;
    private final Authorizer authorizer;
    private final Supplier<ConversionService> conversions;
    private volatile Limit limit;

    public ThrottleInterceptor(
            Limit limit,
            ThrottleKey key,
            Buckets buckets,
            Authorizer authorizer,
            Supplier<ConversionService> conversions) {
        this.declaration = limit.id();
        this.limit = limit;
        this.key = key;
        this.buckets = buckets;
        this.authorizer = authorizer;
        this.conversions = conversions;
    }

    @Override
    public @Nullable Object before(RouteRequest request) throws Exception {
        Buckets.Allowance allowance = buckets.take(limit, callerOf(request));
        HttpServletResponse response = request.servletResponse();
        // With several throttles, the headers show the one with the fewest requests left.
        String earlier = response.getHeader(REMAINING);
        if (earlier == null || !earlier.matches("\\d{1,18}") || allowance.remaining() <= Long.parseLong(earlier)) {
            response.setHeader(LIMIT, Long.toString(limit.requests()));
            response.setHeader(REMAINING, Long.toString(allowance.remaining()));
        }
        if (allowance.isGranted()) {
            return null;
        }
        long seconds = longestDelay(allowance.delay(), request)
                .plusSeconds(1)
                .minusNanos(1)
                .toSeconds();
        response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(seconds));
        throw new Refusal(HttpStatus.TOO_MANY_REQUESTS);
    }

    /**
     * The longest wait among the route's throttles. With {@code 1/1m} and {@code 1/1h}, that is the hour.
     */
    private Duration longestDelay(Duration own, RouteRequest request) {
        Chain chain = Objects.requireNonNull(Match.of(request.match()).chain());
        Duration longest = own;
        boolean isLater = false;
        boolean isUnchecked = false;
        for (Step step : chain.running()) {
            // A throttle's key that stands after a check may rely on that check, so it is not computed before the check
            // has run.
            isUnchecked |= isLater && step.isAuth();
            if (equals(step.middleware())) {
                isLater = true;
            } else if (step.middleware() instanceof ThrottleInterceptor other
                    && (!isUnchecked || other.key.equals(ThrottleKey.NONE))) {
                longest = Collections.max(List.of(longest, other.delayOf(request)));
            }
        }
        return longest;
    }

    private Duration delayOf(RouteRequest request) {
        try {
            return buckets.delay(limit, callerOf(request));
        } catch (Exception noKey) {
            return Duration.ZERO;
        }
    }

    /**
     * Whom the request counts against: its key, its user or its address. A key is hashed, as it may be secret or very long.
     */
    private String callerOf(RouteRequest request) throws Exception {
        String own = textOf(key.of(request));
        if (!own.isBlank()) {
            return "key:"
                    + HexFormat.of()
                            .formatHex(
                                    MessageDigest.getInstance("SHA-256").digest(own.getBytes(StandardCharsets.UTF_8)));
        }
        Principal user = authorizer.caller(request.servletRequest());
        return user != null
                ? "user:" + user.getName()
                : "address:" + Clients.of(request.servletRequest().getRemoteAddr());
    }

    private String textOf(@Nullable Object given) {
        try {
            return KeyText.of(given, conversions.get());
        } catch (Mistake noText) {
            throw new IllegalStateException(
                    "The throttle of %s cannot count by its key, a %s."
                            .formatted(Texts.quote(declaration), ClassUtils.getDescriptiveType(given)),
                    noText);
        }
    }

    public ThrottleKey key() {
        return key;
    }

    /** Its place and rate, such as {@code scope /shop:60/1m}. Two groups on one path may have the same. */
    public String declaration() {
        return declaration;
    }

    /** The name under which it counts. */
    public String id() {
        return limit.id();
    }

    public void setId(String id) {
        limit = new Limit(id, limit.requests(), limit.period());
    }
}
