package dev.beacon.web;

import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.Segment;
import dev.beacon.pattern.Segment.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A path without its parameters' names: the form in which a Beacon path and a Spring pattern can be compared. */
record PathShape(List<Part> parts, boolean trailingSlash) {

    /**
     * One segment.
     *
     * @param text a literal's text, a constraint's regex, or a mixed segment with {@code {}} for each parameter
     * @param constraints the regex of each parameter in a mixed segment, empty for one that has none
     */
    record Part(Kind kind, String text, List<String> constraints) {

        static Part of(Segment segment) {
            return switch (segment.kind()) {
                case MIXED ->
                    mixed(
                            IntStream.rangeClosed(0, segment.captures())
                                    .mapToObj(segment::literal)
                                    .collect(Collectors.joining("{}")),
                            segment.mixedConstraints());
                case CONSTRAINED -> parameter(segment.text());
                default -> new Part(segment.kind(), segment.text(), List.of());
            };
        }

        static Part parameter(String regex) {
            String constraint = normalize(regex);
            return new Part(constraint.isEmpty() ? Kind.PLAIN : Kind.CONSTRAINED, constraint, List.of());
        }

        static Part mixed(String text, List<String> regexes) {
            return new Part(
                    Kind.MIXED, text, regexes.stream().map(Part::normalize).toList());
        }

        /** Controllers often write <code>{file:.+}</code>, which refuses nothing. */
        private static String normalize(String regex) {
            return regex.equals(".+") || regex.equals(".*") ? "" : regex.replace("\\d", "[0-9]");
        }
    }

    static PathShape of(PathForm form) {
        List<Part> parts = new ArrayList<>();
        for (Segment segment : form.segments()) {
            parts.add(Part.of(segment));
        }
        return new PathShape(parts, form.trailingSlash());
    }

    /** Of two paths that fit one request: negative where this is the more specific, and 0 for a tie. */
    int compareSpecificity(PathShape other) {
        boolean pastWildcard = false;
        for (int i = 0; i < Math.max(parts.size(), other.parts.size()); i++) {
            int difference = rank(i, pastWildcard) - other.rank(i, pastWildcard);
            if (difference != 0) {
                return difference;
            }
            pastWildcard |= i < parts.size() && parts.get(i).kind() == Kind.WILDCARD;
        }
        int literals = other.mixedLiterals() - mixedLiterals();
        return literals != 0 ? literals : other.mixedConstraints() - mixedConstraints();
    }

    private int rank(int index, boolean pastWildcard) {
        if (index >= parts.size()) {
            return pastWildcard ? 6 : 0;
        }
        return switch (parts.get(index).kind()) {
            case LITERAL -> 0;
            case MIXED -> 1;
            case CONSTRAINED -> 2;
            case PLAIN -> 3;
            case REGEX -> 4;
            case WILDCARD -> 5;
        };
    }

    private int mixedLiterals() {
        return parts.stream()
                .filter(part -> part.kind() == Kind.MIXED)
                .mapToInt(part -> part.text().replace("{}", "").length())
                .sum();
    }

    private int mixedConstraints() {
        int count = 0;
        for (Part part : parts) {
            count += part.constraints().size() - Collections.frequency(part.constraints(), "");
        }
        return count;
    }
}
