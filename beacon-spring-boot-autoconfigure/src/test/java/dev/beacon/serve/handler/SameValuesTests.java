package dev.beacon.serve.handler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.util.UriUtils;

/** A check and its handler get the same value, whatever the argument's type. */
class SameValuesTests {

    private static final List<String> PIECES = List.of(
            "a",
            "7",
            "-1",
            "1.50",
            "a,b",
            "1,2",
            ",",
            " a ",
            " 7",
            " ",
            "é",
            "RED",
            "true",
            "fr",
            "2026-01-31",
            "99999999999999999999",
            "00000000-0000-0000-0000-00000000000a");
    private static final List<String> seen = new CopyOnWriteArrayList<>();

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with()
                .routes(router -> types().forEach(type -> {
                    String check = Readers.class.getName() + "::" + type;
                    for (Class<?> handlers : List.of(Readers.class, Annotated.class, Trimming.class)) {
                        String handler = handlers.getName() + "::" + type;
                        String base = "/" + handlers.getSimpleName() + "/" + type;
                        router.get(base + "/one/:p", handler).withAuth(check);
                        router.get(base + "/many/*p", handler).withAuth(check);
                    }
                }))
                .properties("logging.level.org.springframework.web.servlet.mvc.support=error")
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    static Stream<String> types() {
        return Stream.of(Readers.class.getDeclaredMethods())
                .filter(method -> method.getReturnType() == boolean.class)
                .map(method -> method.getName())
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("types")
    void theyAgreeOrTheRequestIsRefused(String type) {
        Random random = new Random(type.hashCode());
        List<String> paths = new ArrayList<>();
        for (String piece : PIECES) {
            paths.add("/one/" + UriUtils.encodePathSegment(piece, UTF_8));
            paths.add(random.ints(random.nextInt(4), 0, PIECES.size())
                    .mapToObj(index -> "/" + UriUtils.encodePathSegment(PIECES.get(index), UTF_8))
                    .collect(Collectors.joining("", "/many", "")));
        }
        for (String handlers : List.of("Readers", "Annotated", "Trimming")) {
            int served = 0;
            for (String path : paths) {
                String target = "/" + handlers + "/" + type + path + "?p=9";
                seen.clear();
                Response response = app.get(target);
                if (response.status() == 200) {
                    served++;
                    assertThat(seen).as(target).hasSize(2).containsOnly(seen.get(0));
                } else {
                    assertThat(response.status()).as(target).isEqualTo(400);
                    assertThat(seen).as(target).isEmpty();
                }
            }
            assertThat(served).isPositive();
        }
    }

    @Test
    void aWildcardIsOneTextOrItsSegments() {
        assertThat(values("/Readers/path/many/docs/private/a")).containsOnly("FilePath[text=docs/private/a]");
        assertThat(values("/Annotated/list/many/a,b/c")).containsOnly("a,b|c");
    }

    @Test
    void theHandlersInitBinderAlsoConvertsForTheCheck() {
        assertThat(values("/Trimming/text/one/%20admin")).containsOnly("admin");
    }

    private static List<String> values(String target) {
        seen.clear();
        assertThat(app.get(target).status()).isEqualTo(200);
        assertThat(seen).hasSize(2);
        return seen;
    }

    private static boolean note(Object value) {
        return seen.add(
                value instanceof List<?> list
                        ? list.stream().map(String::valueOf).collect(Collectors.joining("|"))
                        : String.valueOf(value));
    }

    enum Colour {
        RED
    }

    public record FilePath(String text) {

        public static FilePath valueOf(String text) {
            return new FilePath(text);
        }
    }

    /** Each method serves as a check and as a handler. */
    static class Readers {

        boolean text(String p) {
            return note(p);
        }

        boolean number(long p) {
            return note(p);
        }

        boolean boxed(Integer p) {
            return note(p);
        }

        boolean decimal(BigDecimal p) {
            return note(p);
        }

        boolean flag(Boolean p) {
            return note(p);
        }

        boolean colour(Colour p) {
            return note(p);
        }

        boolean uuid(UUID p) {
            return note(p);
        }

        boolean locale(Locale p) {
            return note(p);
        }

        boolean path(FilePath p) {
            return note(p);
        }

        boolean list(List<String> p) {
            return note(p);
        }

        boolean numbers(List<Long> p) {
            return note(p);
        }

        boolean set(Set<String> p) {
            return note(p);
        }

        boolean array(String[] p) {
            return note(Arrays.asList(p));
        }

        boolean optional(Optional<Long> p) {
            return note(p.orElse(null));
        }

        boolean optionalList(Optional<List<String>> p) {
            return note(p.orElse(null));
        }
    }

    static class Annotated {

        boolean text(@PathVariable String p) {
            return note(p);
        }

        boolean number(@PathVariable long p) {
            return note(p);
        }

        boolean boxed(@PathVariable Integer p) {
            return note(p);
        }

        boolean decimal(@PathVariable BigDecimal p) {
            return note(p);
        }

        boolean flag(@PathVariable Boolean p) {
            return note(p);
        }

        boolean colour(@PathVariable Colour p) {
            return note(p);
        }

        boolean uuid(@PathVariable UUID p) {
            return note(p);
        }

        boolean locale(@PathVariable Locale p) {
            return note(p);
        }

        boolean path(@PathVariable FilePath p) {
            return note(p);
        }

        boolean list(@PathVariable List<String> p) {
            return note(p);
        }

        boolean numbers(@PathVariable List<Long> p) {
            return note(p);
        }

        boolean set(@PathVariable Set<String> p) {
            return note(p);
        }

        boolean array(@PathVariable String[] p) {
            return note(Arrays.asList(p));
        }

        boolean optional(@PathVariable Optional<Long> p) {
            return note(p.orElse(null));
        }

        boolean optionalList(@PathVariable Optional<List<String>> p) {
            return note(p.orElse(null));
        }
    }

    static class Trimming extends Readers {

        @InitBinder
        void trim(WebDataBinder binder) {
            binder.registerCustomEditor(String.class, new StringTrimmerEditor(false));
        }
    }
}
