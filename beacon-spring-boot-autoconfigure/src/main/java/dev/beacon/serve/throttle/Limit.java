package dev.beacon.serve.throttle;

import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.convert.DurationStyle;

/**
 * So many requests in each period, for each caller.
 *
 * @param id names the limit and the place that declares it, the same way on every instance
 */
public record Limit(String id, long requests, Duration period) {

    private static final Pattern RATE = Pattern.compile("([1-9][0-9]{0,8}) */ *([1-9][0-9]{0,3})?([smhd])");

    public static Limit parse(String place, List<String> arguments) {
        String text = String.join(",", arguments);
        Matcher rate = RATE.matcher(text);
        if (!rate.matches()) {
            throw new Mistake(
                    text.isEmpty() ? "The throttle has no rate." : Texts.quote(text) + " is not a throttle's rate.",
                    "Write a number of requests and a period in s, m, h or d, such as 'throttle:60/1m'.");
        }
        Duration period = DurationStyle.SIMPLE.parse(Objects.requireNonNullElse(rate.group(2), "1") + rate.group(3));
        return new Limit(place + ":" + text, Long.parseLong(rate.group(1)), period);
    }

    /** The same limit with the key in its id, so that throttles with different keys count separately. */
    public Limit countedBy(String key) {
        return new Limit(id + "," + key, requests, period);
    }
}
