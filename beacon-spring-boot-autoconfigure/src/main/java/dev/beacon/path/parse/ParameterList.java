package dev.beacon.path.parse;

import dev.beacon.path.Parameter;
import dev.beacon.path.Parameter.Place;
import dev.beacon.path.Signature;
import dev.beacon.path.constraint.Constraint;
import dev.beacon.path.constraint.Constraints;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gathers the parameters of one route, each with the constraint and the default that apply to it. */
final class ParameterList {

    private static final int MAX_PARAMETERS = 256;

    private final List<Parameter> parameters = new ArrayList<>();
    private final Constraints constraints;
    private final Function<String, ParameterRule> rules;
    private final Map<String, String> defaults;

    ParameterList(Constraints constraints, Function<String, ParameterRule> rules, Map<String, String> defaults) {
        this.constraints = constraints;
        this.rules = rules;
        this.defaults = defaults;
    }

    /** A mistake points at the parameter's position in {@code shown}. */
    void addAll(List<PathToken.Capture> captures, Place place, String shown) {
        for (PathToken.Capture capture : captures) {
            if (!capture.name().isEmpty()) {
                refuseRepeat(capture.name(), shown, capture.position());
                Parameter parameter = resolve(capture, place);
                refuseInvalidDefault(parameter, shown, capture.position());
                parameters.add(parameter);
            }
        }
    }

    /** Adds the defaults whose names are neither in the domain nor in the path. */
    void addOtherDefaults() {
        defaults.forEach((name, value) -> {
            if (slot(name) == Signature.NO_SLOT) {
                parameters.add(new Parameter(name, null, false, value, false, true, false, Place.NONE));
            }
        });
    }

    int size() {
        return parameters.size();
    }

    List<Parameter> toList() {
        return List.copyOf(parameters);
    }

    int slot(String name) {
        for (int slot = 0; !name.isEmpty() && slot < parameters.size(); slot++) {
            if (parameters.get(slot).name().equals(name)) {
                return slot;
            }
        }
        return Signature.NO_SLOT;
    }

    @Nullable
    Constraint gate(PathToken.Capture capture) {
        int slot = slot(capture.name());
        return slot == Signature.NO_SLOT ? null : parameters.get(slot).gate();
    }

    private Parameter resolve(PathToken.Capture capture, Place place) {
        ParameterRule rule = rules.apply(capture.name());
        Constraint constraint = capture.inline() != null ? capture.inline() : rule.constraint();
        if (rule.defaultReplacesInvalid() && !acceptSame(constraint, rule.constraint())) {
            // The inline constraint overrides withWhere, and so also the default that came with it.
            rule = ParameterRule.NONE;
        }
        if (constraint != null && place == Place.DOMAIN) {
            constraint = constraints.ignoringCase(constraint);
        }
        String defaultValue = rule.defaultValue() != null ? rule.defaultValue() : defaults.get(capture.name());
        boolean replaces = rule.defaultReplacesInvalid() && constraint != null;
        return new Parameter(
                capture.name(),
                constraint,
                capture.inline() != null,
                defaultValue,
                replaces,
                capture.optional(),
                capture.wildcard(),
                place);
    }

    private static boolean acceptSame(@Nullable Constraint one, @Nullable Constraint other) {
        return one == null || other == null || one.normalized().equals(other.normalized());
    }

    private void refuseRepeat(String name, String shown, int position) {
        int earlier = slot(name);
        if (earlier != Signature.NO_SLOT) {
            boolean inDomain = parameters.get(earlier).place() == Place.DOMAIN;
            throw new Mistake(
                    "The parameter %s is used twice%s."
                            .formatted(Texts.quote(name), inDomain ? ", first in the domain" : ""),
                    shown,
                    position,
                    "Give one of them another name.");
        }
        if (parameters.size() == MAX_PARAMETERS) {
            throw new Mistake(
                    "The route has more than " + MAX_PARAMETERS + " parameters.",
                    shown,
                    position,
                    "Take a run of segments with a wildcard, such as '*rest'.");
        }
    }

    private static void refuseInvalidDefault(Parameter parameter, String shown, int position) {
        Constraint constraint = parameter.constraint();
        String value = parameter.defaultValue();
        if (constraint == null || value == null) {
            return;
        }
        List<String> pieces = parameter.wildcard() ? Parameter.segmentsOf(value) : List.of(value);
        if (!pieces.stream().allMatch(constraint::matches)) {
            throw new Mistake(
                    "The default %s of %s fails its own constraint %s."
                            .formatted(Texts.quote(value), Texts.quote(parameter.name()), Texts.quote(constraint)),
                    shown,
                    position,
                    "Change the default, or widen the constraint.");
        }
    }
}
