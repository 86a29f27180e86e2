package dev.beacon.compile;

import dev.beacon.compile.Conventions.ActionRoute;
import dev.beacon.dsl.Declaration.Controller;
import dev.beacon.dsl.Option;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Names the routes of a class, as in {@code photos.index}. */
final class ClassRouteNames {

    private static final Pattern OPTIONAL_PART = Pattern.compile("\\([^()]*\\)");
    private static final Pattern LITERAL_SEGMENT = Pattern.compile("[^:{}*()\\\\]+");

    private ClassRouteNames() {}

    static @Nullable String of(ActionRoute candidate, Controller declaration) {
        boolean isResource = declaration.kind().isResource();
        String given = declaration.options().get(Option.NAME);
        String stem = isResource ? literalSegments(declaration.path()) : "";
        String prefix = given == null ? stem : given.endsWith(".") ? given + stem : given;
        if (prefix.isEmpty()) {
            return isResource ? candidate.action() : candidate.name();
        }
        return StringUtils.trimTrailingCharacter(prefix, '.') + "."
                + Objects.requireNonNullElse(candidate.name(), candidate.action());
    }

    private static String literalSegments(String path) {
        String required = path;
        while (OPTIONAL_PART.matcher(required).find()) {
            required = OPTIONAL_PART.matcher(required).replaceAll("");
        }
        return Stream.of(required.split("/"))
                .filter(LITERAL_SEGMENT.asMatchPredicate())
                .collect(Collectors.joining("."));
    }
}
