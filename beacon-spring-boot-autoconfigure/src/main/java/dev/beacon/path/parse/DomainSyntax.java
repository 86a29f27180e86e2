package dev.beacon.path.parse;

import dev.beacon.path.HostPattern;
import dev.beacon.path.constraint.Constraints;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads a domain into labels of {@link PathToken}s. */
final class DomainSyntax extends Syntax {

    /** A parsed domain. {@code labels} does not include a leading {@code *}. */
    record Labels(boolean star, List<List<PathToken>> labels, List<PathToken.Capture> captures, int port) {}

    private static final String EXAMPLE =
            "Write only the host and perhaps a port, as in 'api.example.com', ':account.example.com' or 'localhost:8443'.";

    private static final int MAX_LABELS = 127;

    DomainSyntax(String text, Constraints constraints) {
        super(text, text, constraints);
    }

    Labels parse() {
        if (text.contains("://")) {
            throw mistake(0, "A domain has no scheme.", EXAMPLE);
        }
        List<List<PathToken>> labels = new ArrayList<>();
        boolean star = skip('*');
        if (star && !atEnd() && !skip('.')) {
            throw misplacedStar(0);
        }
        int bracket = text.indexOf(']') + 1;
        String address = text.substring(0, bracket).toLowerCase(Locale.ROOT);
        if (HostPattern.isIpv6(address)) {
            labels.add(List.of(new PathToken.LiteralText(address, 0)));
            index = bracket;
        } else if (!star || !atEnd()) {
            do {
                labels.add(label());
            } while (skip('.') && !atEnd());
        }
        if (labels.size() > MAX_LABELS) {
            throw mistake(0, "A host name has at most " + MAX_LABELS + " labels.", "Shorten the domain.");
        }
        return new Labels(star, labels, captures, port());
    }

    private boolean atEnd() {
        return index == text.length() || (at(':') && !atParameter());
    }

    private List<PathToken> label() {
        List<PathToken> parts = new ArrayList<>();
        while (!atEnd() && !at('.')) {
            parts.add(atParameter() ? capture() : literal(parts.isEmpty()));
        }
        if (parts.isEmpty()) {
            throw mistake(index, text.isEmpty() ? "The domain is empty." : "The domain has an empty label.", EXAMPLE);
        }
        return parts;
    }

    private PathToken capture() {
        PathToken.Capture capture = parameter();
        if (capture.wildcard() || capture.optional()) {
            throw mistake(
                    capture.position(),
                    "A parameter of a domain takes exactly one label.",
                    "Write '*.example.com' for one or more labels, or declare each domain by itself.");
        }
        captures.add(capture);
        return capture;
    }

    private PathToken literal(boolean startsLabel) {
        int start = index;
        boolean ascii = true;
        for (; !atEnd() && !at('.') && !atParameter(); index++) {
            char c = text.charAt(index);
            if (c == '*') {
                throw misplacedStar(index);
            }
            if (c < 128 && !HostPattern.isLabelCharacter(Character.toLowerCase(c))) {
                throw mistake(index, "A domain cannot hold " + Texts.quote(c) + ".", EXAMPLE);
            }
            ascii &= c < 128;
        }
        String literal = text.substring(start, index);
        if (ascii) {
            return new PathToken.LiteralText(literal.toLowerCase(Locale.ROOT), start);
        }
        if (!startsLabel || atParameter()) {
            throw mistake(
                    start,
                    "A label with a parameter can hold only ASCII, because other text arrives as punycode.",
                    "Give the parameter a label of its own.");
        }
        // The JDK turns ß into ss and ς into σ, as browsers no longer do, and so would name another host.
        String encoded = literal.contains("ß") || literal.contains("ς") ? null : HostPattern.canonical(literal);
        if (encoded == null || encoded.contains(".")) {
            throw mistake(
                    start,
                    "The label " + Texts.quote(literal) + " has no certain punycode form.",
                    "Write it as browsers send it, starting with 'xn--'.");
        }
        return new PathToken.LiteralText(encoded, start);
    }

    private int port() {
        if (index == text.length()) {
            return HostPattern.ANY_PORT;
        }
        String digits = text.substring(index + 1);
        if (!at(':') || !digits.matches("[1-9][0-9]{0,4}") || Integer.parseInt(digits) > 65_535) {
            throw mistake(index, "A port is a number from 1 to 65535, at the end of the domain.", EXAMPLE);
        }
        return Integer.parseInt(digits);
    }

    private RuntimeException misplacedStar(int position) {
        return mistake(
                position,
                "A '*' can only be the whole first label of a domain.",
                "Write '*.example.com', or use a parameter, as in 'api-:region.example.com'.");
    }
}
