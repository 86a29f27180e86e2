package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.inspect.actuator.ActuatorHints;
import dev.beacon.inspect.actuator.ExplanationDescriptor;
import dev.beacon.inspect.actuator.RouteDescriptor;
import dev.beacon.inspect.actuator.TableDescriptor;
import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;

class HintsTests {

    private final RuntimeHints hints = new RuntimeHints();

    @Test
    void coverThePagesAndTheJson() {
        new PageHints().registerHints(hints, null);
        new ActuatorHints().registerHints(hints, null);

        assertThat(hints)
                .matches(RuntimeHintsPredicates.resource().forResource(Pages.LOCATION + "explorer.js"))
                .matches(RuntimeHintsPredicates.reflection().onType(RouteDescriptor.class))
                .matches(RuntimeHintsPredicates.reflection().onType(TableDescriptor.ReloadDescriptor.class))
                .matches(RuntimeHintsPredicates.reflection().onType(ExplanationDescriptor.NearMissDescriptor.class));
    }
}
