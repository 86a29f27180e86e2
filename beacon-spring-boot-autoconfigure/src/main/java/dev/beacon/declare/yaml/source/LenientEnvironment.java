package dev.beacon.declare.yaml.source;

import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.Profiles;

/**
 * Leaves unset placeholders in the text. It is for routes that are only inspected, whose properties need not be set.
 */
final class LenientEnvironment extends AbstractEnvironment {

    private final Environment environment;

    LenientEnvironment(Environment environment) {
        this.environment = environment;
    }

    @Override
    public String resolveRequiredPlaceholders(String text) {
        return environment.resolvePlaceholders(text);
    }

    @Override
    public boolean acceptsProfiles(Profiles profiles) {
        return environment.acceptsProfiles(profiles);
    }
}
